package io.swarmcast.learn.statistical;

import io.swarmcast.prepare.Smoothing;
import io.swarmcast.prepare.Transform;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses an {@link Arima} as Hyndman and Khandakar do: differences by tests, then a stepwise
 * search of the orders on AICc. Coefficients minimise the conditional sum of squares.
 */
public final class ArimaFitting {
  private static final int MAX_ORDER = 3;
  private static final double SEASONAL_STRENGTH = 0.64;
  private static final double KPSS_AT_5_PERCENT = 0.463;
  private static final int MAX_TOTAL_ORDER = 5;

  private record Fit(Arima model, double[] point, double aicc) {}

  private final Minimiser minimiser;
  private final int period;
  private final int seasonalD;
  private final int d;
  private final double[] stationary;
  private final double mean;
  private final double spread;
  private final Map<Arima.Orders, Fit> fits = new HashMap<>();

  private ArimaFitting(double[] values, int period, Minimiser minimiser) {
    this.minimiser = minimiser;
    this.period = values.length > 2 * period ? period : 1;
    seasonalD = this.period > 1 && seasonalStrength(values, period) > SEASONAL_STRENGTH ? 1 : 0;
    double[] rest = seasonalD == 1 ? Vectors.differences(values, period) : values;
    int differences = 0;
    while (differences + seasonalD < 2 && rest.length > 4 && kpss(rest) > KPSS_AT_5_PERCENT) {
      rest = Vectors.differences(rest, 1);
      differences++;
    }
    d = differences;
    stationary = rest;
    mean = Moments.mean(stationary);
    spread = Math.sqrt(Moments.variance(stationary) / stationary.length);
  }

  public static Arima best(double[] values, int period, Minimiser minimiser) {
    return new ArimaFitting(values, period, minimiser).search();
  }

  /** The share of the detrended variance that fixed indices explain. */
  private static double seasonalStrength(double[] values, int period) {
    double[] detrended = Smoothing.detrended(values, period);
    double[] remainder =
        new Transform.Season(Decomposition.indices(values, period, false, false))
            .applyAll(detrended, 0);
    return 1 - Moments.variance(remainder) / Moments.variance(detrended);
  }

  private static double kpss(double[] values) {
    int n = values.length;
    int lags = (int) (3 * Math.sqrt(n) / 13);
    double[] acf = Moments.autocorrelations(values, lags);
    double longRun = 1;
    for (int lag = 1; lag <= lags; lag++) {
      longRun += 2 * (1 - lag / (lags + 1.0)) * acf[lag];
    }
    double mean = Moments.mean(values);
    double partial = 0;
    double squares = 0;
    for (double value : values) {
      partial += value - mean;
      squares += partial * partial;
    }
    // Rounding leaves a straight line's differences with a pattern of their own.
    return Moments.variance(values) < 1e-20
        ? 0
        : squares / n / n / (longRun * Moments.variance(values));
  }

  private Arima search() {
    int s = period > 1 ? 1 : 0;
    boolean constant = d + seasonalD < 2;
    Fit best = fit(orders(0, 0, 0, 0, constant), null);
    List<Arima.Orders> starts =
        List.of(
            orders(0, 0, 0, 0, d + seasonalD == 0),
            orders(1, 0, s, 0, constant),
            orders(0, 1, 0, s, constant),
            orders(1, 1, 0, s, constant));
    best = bestOf(best, starts);
    Fit before;
    do {
      before = best;
      best = bestOf(best, neighbours(best.model.orders()));
    } while (!best.equals(before));
    return best.model;
  }

  private Fit bestOf(Fit incumbent, List<Arima.Orders> rivals) {
    return Stream.concat(Stream.of(incumbent), rivals.stream().map(rival -> fit(rival, incumbent)))
        .min(Comparator.comparingDouble(Fit::aicc))
        .orElseThrow();
  }

  private Arima.Orders orders(int p, int q, int seasonalP, int seasonalQ, boolean constant) {
    return new Arima.Orders(p, d, q, seasonalP, seasonalD, seasonalQ, constant);
  }

