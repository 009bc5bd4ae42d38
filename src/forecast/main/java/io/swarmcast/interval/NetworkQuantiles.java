package io.swarmcast.interval;

import io.swarmcast.model.Spread;
import io.swarmcast.model.Trajectory;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The quantile network's own quantiles, placed around a forecast. They know at which steps the risk
 * lies on one side, but a network that had little to learn from is too sure of itself.
 */
final class NetworkQuantiles {
  /** How far a quantile moves towards them. On earlier cutoffs it saves about 0.5% of the loss. */
  private static final double SHARE = 0.3;

  /** What lies between the network's outer quantiles. */
  private static final double INSIDE = 0.8;

  private static final int MAX_CELLS = 20_000;
  private static final double MAX_WIDENING = 3;

  private NetworkQuantiles() {}

  /** From the forecast to the first or the ninth decile. */
  private static double reach(Spread spread, int step, double sign) {
    return spread.network()[step] * (1 + sign * spread.skew()[step]) / 2;
  }

  /** The factor under which they would have covered a group's hold-out; at least 1. */
  static double widening(List<HoldoutErrors> series) {
    DoubleStream.Builder ratios = DoubleStream.builder();
    HoldoutErrors.sample(
        series,
        MAX_CELLS,
        (one, origin, step) -> {
          Trajectory forecast = one.forecasts().get(origin);
          double error = one.actual().get(origin)[step] - forecast.values()[step];
          if (forecast.spread().network().length > 0 && !Double.isNaN(error)) {
            ratios.add(
                error == 0
                    ? 0
                    : Math.abs(error)
                        / Math.max(1e-300, reach(forecast.spread(), step, Math.signum(error))));
          }
        });
    double[] all = Vectors.finite(ratios.build().toArray());
    return all.length == 0 ? 1 : Vectors.clamp(Moments.quantile(all, INSIDE), 1, MAX_WIDENING);
  }

  /** Some calibrated quantiles, moved part of the way to the network's. */
  static double[] mixedInto(double[] quantiles, Prediction prediction, Tail tail, double widening) {
    double sign = tail.upper() ? 1 : -1;
    double size = sign * widening * ErrorShape.usual(tail.inside()) / ErrorShape.usual(INSIDE);
    IntToDoubleFunction own =
        t -> prediction.values()[t] + size * reach(prediction.spread(), t, sign);
    return prediction.spread().network().length == 0
        ? quantiles
        : Vectors.of(
            quantiles.length, t -> (1 - SHARE) * quantiles[t] + SHARE * own.applyAsDouble(t));
  }
}
