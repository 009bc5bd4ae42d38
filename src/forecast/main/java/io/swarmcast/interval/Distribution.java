package io.swarmcast.interval;

import static java.util.Objects.requireNonNull;

import io.swarmcast.series.Bounds;
import io.swarmcast.stats.Vectors;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The predictive distribution of each step, or of totals over steps. Every level and quantile is
 * read from it.
 */
public final class Distribution {
  private final Prediction prediction;
  private final @Nullable Calibration calibration;
  private final @Nullable Summing summing;

  /** Drawing takes milliseconds and gives the same again, so it is not worth any heap. */
  private volatile WeakReference<TotalQuantiles> drawn = new WeakReference<>(null);

  /** Of single steps. {@code calibration} is null if the job asked for no levels or quantiles. */
  public Distribution(Prediction prediction, @Nullable Calibration calibration) {
    this(prediction, calibration, null);
  }

  private Distribution(
      Prediction prediction, @Nullable Calibration calibration, @Nullable Summing summing) {
    this.prediction = prediction;
    this.calibration = calibration;
    this.summing = summing;
  }

  public Prediction prediction() {
    return prediction;
  }

  public @Nullable Calibration calibration() {
    return calibration;
  }

  /** Null for single steps. */
  public @Nullable Summing summing() {
    return summing;
  }

  /** Of these totals or, with null, of single steps. */
  public Distribution summed(@Nullable Summing totals) {
    return new Distribution(prediction, calibration, totals);
  }

  /** The model's own, without any overrides. */
  public Distribution withoutPlan() {
    return new Distribution(prediction.withPlan(new double[0]), calibration, summing);
  }

  /** The point forecast, with any overrides. */
  public double[] forecast() {
    return summing == null ? prediction.planned().clone() : summing.of(prediction.planned());
  }

  public static double[] runningTotal(double[] values) {
    double[] totals = values.clone();
    for (int step = 1; step < totals.length; step++) {
      totals[step] = Bounds.NONE.clamp(totals[step - 1] + totals[step]);
    }
    return totals;
  }

  public double[] quantile(double share) {
    return at(Tail.at(share));
  }

  /** The interval at a level in percent. Intervals are nested, and hold the forecast. */
  public Interval interval(double level) {
    double[] forecast = forecast();
    Interval interval =
        new Interval(at(new Tail(level / 100, false)), at(new Tail(level / 100, true)));
    Arrays.setAll(interval.lower(), step -> Math.min(interval.lower()[step], forecast[step]));
    Arrays.setAll(interval.upper(), step -> Math.max(interval.upper()[step], forecast[step]));
    return interval;
  }

  private double[] at(Tail tail) {
    return summing == null ? ofSteps(tail) : ofTotals(summing, tail);
  }

  private double[] ofTotals(Summing totals, Tail tail) {
    double[] values = totals.of(ofSteps(tail));
    boolean rises = totals.running() && prediction.bounds().low() >= 0;
    for (int at = 0; at < values.length; at++) {
      double value = totals.isOfOneStep(at) ? values[at] : drawn(totals).at(at, tail);
      double least = rises && at > 0 ? values[at - 1] : Double.NEGATIVE_INFINITY;
      values[at] = Math.max(least, value);
    }
    // A tail that is extended beyond the paths must still keep to the bounds.
    double[] low =
        totals.of(
            Vectors.map(prediction.planned(), plan -> Math.min(plan, prediction.bounds().low())));
    double[] high =
        prediction.plan().length > 0
            ? new double[0]
            : totals.of(Vectors.filled(prediction.values().length, prediction.bounds().high()));
    return Vectors.of(
        values.length,
        at -> Vectors.clamp(values[at], low[at], high.length == 0 ? Double.MAX_VALUE : high[at]));
  }

  private TotalQuantiles drawn(Summing totals) {
    TotalQuantiles quantiles = drawn.get();
    if (quantiles == null) {
      quantiles = new TotalQuantiles(summed(null), totals);
      drawn = new WeakReference<>(quantiles);
    }
    return quantiles;
  }

  private double[] ofSteps(Tail tail) {
    Calibration calibrated = requireNonNull(calibration);
    double[] values = calibrated.quantile(prediction, tail);
    if (!(calibrated instanceof MixedCalibration)) {
      values = Readings.stretched(prediction, tail, values);
    }
    double least = prediction.risingFrom();
    for (int step = 0; step < values.length; step++) {
      double value = withLevelDoubt(values[step], prediction.values()[step], tail);
      least = Double.isNaN(prediction.risingFrom()) ? value : Math.max(least, value);
      values[step] = Bounds.NONE.clamp(movedAlong(prediction.bounds().clamp(least), step));
    }
    return values;
  }

  /** Adds an independent error that multiplies the forecast. */
  private double withLevelDoubt(double quantile, double forecast, Tail tail) {
    if (prediction.levelDoubt() == 0
        || !(forecast > 0 && quantile > 0)
        || (quantile > forecast != tail.upper() && quantile != forecast)) {
      return quantile;
    }
    double doubt = tail.deviations() * prediction.levelDoubt();
    double wider =
        tail.upper()
            ? forecast + StrictMath.hypot(quantile - forecast, forecast * StrictMath.expm1(doubt))
            : forecast
                * StrictMath.exp(-StrictMath.hypot(StrictMath.log(forecast / quantile), doubt));
    return prediction.counts() == null ? wider : Math.rint(wider);
  }

  /**
   * A quantile keeps its distance from an overridden forecast. Towards a floor of zero, it shrinks
   * with it.
   */
  private double movedAlong(double quantile, int step) {
    double own = prediction.values()[step];
    double plan = prediction.planned()[step];
    if (plan == own) {
      return quantile;
    }
    return prediction.bounds().low() >= 0 && plan < own && plan >= 0
        ? quantile * (plan / own)
        : quantile + (plan - own);
  }
}
