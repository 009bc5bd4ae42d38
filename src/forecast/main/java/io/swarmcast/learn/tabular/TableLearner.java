package io.swarmcast.learn.tabular;

import io.swarmcast.core.Seed;
import io.swarmcast.kernel.Workspace;

/** A way to fit a {@link TableModel}. It is a value: equal learners give equal fits. */
public interface TableLearner {
  TableModel fit(RowTable table, Seed seed, Workspace workspace);

  /** How many fits with different seeds are averaged. */
  int seeds();
}
