package io.swarmcast.features;

import io.swarmcast.prepare.Level;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.stream.DoubleStream;

/**
 * The inputs of the pooled networks. Saved models hold a weight for each by position, so their
 * order never changes. An anomaly is a value's distance from its level and season.
 */
final class PooledInputs {
  private static final int LAGS = 6;
  private static final double[] FADINGS = {0.3, 0.75, 0.9, 0.97};

  private PooledInputs() {}

  /** Those that serve every step: lags, exponential means, means of cycles and the trend. */
  static double[] ofTheOrigin(OriginView v) {
    DoubleStream.Builder inputs = DoubleStream.builder();
    for (int lag = 1; lag <= LAGS; lag++) {
      inputs.add(v.aboveLevel(v.n - lag, v.n - lag + 1));
    }
    for (double fading : FADINGS) {
      inputs.add(v.scaled(new Level(v.n, fading).before(v.adjusted, v.n) - v.level));
    }
    for (int ago = 1; ago <= 3; ago++) {
      inputs.add(v.aboveLevel(v.n - ago * v.cycle, v.n - (ago - 1) * v.cycle));
    }
    double drift = v.scaled(v.drift);
    double lastTwoCycles = v.aboveLevel(v.n - 2 * v.cycle, v.n);
    double shortness = 4.0 * v.cycle / (v.n + 4.0 * v.cycle);
    inputs.add(drift).add(drift * v.smoothness * 4).add(v.smoothness * 4);
    inputs.add(lastTwoCycles * v.smoothness * 4).add(shortness);
    if (!OriginView.longLags(v.season).isEmpty()) {
      inputs.add(v.aboveLevel(v.n - 7 * v.cycle, v.n));
    }
    return inputs.build().toArray();
  }

  /** What earlier cycles did at the place of one step; nothing without a season. */
  static double[] ofAStep(OriginView v, int step) {
    if (v.season == 1) {
      return new double[0];
    }
    double[] anomalies = Vectors.of(8, cycle -> v.anomaly(step, cycle + 1, 0));
    double clipped = Moments.sum(Vectors.map(anomalies, anomaly -> Vectors.clamp(anomaly, -1, 1)));
    double curvature = v.pattern(step + 1) + v.pattern(step + v.season - 1) - 2 * v.pattern(step);
    double neighbours = (v.anomaly(step, 1, -1) + v.anomaly(step, 1, 1)) / 2;
    double seasonalStrength = Math.min(1, v.seasonSize / v.spread / 4);
    double[] inputs = {
      anomalies[0],
      anomalies[1],
      anomalies[2],
      clipped / 4,
      v.scaled(v.pattern(step) / 4),
      v.scaled(curvature / 8),
      neighbours,
      anomalies[0] * seasonalStrength
    };
    for (int lag : OriginView.longLags(v.season)) {
      inputs = Vectors.concat(inputs, atLongLag(v, step, lag));
    }
    return inputs;
  }

  /** How the step's place and the origin stood one long cycle earlier, such as a year of days. */
  private static double[] atLongLag(OriginView v, int step, int lag) {
    int origin = v.n - lag * (step / lag + 1);
    int place = origin + step;
    if (place < 0) {
      return new double[4];
    }
    double around = v.meanOfCycleAround(place);
    double levelThen = v.mean(origin - v.season, origin);
    double anomaly = v.scaled(v.adjusted[place] - around);
    double anomalyOfCycle = v.scaled(around - v.mean(place - 4 * v.season, place + 4 * v.season));
    double changeSinceOrigin = origin < v.season ? 0 : v.scaled(around - levelThen);
    double anomalyOfOrigin = origin < v.season ? 0 : v.scaled(v.adjusted[origin - 1] - levelThen);
    return new double[] {anomaly, anomalyOfCycle, changeSinceOrigin, anomalyOfOrigin};
  }
}
