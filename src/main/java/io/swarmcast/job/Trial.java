package io.swarmcast.job;

import io.swarmcast.strategy.Account;
import io.swarmcast.task.Cost;
import java.util.List;

/**
 * What every method made of one {@link Case}.
 *
 * @param runs by repeat, then by method
 */
public record Trial(List<Integer> seasons, List<List<Run>> runs) {
  /** One method's fit, and its forecast from each origin. */
  public record Run(double[][] forecasts, Account account, Cost cost) {}

  int season() {
    return seasons.isEmpty() ? 1 : seasons.get(0);
  }
}
