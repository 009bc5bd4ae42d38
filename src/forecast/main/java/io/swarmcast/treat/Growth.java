package io.swarmcast.treat;

import io.swarmcast.prepare.Smoothing;
import io.swarmcast.series.History;
import io.swarmcast.stats.Moments;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Detects exponential growth, which methods with a linear trend fall ever further behind. */
final class Growth {
  private static final int MIN_VALUES = 18;

  /** In logarithms: less than a trebling looks no different from a line. */
  private static final double MIN_RISE = 1.1;

  /** How far the rate of any third of the history may lie from that of the whole. */
  private static final double STEADY = 0.25;

  /** The rate is continued over the whole horizon, so a line must fit the logarithms closely. */
  private static final double MIN_R_SQUARED = 0.95;

  private Growth() {}

  /** The rise of the logarithm at each step, or 0. */
  static double rate(History history) {
    int n = history.length();
    if (n < MIN_VALUES
        || Moments.min(history.values()) <= 0
        || history.values()[n - 1] < 2 * history.values()[0]) {
      return 0;
    }
    SeasonallyAdjusted series = SeasonallyAdjusted.of(history.values(), history.seasons());
    SimpleRegression whole = Smoothing.line(series.values(), 0, n);
    double rate = whole.getSlope();
    boolean steady =
        IntStream.range(0, 3)
            .mapToObj(third -> Smoothing.line(series.values(), third * n / 3, (third + 1) * n / 3))
            .allMatch(part -> Math.abs(part.getSlope() - rate) < STEADY * rate);
    return series.logs() && rate * n > MIN_RISE && whole.getRSquare() > MIN_R_SQUARED && steady
        ? Math.min(rate, Smoothing.line(series.values(), n / 2, n).getSlope())
        : 0;
  }
}
