package io.swarmcast.learn;

import io.swarmcast.core.Seed;
import io.swarmcast.kernel.Workspace;

/** A way to fit a {@link Regressor}. It is a value: equal learners give equal fits. */
public interface Learner {
  Regressor fit(Examples examples, Seed seed, Workspace workspace);

  /** Its settings in a few words, for the summary. */
  String describe();
}
