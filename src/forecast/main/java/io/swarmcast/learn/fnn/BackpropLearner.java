package io.swarmcast.learn.fnn;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.LearnerSettings;
import io.swarmcast.kernel.Sigmoid;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.Learner;

/**
 * The {@code fnn-backprop} learner: a {@link Network} trained row by row with momentum.
 *
 * @param goal training ends once the mean squared error is this low
 */
public record BackpropLearner(
    int hiddenUnits, double rate, double momentum, int epochs, double goal) implements Learner {
  public static BackpropLearner from(Settings settings) {
    return new BackpropLearner(
        settings.get(LearnerSettings.BACKPROP_HIDDEN_UNITS),
        settings.get(LearnerSettings.BACKPROP_RATE),
        settings.get(LearnerSettings.BACKPROP_MOMENTUM),
        settings.get(LearnerSettings.BACKPROP_EPOCHS),
        settings.get(LearnerSettings.BACKPROP_GOAL));
  }

  @Override
  public Network fit(Examples examples, Seed seed, Workspace workspace) {
    // A rate that is too high for the data ends worse than no model at all; start again more
    // gently.
    int rows = examples.rows();
    int outputs = examples.outputCount();
    double errorOfZero = examples.squaredError(inputs -> new double[outputs]) / rows / outputs;
    for (double tried = rate; ; tried /= 4) {
      Rng rng = seed.rng();
      Run run = new Run(Network.random(examples, hiddenUnits, rng), tried);
      double error = Double.MAX_VALUE;
      for (int epoch = 0; epoch < epochs && error > goal && Double.isFinite(error); epoch++) {
        workspace.checkpoint();
        error = 0;
        for (int row : rng.permutation(rows)) {
          error += run.learn(examples.inputs()[row], examples.targets()[row]) / rows / outputs;
        }
      }
      if (error <= Math.max(goal, 1.1 * errorOfZero) || tried <= rate / 1_000) {
        return run.network;
      }
    }
  }

  /** A network that changes in place, and the last change of each weight. */
  private final class Run {
    private final Network network;
    private final double stepSize;
    private final double[][] hiddenChange;
    private final double[][] outputChange;
    private final double[] activations = new double[hiddenUnits];
    private final double[] deltas = new double[hiddenUnits];

    Run(Network network, double stepSize) {
      this.network = network;
      this.stepSize = stepSize;
      hiddenChange = new double[hiddenUnits][network.hidden()[0].length];
      outputChange = new double[network.output().length][hiddenUnits + 1];
    }

    /** Steps on one row, and returns its squared error before the step. */
    double learn(double[] inputs, double[] targets) {
      for (int j = 0; j < hiddenUnits; j++) {
        activations[j] = Sigmoid.of(Network.weightedSum(network.hidden()[j], inputs));
        deltas[j] = 0;
      }
      double squares = 0;
      for (int o = 0; o < targets.length; o++) {
        double[] weights = network.output()[o];
        double error = targets[o] - Network.weightedSum(weights, activations);
        squares += error * error;
        for (int j = 0; j < hiddenUnits; j++) {
          deltas[j] += error * weights[j];
        }
        step(weights, outputChange[o], activations, stepSize * error);
      }
      for (int j = 0; j < hiddenUnits; j++) {
        double size = stepSize * deltas[j] * activations[j] * (1 - activations[j]);
        step(network.hidden()[j], hiddenChange[j], inputs, size);
      }
      return squares;
    }

    private void step(double[] weights, double[] change, double[] values, double size) {
      for (int i = 0; i < values.length; i++) {
        change[i] = momentum * change[i] + size * values[i];
        weights[i] += change[i];
      }
      change[values.length] = momentum * change[values.length] + size;
      weights[values.length] += change[values.length];
    }
  }
}
