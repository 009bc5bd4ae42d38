package io.swarmcast.learn.tabular;

import io.swarmcast.core.Rng;
import io.swarmcast.kernel.Algebra;
import io.swarmcast.kernel.FloatMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A {@link QuantileNet} while it learns, in floats. Each loop is a method of its own and runs over
 * a whole batch, so that the JIT vectorises it early.
 */
final class QuantileNetTraining {
  static final int BATCH = 128;
  private static final int QUANTILES = QuantileNet.SHARES.length;

  private static final int LOTS_A_ROW = 4;

  private final RowTable table;
  private final double[][] standards;
  private final int[] lots;
  private final Rng rng;
  private final Algebra algebra;
  private final AdamLayer first;
  private final AdamLayer second;
  private final AdamLayer output;
  private final AdamLayer skip;

  /** All of the table's columns, and then the constant. One that does not vary has the scale 0. */
  private final FloatMatrix drawn;

  private final FloatMatrix means;
  private final FloatMatrix scales;
  private final FloatMatrix inputs;
  private final FloatMatrix lower;
  private final FloatMatrix upper;
  private final FloatMatrix outputs = new FloatMatrix(BATCH, QUANTILES);
  private final FloatMatrix linear = new FloatMatrix(BATCH, QUANTILES);
  private final FloatMatrix lowerSlopes;
  private final FloatMatrix upperSlopes;
  private final FloatMatrix secondTransposed;
  private final FloatMatrix outputTransposed;
  private final float[] targets = new float[BATCH];

  QuantileNetTraining(RowTable table, double[][] standards, int units, Rng rng, Algebra algebra) {
    this.table = table;
    this.standards = standards;
    this.rng = rng;
    this.algebra = algebra;
    lots = lots(table.weights());
    int width = table.columns() + 1;
    first = new AdamLayer(width, units, 1, rng);
    second = new AdamLayer(units, units, 1.5, rng);
    output = new AdamLayer(units, QUANTILES, 0.3, rng);
    skip = new AdamLayer(width, QUANTILES, 0, rng);
    drawn = new FloatMatrix(BATCH, width);
    means = new FloatMatrix(BATCH, width);
    scales = new FloatMatrix(BATCH, width);
    for (int i = 0; i < BATCH; i++) {
      for (double[] standard : standards) {
        means.set(i, (int) standard[0], (float) standard[1]);
        scales.set(i, (int) standard[0], (float) (1 / standard[2]));
      }
      drawn.set(i, width - 1, 1);
      scales.set(i, width - 1, 1);
    }
    inputs = new FloatMatrix(BATCH, width);
    lower = new FloatMatrix(BATCH, units);
    upper = new FloatMatrix(BATCH, units);
    lowerSlopes = new FloatMatrix(BATCH, units);
    upperSlopes = new FloatMatrix(BATCH, units);
    secondTransposed = new FloatMatrix(units, units);
    outputTransposed = new FloatMatrix(QUANTILES, units);
  }

  /** The rows' numbers, each about as often as its weight asks, so that a draw needs no search. */
  private static int[] lots(float[] weights) {
    double total = 0;
    for (float weight : weights) {
      total += weight;
    }
    int[] lots = new int[LOTS_A_ROW * weights.length];
    double reached = weights[0];
    for (int lot = 0, row = 0; lot < lots.length; lot++) {
      while (reached < (lot + 0.5) / lots.length * total) {
        reached += weights[++row];
      }
      lots[lot] = row;
    }
    return lots;
  }

  void step(int number, double rate, double decay) {
    draw();
    standardise(drawn.data, means.data, scales.data, inputs.data);
    forward();
    backward();
    double stepSize =
        rate * Math.sqrt(1 - StrictMath.pow(0.99, number)) / (1 - StrictMath.pow(0.9, number));
    for (AdamLayer layer : List.of(first, second, output, skip)) {
      layer.update((float) stepSize, (float) (1 - rate * decay));
    }
  }

