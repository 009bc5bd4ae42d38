package io.swarmcast.strategy;

import io.swarmcast.learn.Examples;
import io.swarmcast.search.Segment;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A series as rows, one for each origin in time order. The last rows have fewer targets than the
 * horizon, and serve only the segments that they reach.
 *
 * @param purged keeps out of a fold's training the rows whose targets overlap its own
 * @param unit the size of a target of 1, in the prepared series' units
 */
public record Windows(
    double[][] inputs,
    double[][] targets,
    int horizon,
    List<Fold> folds,
    boolean purged,
    double unit) {
  /**
   * The rows from {@code from} up to {@code to}, held out together. All reach the whole horizon.
   */
  public record Fold(int from, int to) {}

  Examples all(Segment segment) {
    return examples(segment, row -> true);
  }

  Examples training(Segment segment, Fold fold) {
    int margin = purged ? segment.length() - 1 : 0;
    return examples(segment, row -> row < fold.from() - margin || row >= fold.to() + margin);
  }

  Examples validation(Segment segment, Fold fold) {
    return examples(segment, row -> row >= fold.from() && row < fold.to());
  }

  private Examples examples(Segment segment, IntPredicate wanted) {
    double[][] x = new double[inputs.length][];
    double[][] y = new double[inputs.length][];
    int count = 0;
    for (int row = 0; row < inputs.length; row++) {
      if (targets[row].length >= segment.to() && wanted.test(row)) {
        x[count] = inputs[row];
        y[count++] = Arrays.copyOfRange(targets[row], segment.from(), segment.to());
      }
    }
    return new Examples(Arrays.copyOf(x, count), Arrays.copyOf(y, count));
  }
}
