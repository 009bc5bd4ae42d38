package io.swarmcast.pipeline;

import io.swarmcast.task.Workflow;
import java.util.List;

/** One step of the {@link Pipeline}: either for each series, or for each group of them. */
sealed interface Step permits SeriesStep, GroupStep {
  /** The same series in the same order, with what this step adds to each. */
  Workflow<List<SeriesRun>> run(List<SeriesRun> all);
}