  /** Each row's ends are read before any is copied, so that the cache misses overlap. */
  private void draw() {
    int[] rows = new int[BATCH];
    Arrays.setAll(rows, i -> lots[rng.below(lots.length)]);
    int last = drawn.columns - 2;
    for (int i = 0; i < BATCH; i++) {
      float[] row = table.inputs()[rows[i]];
      drawn.set(i, last / 2, row[last / 2]);
      drawn.set(i, last, row[last]);
      targets[i] = table.targets()[rows[i]];
    }
    for (int i = 0; i < BATCH; i++) {
      System.arraycopy(table.inputs()[rows[i]], 0, drawn.data, i * drawn.stride, last + 1);
    }
  }

  private static void standardise(float[] values, float[] means, float[] scales, float[] into) {
    for (int cell = 0; cell < into.length; cell++) {
      into[cell] =
          Math.max(
              -QuantileNet.BOUND,
              Math.min(QuantileNet.BOUND, (values[cell] - means[cell]) * scales[cell]));
    }
  }

  private void forward() {
    algebra.product(inputs, first.weights, lower);
    rectify(lower);
    algebra.product(lower, second.weights, upper);
    rectify(upper);
    algebra.product(upper, output.weights, outputs);
    algebra.product(inputs, skip.weights, linear);
  }

  private void backward() {
    takePinballSlopes();
    algebra.transposedProduct(upper, outputs, output.gradient);
    algebra.transposedProduct(inputs, outputs, skip.gradient);
    outputTransposed.copyTransposed(output.weights);
    algebra.product(outputs, outputTransposed, upperSlopes);
    keepActive(upperSlopes, upper);
    algebra.transposedProduct(lower, upperSlopes, second.gradient);
    secondTransposed.copyTransposed(second.weights);
    algebra.product(upperSlopes, secondTransposed, lowerSlopes);
    keepActive(lowerSlopes, lower);
    algebra.transposedProduct(inputs, lowerSlopes, first.gradient);
  }

  /** Replaces the outputs by the slopes of their pinball losses. */
  private void takePinballSlopes() {
    for (int i = 0; i < BATCH; i++) {
      for (int q = 0; q < QUANTILES; q++) {
        int isAbove =
            Float.floatToRawIntBits(targets[i] - outputs.get(i, q) - linear.get(i, q)) >>> 31;
        outputs.set(i, q, (float) (isAbove - QuantileNet.SHARES[q]) / BATCH);
      }
    }
  }

  private static void rectify(FloatMatrix sums) {
    float[] data = sums.data;
    for (int cell = 0; cell < data.length; cell++) {
      data[cell] = (data[cell] + Math.abs(data[cell])) * 0.5f;
    }
    setLastUnit(sums, 1);
  }

  private static void keepActive(FloatMatrix slopes, FloatMatrix activations) {
    float[] data = slopes.data;
    float[] active = activations.data;
    // A factor of 0 or 1 without a branch, since half the units are off at random.
    for (int cell = 0; cell < data.length; cell++) {
      data[cell] *= Math.min(1, active[cell] * 1e30f);
    }
    setLastUnit(slopes, 0);
  }

  private static void setLastUnit(FloatMatrix batch, float value) {
    for (int i = 0; i < BATCH; i++) {
      batch.set(i, batch.columns - 1, value);
    }
  }

  QuantileNet network() {
    return new QuantileNet(
        standards,
        first.weightsOf(usedInputs()),
        second.weightsOf(IntStream.range(0, lower.columns)),
        output.weightsOf(IntStream.range(0, upper.columns)),
        skip.weightsOf(usedInputs()));
  }

  private IntStream usedInputs() {
    return IntStream.concat(
        Stream.of(standards).mapToInt(standard -> (int) standard[0]),
        IntStream.of(table.columns()));
  }
}
