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

  /** The state after some values, and minus twice their log-likelihood, less a constant. */
  record Pass(State end, double deviance, double meanSquaredError) {}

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
    for (double value : values) {
      double base = level + phi * slope;
      double index = indices[place];
      double expected = multiplies ? base * index : base + index;
      double error = value - expected;
      double change = multiplies ? error / index : error;
      level = base + alpha * change;
      slope = phi * slope + beta * change;
      indices[place] = index + gamma * (multiplies ? error / base : error);
      place = place + 1 == indices.length ? 0 : place + 1;
      squares += relative ? (error / expected) * (error / expected) : error * error;
      // A running product spares a logarithm for each value.
      sizes *= relative ? Math.abs(expected) : 1;
      if (sizes < 1e-100 || sizes > 1e100) {
        logSizes += StrictMath.log(sizes);
        sizes = 1;
      }
    }
    double deviance =
        values.length * StrictMath.log(squares + 1e-20) + 2 * (logSizes + StrictMath.log(sizes));
    return new Pass(
        new State(level, slope, indices),
        Double.isFinite(deviance) ? deviance : Minimiser.IMPOSSIBLE,
        squares / values.length);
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
    double[] early =
        new Transform.Factors(
                start.indices, start.indices.length, form.season == Part.MULTIPLICATIVE)
            .applyAll(
                Arrays.copyOf(
                    history, Math.min(history.length, Math.max(10, 2 * start.indices.length))),
                firstTime);
    return new State(Moments.mean(early) - slope * (early.length + 1) / 2, slope, start.indices);
  }
}
