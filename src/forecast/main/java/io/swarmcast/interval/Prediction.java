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
 */
public record Prediction(
    double[] values,
    double[] scales,
    Spread spread,
    double[] alternative,
    @Nullable Counts counts,
    Bounds bounds,
    double risingFrom) {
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
        others, scales, spread, moved, counts, wider, Math.min(risingFrom, least));
  }

  Prediction withScales(double[] others) {
    return new Prediction(values, others, spread, alternative, counts, bounds, risingFrom);
  }

  public Prediction withAlternative(double[] other) {
    return new Prediction(values, scales, spread, other, counts, bounds, risingFrom);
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
        risingFrom);
  }
}
