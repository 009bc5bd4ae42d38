package io.swarmcast.interval;

import io.swarmcast.model.SeriesModel;
import io.swarmcast.model.Spread;
import io.swarmcast.model.Trajectory;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.History;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import io.swarmcast.treat.Treatment;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A forecast from one origin, with what its distribution needs.
 *
 * @param scales the size of error to expect at each step, before calibration; empty if not asked
 *     for, and 0 where the value is certain
 * @param alternative where the series may lie instead, if a treatment is in doubt; else empty
 * @param counts null unless it is a series of small counts
 * @param risingFrom the last value of a counter; else NaN
 * @param levelDoubt for a borrowed forecast, the standard deviation of the logarithm of its level;
 *     else 0
 * @param plan the values after overrides; empty without any
 */
public record Prediction(
    double[] values,
    double[] scales,
    Spread spread,
    double[] alternative,
    @Nullable Counts counts,
    Bounds bounds,
    double risingFrom,
    double levelDoubt,
    double[] plan) {
  public Prediction(
      double[] values,
      double[] scales,
      Spread spread,
      double[] alternative,
      @Nullable Counts counts,
      Bounds bounds,
      double risingFrom) {
    this(values, scales, spread, alternative, counts, bounds, risingFrom, 0, new double[0]);
  }

  /** Which scales a calibration needs. */
  public enum Scaling {
    NONE,
    SYMMETRIC,
    SIGNED,
    /** Those of the history alone, with the method's {@link Spread} beside them. */
    MIXED
  }

  /** The prediction for the last {@code horizon} steps of a model's continuation. */
  public static Prediction of(
      SeriesModel model, SeriesModel.Continuation made, int horizon, Scaling scaling) {
    History history = made.known().history();
    double[] ahead = made.ahead().values();
    double[] scales =
        switch (scaling) {
          case NONE -> new double[0];
          case SYMMETRIC -> ErrorScale.of(history, ahead).sizes();
          case SIGNED -> ErrorProfile.of(history, ahead.length).sizes(made.ahead());
          case MIXED ->
              ErrorProfile.neverCertain(history, ahead.length).sizes(Trajectory.of(ahead));
        };
    Arrays.setAll(scales, step -> made.closed()[step] || made.known().ended() ? 0 : scales[step]);
    Treatment.OtherLevel other = made.known().otherLevel();
    double[] alternative =
        other == null
            ? new double[0]
            : Vectors.of(
                ahead.length, t -> made.closed()[t] ? ahead[t] : other.appliedTo(ahead[t]));
    Counts counts =
        (scaling == Scaling.SIGNED || scaling == Scaling.MIXED) && !made.rising()
            ? Counts.of(
                history,
                model.treatment().closures().closed(history, 0, history.length(), false),
                scaling)
            : null;
    double risingFrom = made.rising() ? history.values()[history.length() - 1] : Double.NaN;
    Spread spread = scaling == Scaling.MIXED ? made.ahead().spread() : Spread.UNKNOWN;
    return new Prediction(ahead, scales, spread, alternative, counts, made.bounds(), risingFrom)
        .steps(ahead.length - horizon, ahead.length);
  }

  /**
   * The same spread around other values. Bounds that they leave give way, since a sum must follow
   * its parts.
   */
  public Prediction movedTo(double[] others) {
    double[] moved = Vectors.of(alternative.length, t -> alternative[t] + others[t] - values[t]);
    double least = Moments.min(others);
    double high = Math.max(bounds.high(), Moments.max(others));
    Bounds wider = new Bounds(Math.min(bounds.low(), least), high, bounds.percent());
    return new Prediction(
        others,
        scales,
        spread,
        moved,
        counts,
        wider,
        Math.min(risingFrom, least),
        levelDoubt,
        plan);
  }

  Prediction withScales(double[] others) {
    return new Prediction(
        values, others, spread, alternative, counts, bounds, risingFrom, levelDoubt, plan);
  }

  public Prediction withAlternative(double[] other) {
    return new Prediction(
        values, scales, spread, other, counts, bounds, risingFrom, levelDoubt, plan);
  }

  public Prediction withLevelDoubt(double doubt) {
    return new Prediction(
        values, scales, spread, alternative, counts, bounds, risingFrom, doubt, plan);
  }

  public Prediction withPlan(double[] overridden) {
    return new Prediction(
        values, scales, spread, alternative, counts, bounds, risingFrom, levelDoubt, overridden);
  }

  /** The values after any overrides. */
  public double[] planned() {
    return plan.length == 0 ? values : plan;
  }

  /** With only the errors that a hold-out shows. */
  Prediction withoutDoubts() {
    return new Prediction(
        values, scales, spread.withoutDoubt(), new double[0], counts, bounds, risingFrom);
  }

  /**
   * With each step's value and spread times a factor. A factor of 0 makes the step zero for
   * certain.
   */
  public Prediction times(double[] factors) {
    UnaryOperator<double[]> scale =
        part ->
            part.length == 0
                ? part
                : Vectors.of(part.length, t -> Bounds.NONE.clamp(part[t] * factors[t]));
    double largest = Moments.max(factors);
    Counts scaled =
        counts == null || largest == 0
            ? null
            : new Counts(counts.mean() * largest, counts.dispersion(), counts.dormant());
    double[] others = scale.apply(values);
    return new Prediction(
            others,
            scale.apply(scales),
            spread.scaled(scale),
            scale.apply(alternative),
            scaled,
            bounds,
            Double.NaN,
            levelDoubt,
            plan)
        .movedTo(others);
  }

  /** The steps from {@code from} up to {@code to}. */
  public Prediction steps(int from, int to) {
    return map(all -> Arrays.copyOfRange(all, from, to));
  }

  /** With the steps of every part picked or placed alike. */
  public Prediction map(UnaryOperator<double[]> change) {
    UnaryOperator<double[]> ifAny = all -> all.length == 0 ? all : change.apply(all);
    return new Prediction(
        change.apply(values),
        ifAny.apply(scales),
        spread.map(change),
        ifAny.apply(alternative),
        counts,
        bounds,
        risingFrom,
        levelDoubt,
        ifAny.apply(plan));
  }
}
