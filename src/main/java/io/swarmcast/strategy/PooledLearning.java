package io.swarmcast.strategy;

import static java.util.Objects.requireNonNull;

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
  public boolean suits(History history, Brief brief) {
    PooledFit fit = brief.pooled().get(pooled);
    return fit != null && fit.suits(history);
  }

  @Override
  public Plan<Fitted> fit(History history, Brief brief) {
    if (suits(history, brief)) {
      return requireNonNull(brief.pooled().get(pooled)).appliedTo(history);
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