  private List<Arima.Orders> neighbours(Arima.Orders from) {
    int p = from.p(), q = from.q(), seasonalP = from.seasonalP(), seasonalQ = from.seasonalQ();
    List<Arima.Orders> all = new ArrayList<>();
    for (int[] change : new int[][] {{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, -1}}) {
      all.add(orders(p + change[0], q + change[1], seasonalP, seasonalQ, from.constant()));
      all.add(orders(p, q, seasonalP + change[0], seasonalQ + change[1], from.constant()));
    }
    boolean constant = d + seasonalD == 1 ? !from.constant() : from.constant();
    all.add(orders(p, q, seasonalP, seasonalQ, constant));
    return all.stream().filter(this::isAllowed).toList();
  }

  private boolean isAllowed(Arima.Orders orders) {
    int maxSeasonal = period > 1 ? 2 : 0;
    return within(orders.p(), MAX_ORDER)
        && within(orders.q(), MAX_ORDER)
        && within(orders.seasonalP(), maxSeasonal)
        && within(orders.seasonalQ(), maxSeasonal)
        && orders.p() + orders.q() + orders.seasonalP() + orders.seasonalQ() <= MAX_TOTAL_ORDER;
  }

  private static boolean within(int order, int most) {
    return order >= 0 && order <= most;
  }

  private Fit fit(Arima.Orders orders, @Nullable Fit near) {
    Fit known = fits.get(orders);
    if (known != null) {
      return known;
    }
    Likelihood likelihood = likelihood(orders);
    // A simplex has to shrink from its full size wherever it starts.
    double[] start =
        near == null || minimiser == Minimiser.SIMPLEX
            ? new double[orders.coefficients()]
            : pointNear(near, orders);
    double[] point = minimiser.minimise(likelihood, start, 0.4);
    double aicc = Likelihood.aicc(likelihood.deviance(point), point.length + 1, stationary.length);
    Fit fit = new Fit(model(point, orders), point, aicc);
    fits.put(orders, fit);
    return fit;
  }

  /** Another fit's parameters as far as these orders have them, and 0 for the rest. */
  private static double[] pointNear(Fit fit, Arima.Orders orders) {
    int[] had = fit.model.orders().counts();
    int[] wanted = orders.counts();
    double[] point = new double[orders.coefficients()];
    for (int part = 0, from = 0, to = 0;
        part < had.length;
        from += had[part], to += wanted[part++]) {
      System.arraycopy(fit.point, from, point, to, Math.min(had[part], wanted[part]));
    }
    return point;
  }

  private Likelihood likelihood(Arima.Orders orders) {
    return new Likelihood() {
      @Override
      public double[] errors(double[] point) {
        return model(point, orders).residuals(stationary);
      }

      @Override
      public double deviance(double[] point) {
        double squares = 1e-20;
        for (double error : errors(point)) {
          squares += error * error;
        }
        return stationary.length * StrictMath.log(squares);
      }
    };
  }

  private Arima model(double[] point, Arima.Orders orders) {
    int q = orders.p();
    int seasonalP = q + orders.q();
    int seasonalQ = seasonalP + orders.seasonalP();
    int end = seasonalQ + orders.seasonalQ();
    return new Arima(
        orders,
        period,
        orders.constant() ? mean + spread * point[end] : 0,
        product(polynomial(point, 0, q), polynomial(point, seasonalP, seasonalQ)),
        product(polynomial(point, q, seasonalP), polynomial(point, seasonalQ, end)));
  }

  /** Built from partial autocorrelations, so that every root lies outside the unit circle. */
  private static double[] polynomial(double[] point, int from, int to) {
    double[] coefficients = new double[to - from + 1];
    coefficients[0] = 1;
    for (int order = 1; order < coefficients.length; order++) {
      double free = point[from + order - 1];
      double partial = 0.98 * free / Math.sqrt(1 + free * free);
      double[] lower = coefficients.clone();
      for (int lag = 1; lag <= order; lag++) {
        coefficients[lag] = lower[lag] - partial * lower[order - lag];
      }
    }
    return coefficients;
  }

  private double[] product(double[] ordinary, double[] seasonal) {
    double[] product = new double[ordinary.length + (seasonal.length - 1) * period];
    for (int i = 0; i < ordinary.length; i++) {
      for (int j = 0; j < seasonal.length; j++) {
        product[i + j * period] += ordinary[i] * seasonal[j];
      }
    }
    return product;
  }
}
