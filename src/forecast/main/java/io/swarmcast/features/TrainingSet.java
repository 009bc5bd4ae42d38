package io.swarmcast.features;

import io.swarmcast.core.Memo;
import io.swarmcast.core.SharedValue;
import io.swarmcast.learn.Examples;
import io.swarmcast.search.Segment;
import io.swarmcast.select.LagSelector;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A series as a learner's training rows, one for each forecast origin. The rows that reach the
 * whole horizon come first; the rest have fewer and fewer targets, and serve only the segments that
 * they reach.
 *
 * @param lags the inputs that serve every step; any further ones are the covariates of each step in
 *     turn
 * @param purged keeps out of a fold's training the rows whose targets overlap its own
 * @param unit the size of a target of 1, in the prepared series' units
 */
public record TrainingSet(
    double[][] inputs,
    int lags,
    double[][] targets,
    int horizon,
    List<Fold> folds,
    boolean purged,
    double unit,
    Memo<LagSelector> selection)
    implements SharedValue {
  private static final int MAX_COVARIATE_INPUTS = 12;
  private static final int PER_ROW_FOR_HIDDEN_UNITS = 100;

  /** The rows from {@code from} up to {@code to}, held out together. All have every target. */
  public record Fold(int from, int to) {
    /** Cuts the first {@code whole} rows into folds. */
    public static List<Fold> cut(int whole, int folds) {
      return Indices.map(
          folds, f -> new Fold((int) ((long) whole * f / folds), (int) (whole * (f + 1L) / folds)));
    }

    public int[] rows() {
      return IntStream.range(from, to).toArray();
    }
  }

  /** The memory that training on a segment needs, most of it for products of pairs of inputs. */
  public long workingBytes(Segment segment, int furtherInputs) {
    int columns = lags + covariatesOf(segment).length + furtherInputs;
    return (long) Double.BYTES
        * inputs.length
        * (columns * (columns + 7L) / 2 + 4L * segment.length() + PER_ROW_FOR_HIDDEN_UNITS);
  }

  public LagSelector selector() {
    IntFunction<double[]> lagsOf =
        row -> inputs[row].length == lags ? inputs[row] : Arrays.copyOf(inputs[row], lags);
    int whole = folds.get(folds.size() - 1).to();
    return selection.get(() -> new LagSelector(Vectors.rows(whole, lagsOf), targets, whole));
  }

  /**
   * The inputs that hold the covariates of a segment's own steps; none if they are too many for a
   * small network.
   */
  public int[] covariatesOf(Segment segment) {
    int each = (inputs[0].length - lags) / horizon;
    return each * segment.length() > MAX_COVARIATE_INPUTS
        ? new int[0]
        : IntStream.range(lags + each * segment.from(), lags + each * segment.to()).toArray();
  }

  /** The rows that reach a segment, at the positions that they have here. */
  public Examples all(Segment segment) {
    int count = targets.length;
    while (targets[count - 1].length < segment.to()) {
      count--;
    }
    double[][] steps = new double[count][];
    Arrays.setAll(steps, row -> Arrays.copyOfRange(targets[row], segment.from(), segment.to()));
    return new Examples(Arrays.copyOf(inputs, count), steps);
  }

  /** The rows to train on while a fold is held out. */
  public int[] trainingRows(Segment segment, Fold fold, int rows) {
    int margin = purged ? segment.length() - 1 : 0;
    int before = Math.max(0, fold.from() - margin);
    int after = Math.min(rows, fold.to() + margin);
    int[] kept = new int[before + rows - after];
    Arrays.setAll(kept, i -> i < before ? i : after + i - before);
    return kept;
  }
}
