package io.swarmcast.method;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.prepare.Outliers;
import io.swarmcast.series.Covariates;
import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.structural.Effects;
import io.swarmcast.task.Task;
import java.util.ArrayList;
import java.util.List;

/** Takes some effects out of a history, and then its outliers. */
public record CleanHistory(History history, Effects effects, boolean replacesOutliers)
    implements Task<CleanHistory.Result> {
  /** The history that is left, without its covariates, and what was done to it. */
  public record Result(History history, List<Fact> facts) {}

  @Override
  public Result run(Workspace workspace) {
    double[] adjusted = effects.remove(history).values();
    double[] cleaned = replacesOutliers ? Outliers.replace(adjusted, history.seasons()) : adjusted;
    int outliers = Indices.count(0, cleaned.length, t -> cleaned[t] != adjusted[t]);
    List<Fact> facts = new ArrayList<>(Fact.of(effects));
    if (outliers > 0) {
      facts.add(new Fact.OutliersReplaced(outliers));
    }
    return new Result(history.withValues(cleaned).withCovariates(Covariates.NONE), facts);
  }
}
