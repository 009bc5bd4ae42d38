package io.swarmcast.strategy;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.Regressor;
import io.swarmcast.search.Segment;
import io.swarmcast.task.Task;

/** Cross-validates one segment. Every segment is scored on the same origins, so the scores add. */
record ScoreSegment(Problem problem, Segment segment) implements Task<Double> {
  @Override
  public Double run(Workspace workspace) {
    Windows windows = problem.windows();
    double squares = 0;
    int rows = 0;
    for (Windows.Fold fold : windows.folds()) {
      Regressor model =
          problem
              .learner()
              .fit(windows.training(segment, fold), problem.seedOf(segment), workspace);
      Examples validation = windows.validation(segment, fold);
      squares += validation.squaredError(model);
      rows += validation.rows();
    }
    double error = squares / rows / windows.horizon() * windows.unit() * windows.unit();
    // A diverged fit must lose every comparison, and leave the sums finite.
    return error < 1e100 ? error : 1e100;
  }
}
