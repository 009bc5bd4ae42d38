package io.swarmcast.pipeline;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.prepare.SeasonRule;
import io.swarmcast.series.History;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.Task;
import io.swarmcast.treat.Finding;
import io.swarmcast.treat.Treatment;
import java.util.List;

/**
 * Settles the seasons of a series, drops its empty end, treats it, fills its gaps and cuts off its
 * hold-out.
 */
record BuildHistory(
    History observed, SeasonRule rule, List<Finding.Kind> treatments, Holdout holdout)
    implements Task<BuildHistory.Result> {
  /** {@code training} is what the method learns from, and {@code repaired} has the hold-out too. */
  record Result(History training, Treatment treatment, Treatment.Repaired repaired) {}

  @Override
  public Result run(Workspace workspace) {
    Treatment.Fitted fitted =
        Treatment.fit(
            observed
                .withSeasons(rule.seasonsOf(observed))
                .head(Vectors.withoutEmptyEnd(observed.values()).length),
            treatments);
    History whole = fitted.repaired().history();
    return new Result(
        fitted.treatment().withoutGrowth(whole.head(holdout.training(whole))),
        fitted.treatment(),
        fitted.repaired());
  }
}
