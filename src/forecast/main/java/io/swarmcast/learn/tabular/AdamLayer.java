package io.swarmcast.learn.tabular;

import io.swarmcast.core.Rng;
import io.swarmcast.kernel.FloatMatrix;
import io.swarmcast.stats.Vectors;
import java.util.stream.IntStream;

/** One matrix of weights, and Adam's two moments of its gradient. */
final class AdamLayer {
  final FloatMatrix weights;
  final FloatMatrix gradient;
  private final float[] mean;
  private final float[] square;

  AdamLayer(int inputs, int outputs, double size, Rng rng) {
    weights = new FloatMatrix(inputs, outputs);
    gradient = new FloatMatrix(inputs, outputs);
    mean = new float[weights.data.length];
    square = new float[mean.length];
    for (int cell = 0; cell < inputs * outputs; cell++) {
      weights.set(
          cell / outputs, cell % outputs, (float) (rng.between(-size, size) / Math.sqrt(inputs)));
    }
  }

  void update(float stepSize, float kept) {
    float[] w = weights.data;
    float[] g = gradient.data;
    float[] m = mean;
    float[] v = square;
    // The tiny terms keep the moments of a dead unit out of the subnormal numbers, which are slow.
    for (int i = 0; i < w.length; i++) {
      m[i] = 0.9f * m[i] + 0.1f * g[i] + 1e-20f;
    }
    for (int i = 0; i < w.length; i++) {
      v[i] = 0.99f * v[i] + 0.01f * g[i] * g[i] + 1e-30f;
    }
    for (int i = 0; i < w.length; i++) {
      w[i] = kept * w[i] - stepSize * m[i] / ((float) Math.sqrt(v[i]) + 1e-6f);
    }
  }

  double[][] weightsOf(IntStream inputs) {
    return inputs
        .mapToObj(row -> Vectors.of(weights.columns, column -> weights.get(row, column)))
        .toArray(double[][]::new);
  }
}
