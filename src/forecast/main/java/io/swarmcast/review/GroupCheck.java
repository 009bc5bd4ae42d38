package io.swarmcast.review;

import io.swarmcast.core.Text;
import io.swarmcast.series.Bounds;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * Finds the forecasts that move against their group: far more or less than the others do, both from
 * their latest values and from the same steps a cycle earlier.
 */
public final class GroupCheck {
  /** With fewer series, there is no telling what is usual. */
  private static final int MIN_SERIES = 8;

  /** In robust standard deviations, which about one normal value in 16,000 passes. */
  private static final double OUTLYING = 4;

  /** In a group that moves as one, less than this factor is still no news. */
  private static final double MIN_FACTOR = 1.5;

  /** The median size of a standard normal value. */
  private static final double NORMAL_MEDIAN_SIZE = 0.6745;

  /**
   * A move is a position, the logarithms of a forecast's mean over the two earlier ones, and its
   * total. They lie end to end, since a job may have millions.
   */
  private static final int MOVE = 4;

  private final Map<String, DoubleStream.Builder> byFrequency = new TreeMap<>();

  /** Notes the forecast at a position among the job's. */
  public void add(int index, Delivered made) {
    double mean = made.mean();
    double[] changes = {
      StrictMath.log(mean / made.recentMean()), StrictMath.log(mean / made.meanACycleAgo())
    };
    // A few units more or less are a large factor for a sparse item.
    if (mean >= 1 && Double.isFinite(changes[0] + changes[1])) {
      movesOf(made.history().timeline().frequency())
          .add(index)
          .add(changes[0])
          .add(changes[1])
          .add(mean * made.values().length);
    }
  }

  private DoubleStream.Builder movesOf(String frequency) {
    return byFrequency.computeIfAbsent(frequency, unseen -> DoubleStream.builder());
  }

  /** What it has noted, for the check of the whole job. It can take no more after this. */
  public Map<String, double[]> noted() {
    Map<String, double[]> moves = new TreeMap<>();
    byFrequency.forEach((frequency, group) -> moves.put(frequency, group.build().toArray()));
    return moves;
  }

  public void addAll(Map<String, double[]> noted) {
    noted.forEach((frequency, moves) -> DoubleStream.of(moves).forEachOrdered(movesOf(frequency)));
  }

  /** By position. */
  public Map<Integer, Doubt> doubts() {
    Map<Integer, Doubt> doubts = new TreeMap<>();
    for (double[] moves : noted().values()) {
      int count = moves.length / MOVE;
      double[][] changes =
          Vectors.rows(2, side -> Vectors.of(count, i -> moves[MOVE * i + 1 + side]));
      double[] usual = Vectors.of(2, side -> Moments.median(changes[side]));
      double[] bars = Vectors.of(2, side -> bar(changes[side], usual[side]));
      for (int i = 0; count >= MIN_SERIES && i < count; i++) {
        double[] apart = {changes[0][i] - usual[0], changes[1][i] - usual[1]};
        if (Math.abs(apart[0]) > bars[0]
            && Math.abs(apart[1]) > bars[1]
            && apart[0] * apart[1] > 0) {
          String reason =
              Text.format(
                  "the forecast is %+.0f%% on its latest values, and its group's are %+.0f%%",
                  100 * StrictMath.expm1(changes[0][i]), 100 * StrictMath.expm1(usual[0]));
          doubts.put(
              (int) moves[MOVE * i],
              new Doubt(
                  reason,
                  Bounds.NONE.clamp(moves[MOVE * i + 3] * Math.abs(StrictMath.expm1(-apart[0]))),
                  false));
        }
      }
    }
    return doubts;
  }

  private static double bar(double[] changes, double usual) {
    double deviation =
        Moments.median(Vectors.map(changes, change -> Math.abs(change - usual)))
            / NORMAL_MEDIAN_SIZE;
    return Math.max(OUTLYING * deviation, StrictMath.log(MIN_FACTOR));
  }
}
