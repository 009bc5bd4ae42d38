package io.swarmcast.select;

import io.swarmcast.core.Memo;
import io.swarmcast.search.Segment;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Chooses lags for the segments of one series. It remembers its answers, which depend on nothing
 * but the rows, and is safe to share between threads.
 */
public final class LagSelector {
  /** All criteria take time in the square of the rows. */
  private static final int MAX_ROWS = 300;

  private static final int MAX_ROWS_FOR_NEAREST = 1_000;

  private final double[][] longerInputs;
  private final double[][] longerTargets;
  private final Memo<NearestNeighbourSearch> nearest = new Memo<>();
  private final Map<Segment, BitSet> byNearest = new ConcurrentHashMap<>();
  private final double[][] inputs;
  private final double[][] targets;
  private final Map<Integer, BitSet> byInformation = new ConcurrentHashMap<>();
  private final Memo<DeltaTest> deltaTest = new Memo<>();

  /** Selects on the latest of the first {@code rows} rows, all of which must have every target. */
  public LagSelector(double[][] inputs, double[][] targets, int rows) {
    longerInputs = Arrays.copyOfRange(inputs, Math.max(0, rows - MAX_ROWS_FOR_NEAREST), rows);
    longerTargets = Arrays.copyOfRange(targets, Math.max(0, rows - MAX_ROWS_FOR_NEAREST), rows);
    this.inputs = Arrays.copyOfRange(inputs, Math.max(0, rows - MAX_ROWS), rows);
    this.targets = Arrays.copyOfRange(targets, Math.max(0, rows - MAX_ROWS), rows);
  }

  /** The positions of the inputs to keep, in order; never none. */
  public int[] select(Criterion criterion, Segment segment, Runnable checkpoint) {
    BitSet chosen = new BitSet();
    if (criterion == Criterion.NONE) {
      chosen.set(0, inputs[0].length);
    } else if (criterion == Criterion.PMI) {
      for (int step = segment.from(); step < segment.to(); step++) {
        chosen.or(byInformation.computeIfAbsent(step, this::informative));
      }
    } else if (criterion == Criterion.NEAREST) {
      chosen = byNearest.get(segment);
      if (chosen == null) {
        NearestNeighbourSearch search = nearest.get(() -> new NearestNeighbourSearch(longerInputs));
        chosen = search.select(longerTargets, segment.from(), segment.to(), checkpoint);
        byNearest.put(segment, chosen);
      }
    } else {
      DeltaTest test = deltaTest.get(() -> new DeltaTest(Vectors.transpose(inputs)));
      chosen = test.select(targets, segment.from(), segment.to());
    }
    return chosen.isEmpty() ? new int[] {0} : chosen.stream().toArray();
  }

  private BitSet informative(int step) {
    return new PartialInformation(Vectors.transpose(inputs), Vectors.column(targets, step))
        .select();
  }
}
