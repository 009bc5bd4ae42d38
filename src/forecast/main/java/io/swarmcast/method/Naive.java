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
    int wanted = seasonal ? history.season() : 1;
    int season = wanted > history.length() ? 1 : wanted;
    Fact fact = season == 1 ? Fact.Flag.NAIVE : Fact.Flag.SEASONAL_NAIVE;
    Fitted fit = Fitted.of(new SeasonalNaive(season), fact);
    return Plan.done(
        wanted > history.length() ? fit.fallingBack(Fallback.Reason.UNDER_ONE_CYCLE) : fit);
  }
}
