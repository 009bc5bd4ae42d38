package io.swarmcast.structural;

import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;

/**
 * A series as the sum of its terms, a trend and a wandering level.
 *
 * @param terms its seasons, effects and steps
 * @param slope the trend's rise at each step, and {@code slopeError} its standard error
 */
public record StructuralModel(Effects terms, double slope, double slopeError, LevelFilter filter) {
  /** Older values move the level by less than its own error. */
  static final int MEMORY = 500;

  /** From the first to the ninth decile of a normal distribution, in standard deviations. */
  private static final double DECILE_RANGE = 2.563;

  /** The mean at each step, and the width from its first to its ninth decile. */
  public record Outlook(double[] means, double[] widths) {}

  public Outlook forecast(History history, int horizon) {
    Link link = terms.link();
    int n = history.length();
    int from = Math.max(0, n - MEMORY);
    double[] means = means(history, from, n + horizon);
    LevelFilter.Residuals residuals = residuals(history, from, means);
    LevelFilter.State state = filter.run(residuals);
    double size = residuals.sizes()[n - from - 1];
    Outlook outlook = new Outlook(new double[horizon], new double[horizon]);
    for (int step = 0; step < horizon; step++) {
      state.advance(size);
      double base = means[n - from + step];
      double factor = link.multiplies() ? base : 1;
      double mean = link.multiplies() ? base * Math.max(0, state.mean()) : base + state.mean();
      double noise = (1 - filter.swing()) * link.variance(mean);
      double drift = slopeError * (step + 1) * (link.multiplies() ? mean : 1);
      double variance = filter.scale() * (factor * factor * state.ownVariance() + noise);
      outlook.means[step] = mean * link.unit();
      outlook.widths[step] = DECILE_RANGE * Math.sqrt(variance + drift * drift) * link.unit();
    }
    return outlook;
  }

  /** The means without the wandering level. A rise goes on in a straight line, not in percent. */
  double[] means(History history, int from, int to) {
    double[] sums = terms.sum(history, from, to);
    int last = history.length() - 1 - from;
    for (int row = 0; row < sums.length; row++) {
      double trend = slope * (row - last);
      boolean straight = terms.link().multiplies() && row > last && trend > 0;
      sums[row] = terms.link().mean(sums[row] + (straight ? StrictMath.log1p(trend) : trend));
    }
    if (terms.link().multiplies()) {
      // At the history's own level, which the filter takes for a ratio near 1.
      double seen = Moments.mean(history.values(), from, history.length()) / terms.link().unit();
      double factor = Math.max(1e-6, seen) / Moments.mean(sums, 0, last + 1);
      Arrays.setAll(sums, row -> sums[row] * factor);
    }
    return sums;
  }

  LevelFilter.Residuals residuals(History history, int from, double[] means) {
    Link link = terms.link();
    boolean anySeen = Indices.any(from, history.length(), t -> !history.isImputed(t));
    double least = link.multiplies() ? 0 : -Double.MAX_VALUE;
    double[] values =
        Vectors.of(
            from,
            history.length(),
            t ->
                anySeen && history.isImputed(t)
                    ? Double.NaN
                    : Math.max(least, history.values()[t] / link.unit()));
    return LevelFilter.Residuals.of(link, values, means);
  }
}
