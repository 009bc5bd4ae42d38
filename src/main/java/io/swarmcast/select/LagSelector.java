package io.swarmcast.select;

import io.swarmcast.search.Segment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses lags for the segments of one series. It remembers its answers, which depend on nothing
 * but the rows, and is safe to share between threads.
 */
public final class LagSelector {
  /** Both criteria take time in the square of the rows. */
  private static final int MOST_ROWS = 300;

  private final double[][] inputs;
  private final double[][] targets;
  private final Map<Integer, BitSet> byInformation = new ConcurrentHashMap<>();
  private @Nullable DeltaTest deltaTest;

  /** Takes the latest of the first {@code rows} rows, all of which have every target. */
  public LagSelector(double[][] inputs, double[][] targets, int rows) {
    this.inputs = Arrays.copyOfRange(inputs, Math.max(0, rows - MOST_ROWS), rows);
    this.targets = Arrays.copyOfRange(targets, Math.max(0, rows - MOST_ROWS), rows);
  }

  /** The positions of the inputs to keep, in order; never none. */
  public int[] select(Criterion criterion, Segment segment) {
    BitSet chosen = new BitSet();
    if (criterion == Criterion.NONE) {
      chosen.set(0, inputs[0].length);
    } else if (criterion == Criterion.PMI) {
      for (int step = segment.from(); step < segment.to(); step++) {
        chosen.or(
            byInformation.computeIfAbsent(
                step, at -> new PartialInformation(columns(), column(targets, at)).select()));
      }
    } else {
      chosen = deltaTest().select(targets, segment.from(), segment.to());
    }
    return chosen.isEmpty() ? new int[] {0} : chosen.stream().toArray();
  }

  private synchronized DeltaTest deltaTest() {
    if (deltaTest == null) {
      deltaTest = new DeltaTest(columns());
    }
    return deltaTest;
  }

  private double[][] columns() {
    return IntStream.range(0, inputs[0].length)
        .mapToObj(lag -> column(inputs, lag))
        .toArray(double[][]::new);
  }

  private static double[] column(double[][] rows, int index) {
    return Stream.of(rows).mapToDouble(row -> row[index]).toArray();
  }
}
