package io.swarmcast.review;

import io.swarmcast.core.Text;
import io.swarmcast.series.Bounds;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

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

  /** The logarithms of a forecast's mean over the two earlier ones, and its total. */
  private record Move(int index, double[] changes, double total) {}

  private final Map<String, List<Move>> byFrequency = new TreeMap<>();

  /** Notes the forecast at a position among the job's. */
  public void add(int index, Delivered made) {
    double mean = made.mean();
    double[] changes = {
      StrictMath.log(mean / made.recentMean()), StrictMath.log(mean / made.meanACycleAgo())
    };
    // A few units more or less are a large factor for a sparse item.
    if (mean >= 1 && Double.isFinite(changes[0] + changes[1])) {
      byFrequency
          .computeIfAbsent(made.history().timeline().frequency(), unseen -> new ArrayList<>())
          .add(new Move(index, changes, mean * made.values().length));
    }
  }

  /** By position. */
  public Map<Integer, Doubt> doubts() {
    Map<Integer, Doubt> doubts = new TreeMap<>();
    for (List<Move> group : byFrequency.values()) {
      double[][] changes =
          Vectors.rows(2, side -> Vectors.of(group.size(), i -> group.get(i).changes[side]));
      double[] usual = Vectors.of(2, side -> Moments.median(changes[side]));
      double[] bars = Vectors.of(2, side -> bar(changes[side], usual[side]));
      for (Move move : group.size() < MIN_SERIES ? List.<Move>of() : group) {
        double[] apart = Vectors.minus(move.changes, usual);
        if (Math.abs(apart[0]) > bars[0]
            && Math.abs(apart[1]) > bars[1]
            && apart[0] * apart[1] > 0) {
          String reason =
              Text.format(
                  "the forecast is %+.0f%% on its latest values, and its group's are %+.0f%%",
                  100 * StrictMath.expm1(move.changes[0]), 100 * StrictMath.expm1(usual[0]));
          doubts.put(
              move.index,
              new Doubt(
                  reason,
                  Bounds.NONE.clamp(move.total * Math.abs(StrictMath.expm1(-apart[0]))),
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
