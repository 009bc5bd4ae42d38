package io.swarmcast.learn.statistical;

import io.swarmcast.prepare.Transform;
import io.swarmcast.stats.Moments;
import java.util.Arrays;

/**
 * Exponential smoothing in state-space form. Without a trend, {@code phi} is 0; without a season,
 * there is one additive index of 0.
 *
 * @param start the state before the first value that was fitted
 */
public record Ets(Form form, double alpha, double beta, double gamma, double phi, State start)
    implements StatisticalModel {
  /** How a part enters the model. A trend is never multiplicative, which forecasts badly. */
  public enum Part {
    NONE,
    ADDITIVE,
    DAMPED,
    MULTIPLICATIVE
  }

  /** The error, the trend and the season. */
  public record Form(Part error, Part trend, Part season) {}

  /** The indices are by position in the fitted series. */
  public record State(double level, double slope, double[] indices) {}

  /**
   * The state after some values, and their errors, relative ones if the form has those.
   *
   * @param logSizes the sum of the logarithms of what the errors are relative to
   */
  record Pass(State end, double[] errors, double squares, double logSizes) {
    double deviance() {
      double deviance = errors.length * StrictMath.log(squares + 1e-20) + 2 * logSizes;
      return Double.isFinite(deviance) ? deviance : Likelihood.IMPOSSIBLE;
    }
  }

  Pass filter(double[] values, long firstTime, State from) {
    boolean multiplies = form.season == Part.MULTIPLICATIVE;
    boolean relative = form.error == Part.MULTIPLICATIVE;
    double[] indices = from.indices.clone();
    double level = from.level;
    double slope = from.slope;
    double squares = 0;
    double logSizes = 0;
    double sizes = 1;
    int place = Math.floorMod(firstTime, indices.length);
    double[] errors = new double[values.length];
    for (int t = 0; t < values.length; t++) {
      double base = level + phi * slope;
      double index = indices[place];
      double expected = multiplies ? base * index : base + index;
      double error = values[t] - expected;
      double change = multiplies ? error / index : error;
      level = base + alpha * change;
      slope = phi * slope + beta * change;
      indices[place] = index + gamma * (multiplies ? error / base : error);
      place = place + 1 == indices.length ? 0 : place + 1;
      errors[t] = relative ? error / expected : error;
      squares += errors[t] * errors[t];
      // A running product spares a logarithm for each value.
      sizes *= relative ? Math.abs(expected) : 1;
      if (sizes < 1e-100 || sizes > 1e100) {
        logSizes += StrictMath.log(sizes);
        sizes = 1;
      }
    }
    return new Pass(
        new State(level, slope, indices), errors, squares, logSizes + StrictMath.log(sizes));
  }

  @Override
  public double[] forecast(double[] history, long firstTime, int horizon) {
    int period = start.indices.length;
    boolean multiplies = form.season == Part.MULTIPLICATIVE;
    State end =
        filter(history, firstTime, firstTime == 0 ? start : startOf(history, firstTime)).end;
    double[] forecast = new double[horizon];
    double level = end.level;
    double slope = end.slope;
    for (int step = 0; step < horizon; step++) {
      slope *= phi;
      level += slope;
      double index = end.indices[Math.floorMod(firstTime + history.length + step, period)];
      forecast[step] = multiplies ? level * index : level + index;
    }
    return forecast;
  }

  /** A history that begins elsewhere keeps the slope and the season, at a level of its own. */
  private State startOf(double[] history, long firstTime) {
    double slope = start.slope * StrictMath.pow(phi, (double) Math.max(0, firstTime));
    int period = start.indices.length;
    Transform season =
        new Transform.Factors(start.indices, period, form.season == Part.MULTIPLICATIVE);
    int count = Math.min(history.length, Math.max(10, 2 * period));
    double[] early = season.applyAll(Arrays.copyOf(history, count), firstTime);
    return new State(Moments.mean(early) - slope * (early.length + 1) / 2, slope, start.indices);
  }
}
