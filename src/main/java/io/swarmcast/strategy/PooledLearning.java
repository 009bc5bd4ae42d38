package io.swarmcast.strategy;

import io.swarmcast.task.Plan;
import java.util.Optional;

/**
 * The method {@code STRATEGY:fnn-pooled}. Where there is too little data, a local network stands
 * in.
 */
public record PooledLearning(Pooling pooled, Method local) implements Method {
  @Override
  public Optional<Pooling> pooling() {
    return Optional.of(pooled);
  }

  @Override
  public Plan<Fitted> fit(History history, Brief brief) {
    PooledFit fit = brief.pooled().get(pooled);
    if (fit != null && fit.suits(history)) {
      return fit.appliedTo(history);
    }
    return local
        .fit(history, brief)
        .map(
            own ->
                own.account().fallback() != null
                    ? own
                    : own.fallingBack(
                        "too little data to pool, so the series' own networks were used"));
  }
}
