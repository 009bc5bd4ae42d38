package io.swarmcast.interval;

import static java.util.Objects.requireNonNull;

import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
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

  /** The usual one comes first. */
  private static final double[] TOTAL_SPREADS = {
    0.25, 0.03, 0.1, 0.17, 0.33, 0.42, 0.52, 0.65, 0.8
  };

  private static final double[] TOTAL_SHARES = {0.05, 0.9, 0.95};
  private static final double WINDOWS_TO_TRUST = 10;

  /**
   * At this many units a step, an item's rate is twice as uncertain, in variance, as a large one's.
   */
  private static final double RATE_NOISE = 1;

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

  /**
   * The variance of a running total: that of its steps if they were independent, and what they have
   * in common. The smaller an item, the less is known of its rate.
   */
  static double varianceOfTotal(double total, double ofSteps, int step, double spread) {
    return ofSteps
        + spread * spread * step / (step + 1.0) * total * (total + RATE_NOISE * (step + 1));
  }

  /** The spread of totals that has the least pinball loss in their tails. */
  static double ofTotals(List<HoldoutErrors> series, double ofSteps) {
    double[] losses = new double[TOTAL_SPREADS.length];
    double windows = 0;
    for (HoldoutErrors one : series) {
      Counts counts = one.counts();
      windows += counts == null ? 0 : one.windows();
      for (int origin = 0; counts != null && origin < one.actual().size(); origin++) {
        double[] actual = one.actual().get(origin);
        double[] forecast = one.forecasts().get(origin).values();
        int[] steps =
            Indices.where(actual.length, at -> Double.isFinite(actual[at] + forecast[at]));
        double sold = Moments.sum(Vectors.at(steps, t -> actual[t]));
        double total = Moments.sum(Vectors.at(steps, t -> forecast[t]));
        double variance =
            Moments.sum(Vectors.at(steps, t -> counts.variance(forecast[t], ofSteps)));
        for (int c = 0; c < losses.length && steps.length > 1; c++) {
          double whole = varianceOfTotal(total, variance, steps.length - 1, TOTAL_SPREADS[c]);
          for (double share : TOTAL_SHARES) {
            double error = sold - Counts.quantile(total, whole, share);
            losses[c] += Math.max(share * error, (share - 1) * error) / (total + sold + 1);
          }
        }
      }
    }
    double trust = windows / (windows + WINDOWS_TO_TRUST);
    double best = TOTAL_SPREADS[Indices.argMin(losses.length, c -> losses[c])];
    return trust * best + (1 - trust) * TOTAL_SPREADS[0];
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
