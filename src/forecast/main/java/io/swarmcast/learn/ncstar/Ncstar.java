package io.swarmcast.learn.ncstar;

import io.swarmcast.learn.Regressor;
import io.swarmcast.stats.Vectors;
import java.util.List;

/**
 * A smooth transition autoregression: a linear model that always holds, and for each transition
 * another that is added as far as its regime holds.
 *
 * @param lines the weights of the inputs, and then a constant, for each regime
 */
public record Ncstar(List<Transition> transitions, double[][] lines) implements Regressor {
  double line(int regime, double[] inputs) {
    return Vectors.dot(inputs, lines[regime]) + lines[regime][inputs.length];
  }

  @Override
  public double[] predict(double[] inputs) {
    double sum = line(0, inputs);
    for (int j = 0; j < transitions.size(); j++) {
      sum += transitions.get(j).membership(inputs) * line(j + 1, inputs);
    }
    return new double[] {sum};
  }

  @Override
  public int regimes() {
    return lines.length;
  }
}
