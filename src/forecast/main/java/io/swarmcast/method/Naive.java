package io.swarmcast.method;

import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.Fallback;
import io.swarmcast.model.SeasonalNaive;
import io.swarmcast.series.History;
import io.swarmcast.task.Plan;

/** The {@code naive} and {@code seasonal-naive} methods. */
public record Naive(boolean seasonal) implements Method {
  @Override
  public Plan<Fitted> fit(History history, FitContext context) {
    int season = seasonal ? history.season() : 1;
    if (season > history.length()) {
      return Plan.done(
          Fitted.of(new SeasonalNaive(1), Fact.Flag.NAIVE)
              .fallingBack(Fallback.Reason.UNDER_ONE_CYCLE));
    }
    return Plan.done(
        Fitted.of(
            new SeasonalNaive(season), season == 1 ? Fact.Flag.NAIVE : Fact.Flag.SEASONAL_NAIVE));
  }
}
