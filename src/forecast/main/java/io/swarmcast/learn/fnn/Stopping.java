package io.swarmcast.learn.fnn;

import io.swarmcast.core.Rng;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import java.util.Arrays;

/**
 * When a Levenberg-Marquardt run ends.
 *
 * @param tolerance an epoch must lower the loss by this share to count as progress
 * @param patience if above 0, some rows are held out, their error is the loss that counts, and the
 *     run ends after this many epochs without progress
 */
public record Stopping(int epochs, double tolerance, int patience) {
  private static final double HELD_OUT_SHARE = 0.15;

  Network train(Network start, Examples examples, double decay, Rng rng, Workspace workspace) {
    if (patience > 0 && examples.rows() >= 4) {
      return trainWatching(start, examples, decay, rng, workspace);
    }
    LevenbergMarquardt training = new LevenbergMarquardt(start, examples, decay, workspace);
    for (int epoch = 0; epoch < epochs; epoch++) {
      double before = training.loss();
      if (!training.epoch() || before - training.loss() < tolerance * before) {
        break;
      }
    }
    return training.network();
  }

  private Network trainWatching(
      Network start, Examples examples, double decay, Rng rng, Workspace workspace) {
    int[] order = rng.permutation(examples.rows());
    int held = (int) Math.ceil(HELD_OUT_SHARE * order.length);
    Examples kept = examples.pick(Arrays.copyOfRange(order, held, order.length));
    Examples heldOut = examples.pick(Arrays.copyOf(order, held));
    LevenbergMarquardt training = new LevenbergMarquardt(start, kept, decay, workspace);
    ForwardPass check = new ForwardPass(heldOut, start.hidden().length, workspace);
    Weights best = Weights.copyOf(start, workspace);
    double least = Double.POSITIVE_INFINITY;
    for (int epoch = 0, idle = 0; epoch < epochs && idle < patience && training.epoch(); epoch++) {
      double error = check.run(training.weights());
      idle = error < (1 - tolerance) * least ? 0 : idle + 1;
      if (error < least) {
        least = error;
        best.hidden().copyFrom(training.weights().hidden());
        best.output().copyFrom(training.weights().output());
      }
    }
    return best.toNetwork();
  }
}
