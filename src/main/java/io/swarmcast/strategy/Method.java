package io.swarmcast.strategy;

import io.swarmcast.task.Plan;
import java.util.Optional;

/** A way to fit a series. */
public interface Method {
  Plan<Fitted> fit(History history, Brief brief);

  /** The fit across series that must be made before this method runs. */
  default Optional<Pooling> pooling() {
    return Optional.empty();
  }
}
