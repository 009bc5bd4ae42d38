package io.swarmcast.learn;

import io.swarmcast.core.Seed;
import io.swarmcast.kernel.Workspace;

/** A learning algorithm, which fits a {@link Regressor}. Equal learners give equal fits. */
public interface Learner {
  Regressor fit(Examples examples, Seed seed, Workspace workspace);

  /** Fits the model that will forecast, which may repay more work than one that is only scored. */
  default Regressor fitForUse(Examples examples, Seed seed, Workspace workspace) {
    return fit(examples, seed, workspace);
  }

  /** This learner with the choices made that it makes once for a segment, and not for each fold. */
  default Learner tunedTo(Examples examples, Seed seed, Workspace workspace) {
    return this;
  }

  /** The error by which its models are validated, summed over rows and outputs. */
  default double loss(Regressor model, Examples validation) {
    return validation.squaredError(model);
  }

  /** The lags that it gets unless their number is set; 0 to follow the season. */
  default int usualLags() {
    return 0;
  }
}
