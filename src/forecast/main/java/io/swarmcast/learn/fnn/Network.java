package io.swarmcast.learn.fnn;

import io.swarmcast.core.Rng;
import io.swarmcast.kernel.Sigmoid;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.Regressor;
import io.swarmcast.stats.Vectors;

/** A network of sigmoid hidden units and linear outputs. A row is a unit's weights, bias last. */
public record Network(double[][] hidden, double[][] output) implements Regressor {
  /** Small random weights, which start every unit on the steep part of its sigmoid. */
  public static Network random(int inputs, int hiddenUnits, int outputs, Rng rng) {
    return new Network(
        randomLayer(hiddenUnits, inputs, rng), randomLayer(outputs, hiddenUnits, rng));
  }

  static Network random(Examples examples, int hiddenUnits, Rng rng) {
    return random(examples.inputCount(), hiddenUnits, examples.outputCount(), rng);
  }

  private static double[][] randomLayer(int units, int inputs, Rng rng) {
    double range = 1 / Math.sqrt(inputs);
    return Vectors.rows(units, unit -> Vectors.of(inputs + 1, i -> rng.between(-range, range)));
  }

  @Override
  public double[] predict(double[] inputs) {
    double[] activations = activations(inputs);
    double[] outputs = new double[output.length];
    for (int o = 0; o < outputs.length; o++) {
      outputs[o] = weightedSum(output[o], activations);
    }
    return outputs;
  }

  @Override
  public int hiddenUnits() {
    return hidden.length;
  }

  double[] activations(double[] inputs) {
    double[] activations = new double[hidden.length];
    for (int j = 0; j < activations.length; j++) {
      activations[j] = Sigmoid.of(weightedSum(hidden[j], inputs));
    }
    return activations;
  }

  static double weightedSum(double[] weights, double[] values) {
    double sum = weights[values.length];
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * values[i];
    }
    return sum;
  }
}
