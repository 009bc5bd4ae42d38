package io.swarmcast.strategy;

import io.swarmcast.core.Seed;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.Learner;
import io.swarmcast.search.Segment;
import io.swarmcast.stats.Moments;
import io.swarmcast.task.Task;

/**
 * Cross-validates one segment. Every segment is scored on the same origins, so the scores add.
 *
 * @param byMedian takes the middle fold's error, which one unusual stretch of a series cannot move
 */
record ScoreSegment(Problem problem, Segment segment, boolean byMedian) implements Task<Double> {
  @Override
  public long workingBytes() {
    return problem.windows().workingBytes(segment, 0);
  }

  @Override
  public Double run(Workspace workspace) {
    Windows windows = problem.windows();
    Seed seed = problem.seedOf(segment);
    Examples all = windows.all(segment).withInputs(problem.lagsOf(segment, workspace));
    Learner learner = problem.learner().tunedTo(all, seed, workspace);
    double[] byFold = new double[windows.folds().size()];
    double loss = 0;
    int rows = 0;
    for (int f = 0; f < byFold.length; f++) {
      workspace.checkpoint();
      Windows.Fold fold = windows.folds().get(f);
      Examples validation = all.pick(fold.rows());
      double own =
          learner.loss(
              learner.fit(
                  all.pick(windows.trainingRows(segment, fold, all.rows())), seed, workspace),
              validation);
      byFold[f] = own / validation.rows();
      loss += own;
      rows += validation.rows();
    }
    double error =
        (byMedian ? Moments.median(byFold) : loss / rows)
            / windows.horizon()
            * windows.unit()
            * windows.unit();
    // A diverged fit must lose every comparison, and leave the sums finite.
    return error < 1e100 ? error : 1e100;
  }
}
