package io.swarmcast.strategy;

import io.swarmcast.model.SeasonalNaive;
import io.swarmcast.task.Plan;

/** The {@code naive} and {@code seasonal-naive} methods. */
public record Naive(boolean seasonal) implements Method {
  @Override
  public Plan<Fitted> fit(History history, Brief brief) {
    int season = seasonal ? history.season() : 1;
    if (season > history.values().length) {
      return Plan.done(
          new Fitted(
              new SeasonalNaive(1),
              Account.of("naive").fallingBack("shorter than one season, so naive was used")));
    }
    return Plan.done(
        new Fitted(
            new SeasonalNaive(season), Account.of(season == 1 ? "naive" : "seasonal naive")));
  }
}
