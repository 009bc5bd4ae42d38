package io.swarmcast.interval;

import static java.util.Objects.requireNonNull;

import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.util.List;

/**
 * Calibrates the variance of a group's {@link Counts}: the factor whose quantiles have the least
 * pinball loss on the hold-out.
 */
final class CountSpread {
  private static final double[] CANDIDATES = {1, 0.7, 1.4, 0.5, 2, 0.35, 3};
  private static final double[] SHARES = {0.1, 0.3, 0.5, 0.7, 0.9, 0.975};
  private static final int MAX_CELLS = 8_000;
  private static final double CELLS_TO_TRUST = 200;

  private CountSpread() {}

  static double of(List<HoldoutErrors> series) {
    List<HoldoutErrors> counted = series.stream().filter(one -> one.counts() != null).toList();
    long cells =
        counted.stream().flatMap(one -> one.actual().stream()).mapToLong(row -> row.length).sum();
    int stride = (int) (1 + cells / MAX_CELLS);
    double[] losses = new double[CANDIDATES.length];
    int offset = 0;
    for (HoldoutErrors one : counted) {
      for (int origin = 0; origin < one.actual().size(); origin++) {
        double[] actual = one.actual().get(origin);
        double[] forecast = one.forecasts().get(origin).values();
        for (int step = offset++ % stride; step < actual.length; step += stride) {
          add(requireNonNull(one.counts()), actual[step], forecast[step], losses);
        }
      }
    }
    int best = Indices.argMin(losses.length, c -> losses[c]);
    return StrictMath.pow(CANDIDATES[best], cells / (cells + CELLS_TO_TRUST));
  }

  /** One series' own factor: its group's, moved towards the squared errors of its hold-out. */
  static double ofOne(HoldoutErrors own, double ofGroup) {
    Counts counts = own.counts();
    double seen = 0;
    double expected = 0;
    for (int origin = 0; counts != null && origin < own.actual().size(); origin++) {
      double[] actual = own.actual().get(origin);
      double[] forecast = own.forecasts().get(origin).values();
      for (int step :
          Indices.where(actual.length, at -> Double.isFinite(actual[at] + forecast[at]))) {
        double error = actual[step] - forecast[step];
        seen += error * error - forecast[step];
        expected += counts.variance(forecast[step], ofGroup) - forecast[step];
      }
    }
    double values =
        own.actual().isEmpty() ? 0 : own.windows() * own.forecasts().get(0).values().length;
    double trust = values / (values + CELLS_TO_TRUST);
    return expected > 0
        ? ofGroup * StrictMath.pow(Vectors.clamp(seen / expected, 0.1, 5), trust)
        : ofGroup;
  }

  private static void add(Counts counts, double actual, double forecast, double[] losses) {
    double spread = Math.sqrt(counts.mean() * (1 + counts.dispersion()));
    for (int c = 0; c < losses.length && Double.isFinite(actual + forecast); c++) {
      for (double share : SHARES) {
        double error =
            actual - Counts.quantile(forecast, counts.variance(forecast, CANDIDATES[c]), share);
        losses[c] += Math.max(share * error, (share - 1) * error) / spread;
      }
    }
  }
}
