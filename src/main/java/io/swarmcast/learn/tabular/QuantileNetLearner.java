package io.swarmcast.learn.tabular;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.kernel.Algebra;
import io.swarmcast.kernel.Matrix;
import io.swarmcast.kernel.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The {@code quantile-net} learner: a {@link QuantileNet} trained by AdamW under the pinball loss.
 *
 * @param steps the most batches; a small table gets {@code epochs} passes instead
 */
public record QuantileNetLearner(
    int units, int steps, int epochs, double rate, double decay, int seeds)
    implements TableLearner {
  private static final int BATCH = 128;
  private static final int MIN_STEPS = 200;

  public static QuantileNetLearner from(Settings settings) {
    return new QuantileNetLearner(
        settings.integer("quantile-net.hidden-units", 2, 1_024),
        settings.integer("quantile-net.steps", 1, 1_000_000),
        settings.integer("quantile-net.epochs", 1, 10_000),
        settings.number("quantile-net.rate", 1e-6, 1),
        settings.number("quantile-net.weight-decay", 0, 100),
        settings.integer("quantile-net.seeds", 1, 100));
  }

  @Override
  public QuantileNet fit(RowTable table, Seed seed, Workspace workspace) {
    workspace.reset();
    Training training = new Training(table, standards(table), units, seed.rng(), workspace);
    int count = (int) Math.min(steps, Math.max(MIN_STEPS, (long) epochs * table.rows() / BATCH));
    for (int step = 1; step <= count; step++) {
      workspace.checkpoint();
      training.step(
          step, rate * Math.min(step / (0.05 * count), (count + 1.0 - step) / count), decay);
    }
    return training.network();
  }

  /**
   * Of the columns that vary. A rare indicator is scaled as a common one is, so that it is not
   * learned from faster.
   */
  private static double[][] standards(RowTable table) {
    double[] sums = new double[table.columns()];
    double[] squares = new double[sums.length];
    float[] first = table.inputs()[0];
    for (float[] row : table.inputs()) {
      for (int c = 0; c < sums.length; c++) {
        double offset = (double) row[c] - first[c];
        sums[c] += offset;
        squares[c] += offset * offset;
      }
    }
    return IntStream.range(0, sums.length)
        .filter(c -> squares[c] > 0)
        .mapToObj(
            c -> {
              double mean = sums[c] / table.rows();
              return new double[] {
                c,
                first[c] + mean,
                Math.sqrt(Math.max(0.04, squares[c] / table.rows() - mean * mean))
              };
            })
        .toArray(double[][]::new);
  }

  /** One matrix of weights, and Adam's two moments of its gradient. */
  private record Layer(Matrix weights, Matrix gradient, Matrix mean, Matrix square) {
    static Layer of(int inputs, int outputs, double size, Rng rng, Workspace workspace) {
      Layer layer =
          new Layer(
              workspace.matrix(inputs, outputs),
              workspace.matrix(inputs, outputs),
              workspace.matrix(inputs, outputs),
              workspace.matrix(inputs, outputs));
      for (int cell = 0; cell < inputs * outputs; cell++) {
        layer.weights.set(
            cell / outputs, cell % outputs, rng.between(-size, size) / Math.sqrt(inputs));
      }
      return layer;
    }

    void update(double stepSize, double kept) {
      double[] w = weights.data;
      double[] g = gradient.data;
      double[] m = mean.data;
      double[] v = square.data;
      int cells = weights.rows * weights.stride;
      // The tiny term keeps the moments of a dead unit out of the subnormal numbers, which are
      // slow.
      for (int i = 0; i < cells; i++) {
        m[i] = 0.9 * m[i] + 0.1 * g[i] + 1e-30;
      }
      for (int i = 0; i < cells; i++) {
        v[i] = 0.99 * v[i] + 0.01 * g[i] * g[i] + 1e-30;
      }
      for (int i = 0; i < cells; i++) {
        w[i] = kept * w[i] - stepSize * m[i] / (Math.sqrt(v[i]) + 1e-6);
      }
    }

    /** As floats, which halves a saved model. */
    double[][] rounded() {
      return IntStream.range(0, weights.rows)
          .mapToObj(
              row ->
                  IntStream.range(0, weights.columns)
                      .mapToDouble(column -> (float) weights.get(row, column))
                      .toArray())
          .toArray(double[][]::new);
    }
  }

  private static final class Training {
    private final RowTable table;
    private final double[][] standards;
    private final double[] cumulativeWeights;
    private final Rng rng;
    private final Algebra algebra;
    private final Layer first;
    private final Layer second;
    private final Layer output;
    private final Layer skip;
    private final Matrix inputs;
    private final Matrix lower;
    private final Matrix upper;
    private final Matrix outputs;
    private final Matrix lowerSlopes;
    private final Matrix upperSlopes;
    private final Matrix secondTransposed;
    private final Matrix outputTransposed;
    private final float[] targets = new float[BATCH];

    Training(RowTable table, double[][] standards, int units, Rng rng, Workspace workspace) {
      this.table = table;
      this.standards = standards;
      this.rng = rng;
      algebra = workspace.algebra();
      cumulativeWeights = new double[table.rows()];
      for (int row = 0; row < table.rows(); row++) {
        cumulativeWeights[row] = table.weights()[row] + (row == 0 ? 0 : cumulativeWeights[row - 1]);
      }
      int width = standards.length + 1;
      int quantiles = QuantileNet.SHARES.length;
      first = Layer.of(width, units, 1, rng, workspace);
      second = Layer.of(units, units, 1.5, rng, workspace);
      output = Layer.of(units, quantiles, 0.3, rng, workspace);
      skip = Layer.of(width, quantiles, 0, rng, workspace);
      inputs = workspace.matrix(BATCH, width);
      lower = workspace.matrix(BATCH, units);
      upper = workspace.matrix(BATCH, units);
      outputs = workspace.matrix(BATCH, quantiles);
      lowerSlopes = workspace.matrix(BATCH, units);
      upperSlopes = workspace.matrix(BATCH, units);
      secondTransposed = workspace.matrix(units, units);
      outputTransposed = workspace.matrix(quantiles, units);
    }

    void step(int number, double rate, double decay) {
      for (int i = 0; i < BATCH; i++) {
        int found =
            Arrays.binarySearch(
                cumulativeWeights, rng.uniform() * cumulativeWeights[table.rows() - 1]);
        int row = found < 0 ? -found - 1 : found;
        QuantileNet.standardise(table.inputs()[row], standards, inputs.data, i * inputs.stride);
        targets[i] = table.targets()[row];
      }
      forward();
      backward();
      double stepSize =
          rate * Math.sqrt(1 - StrictMath.pow(0.99, number)) / (1 - StrictMath.pow(0.9, number));
      for (Layer layer : List.of(first, second, output, skip)) {
        layer.update(stepSize, 1 - rate * decay);
      }
    }

    private void forward() {
      algebra.product(inputs, first.weights, lower);
      rectify(lower);
      algebra.product(lower, second.weights, upper);
      rectify(upper);
      algebra.product(upper, output.weights, outputs);
      algebra.addProduct(inputs, skip.weights, outputs);
    }

    private void backward() {
      for (int i = 0; i < BATCH; i++) {
        for (int q = 0; q < outputs.columns; q++) {
          outputs.set(
              i, q, ((outputs.get(i, q) > targets[i] ? 1 : 0) - QuantileNet.SHARES[q]) / BATCH);
        }
      }
      algebra.transposedProduct(upper, outputs, output.gradient);
      algebra.transposedProduct(inputs, outputs, skip.gradient);
      propagate(outputs, output, outputTransposed, upper, upperSlopes);
      algebra.transposedProduct(lower, upperSlopes, second.gradient);
      propagate(upperSlopes, second, secondTransposed, lower, lowerSlopes);
      algebra.transposedProduct(inputs, lowerSlopes, first.gradient);
    }

    private static void rectify(Matrix sums) {
      double[] data = sums.data;
      for (int cell = 0, cells = BATCH * sums.stride; cell < cells; cell++) {
        data[cell] = (data[cell] + Math.abs(data[cell])) * 0.5;
      }
      for (int i = 0; i < BATCH; i++) {
        sums.set(i, sums.columns - 1, 1);
      }
    }

    private void propagate(
        Matrix above, Layer layer, Matrix transposed, Matrix activations, Matrix slopes) {
      for (int row = 0; row < transposed.rows; row++) {
        for (int column = 0; column < transposed.columns; column++) {
          transposed.set(row, column, layer.weights.get(column, row));
        }
      }
      algebra.product(above, transposed, slopes);
      double[] data = slopes.data;
      double[] active = activations.data;
      // A factor of 0 or 1 without a branch, since half the units are off at random.
      for (int cell = 0, cells = BATCH * slopes.stride; cell < cells; cell++) {
        data[cell] *= Math.min(1, active[cell] * 1e300);
      }
      for (int i = 0; i < BATCH; i++) {
        slopes.set(i, slopes.columns - 1, 0);
      }
    }

    QuantileNet network() {
      return new QuantileNet(
          standards, first.rounded(), second.rounded(), output.rounded(), skip.rounded());
    }
  }
}
