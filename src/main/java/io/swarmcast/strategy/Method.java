package io.swarmcast.strategy;

import io.swarmcast.task.Plan;
import java.util.Optional;

/** A way to fit a series. */
public interface Method {
  Plan<Fitted> fit(History history, Brief brief);

  /** False if it would fall back to another method. */
  default boolean suits(History history, Brief brief) {
    return true;
  }

  /** The fit across series that must be made before this method runs. */
  default Optional<Pooling> pooling() {
    return Optional.empty();
  }
}
