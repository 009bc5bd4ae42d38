package io.swarmcast.prepare;

import io.swarmcast.series.Seasons;
import io.swarmcast.stats.Moments;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Tells whether a positive series swings more where its level is higher, which calls for logs. */
public final class VarianceTest {
  private static final int MIN_BLOCK = 4;

  private VarianceTest() {}

  public static boolean growsWithLevel(double[] values, List<Integer> seasons) {
    int season = Seasons.shortest(seasons);
    int block = season * ((MIN_BLOCK + season - 1) / season);
    // A slope of 0 means that swings are constant, and 1 that they are a share of the level.
    SimpleRegression spreadOnLevel = new SimpleRegression();
    for (int to = values.length; to >= block; to -= block) {
      double variance = Moments.variance(values, to - block, to);
      if (variance > 0) {
        spreadOnLevel.addData(
            StrictMath.log(Moments.mean(values, to - block, to)), StrictMath.log(variance) / 2);
      }
    }
    return spreadOnLevel.getN() >= 3 && spreadOnLevel.getSlope() > 0.5;
  }
}
