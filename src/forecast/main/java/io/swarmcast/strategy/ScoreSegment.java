package io.swarmcast.strategy;

import io.swarmcast.core.Seed;
import io.swarmcast.features.TrainingSet;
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
public record ScoreSegment(SegmentTrainer trainer, Segment segment, boolean byMedian)
    implements Task<Double> {

  /** The score of a fit that diverged: it loses every comparison, and leaves sums finite. */
  private static final double DIVERGED = 1e100;

  @Override
  public long workingBytes() {
    return trainer.trainingSet().workingBytes(segment, 0);
  }

  @Override
  public Double run(Workspace workspace) {
    TrainingSet trainingSet = trainer.trainingSet();
    Seed seed = trainer.seedOf(segment);
    Examples all = trainingSet.all(segment).withInputs(trainer.inputsOf(segment, workspace));
    Learner learner = trainer.learner().tunedTo(all, seed, workspace);
    double[] byFold = new double[trainingSet.folds().size()];
    double loss = 0;
    int rows = 0;
    for (int f = 0; f < byFold.length; f++) {
      workspace.checkpoint();
      TrainingSet.Fold fold = trainingSet.folds().get(f);
      Examples validation = all.pick(fold.rows());
      Examples training = all.pick(trainingSet.trainingRows(segment, fold, all.rows()));
      double own = learner.loss(learner.fit(training, seed, workspace), validation);
      byFold[f] = own / validation.rows();
      loss += own;
      rows += validation.rows();
    }
    double perRow = byMedian ? Moments.median(byFold) : loss / rows;
    double error = perRow / trainingSet.horizon() * trainingSet.unit() * trainingSet.unit();

    return error < DIVERGED ? error : DIVERGED;
  }
}
