package io.swarmcast.strategy;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.model.SegmentModel;
import io.swarmcast.search.Segment;
import io.swarmcast.task.Task;

/** Fits one segment on all rows. */
record FitSegment(Problem problem, Segment segment) implements Task<SegmentModel> {
  @Override
  public SegmentModel run(Workspace workspace) {
    return new SegmentModel(
        segment,
        problem.learner().fit(problem.windows().all(segment), problem.seedOf(segment), workspace));
  }
}
