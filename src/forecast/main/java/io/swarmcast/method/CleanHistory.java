package io.swarmcast.method;

import io.swarmcast.covariate.CovariateEffects;
import io.swarmcast.covariate.EffectSearch;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.model.Adjustment;
import io.swarmcast.prepare.MonthDays;
import io.swarmcast.prepare.Outliers;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.prepare.Transform;
import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Task;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes the effects of days of the month out of a history, and then its outliers.
 *
 * @param withEffects also takes out, between these, the effects of covariates, events and dates
 */
public record CleanHistory(History history, boolean withEffects)
    implements Task<CleanHistory.Result> {
  /** The history that is left, and what was done to it. */
  public record Result(History history, Adjustment adjustment, int outliers) {
    public List<Fact> facts() {
      List<Fact> facts = new ArrayList<>(Fact.of(adjustment.calendar()));
      facts.addAll(Fact.of(adjustment.effects()));
      if (outliers > 0) {
        facts.add(new Fact.OutliersReplaced(outliers));
      }
      return facts;
    }
  }

  @Override
  public Result run(Workspace workspace) {
    Preparation calendar =
        new Preparation(
            MonthDays.estimate(history).<List<Transform>>map(List::of).orElse(List.of()));
    History plain = calendar.apply(history);
    CovariateEffects effects =
        withEffects ? EffectSearch.effects(plain, true) : CovariateEffects.NONE;
    double[] adjusted = effects.remove(plain).values();
    double[] cleaned = Outliers.replace(adjusted, history.seasons());
    int outliers = Indices.count(0, cleaned.length, t -> cleaned[t] != adjusted[t]);
    return new Result(
        history.withValues(cleaned), new Adjustment(calendar, effects, true), outliers);
  }
}
