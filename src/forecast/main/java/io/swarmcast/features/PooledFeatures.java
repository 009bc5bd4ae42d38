package io.swarmcast.features;

import io.swarmcast.series.History;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;

/**
 * The values of the {@link PooledInputs} at one origin. They are relative to the series' own level
 * and spread, so that unlike series can share one model.
 *
 * @param baseline the smoothed level plus the season, for each step
 * @param shared inputs that serve every step
 * @param byStep inputs that concern one step: what earlier cycles did at that place
 */
public record PooledFeatures(double[] baseline, double spread, double[] shared, double[][] byStep) {
  /** The features at an origin, from the values before it alone. */
  public static PooledFeatures at(History prepared, int origin, int season, int horizon) {
    OriginView view = new OriginView(prepared, origin, season);
    return new PooledFeatures(
        Vectors.of(horizon, step -> view.level + view.pattern(step)),
        view.spread,
        PooledInputs.ofTheOrigin(view),
        Vectors.rows(horizon, step -> PooledInputs.ofAStep(view, step)));
  }

  /** The inputs of one step's linear model, with a 1 for its constant. */
  public double[] inputs(int step) {
    double[] inputs = Arrays.copyOf(shared, shared.length + byStep[step].length + 1);
    System.arraycopy(byStep[step], 0, inputs, shared.length, byStep[step].length);
    inputs[inputs.length - 1] = 1;
    return inputs;
  }

  /** The frame in which a network learns what the linear models of the steps leave over. */
  public Framing.Frame frame(double[][] coefficients) {
    double[] corrected = baseline.clone();
    for (int step = 0; step < corrected.length; step++) {
      double[] inputs = inputs(step);
      for (int i = 0; i < inputs.length; i++) {
        corrected[step] += spread * coefficients[step][i] * inputs[i];
      }
    }
    return new Framing.Frame(shared, corrected, spread);
  }
}
