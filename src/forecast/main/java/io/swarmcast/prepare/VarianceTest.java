package io.swarmcast.prepare;

import io.swarmcast.series.Seasons;
import io.swarmcast.stats.Moments;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Tells whether a positive series swings more where its level is higher, which calls for logs. */
public final class VarianceTest {
  private static final int MIN_BLOCK = 4;

  /** Half way from constant swings, at 0, to swings in proportion to the level, at 1. */
  private static final double MIN_SLOPE = 0.5;

  private VarianceTest() {}

  public static boolean growsWithLevel(double[] values, List<Integer> seasons) {
    int season = Seasons.shortest(seasons);
    int block = season * ((MIN_BLOCK + season - 1) / season);

    SimpleRegression spreadOnLevel = new SimpleRegression();
    for (int to = values.length; to >= block; to -= block) {
      double variance = Moments.variance(values, to - block, to);
      if (variance > 0) {
        spreadOnLevel.addData(
            StrictMath.log(Moments.mean(values, to - block, to)), StrictMath.log(variance) / 2);
      }
    }
    return spreadOnLevel.getN() >= 3 && spreadOnLevel.getSlope() > MIN_SLOPE;
  }
}
