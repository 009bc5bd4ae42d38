package io.swarmcast.features;

import io.swarmcast.prepare.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One named input of the pooled networks. Saved models hold a weight for each by position, so the
 * lists never change.
 */
record PooledFeature(String name, Formula formula) {
  private static final int LAGS = 6;
  private static final double[] FADINGS = {0.3, 0.75, 0.9, 0.97};

  interface Formula {
    double at(OriginView view, int step);
  }

  /** A formula of the step's place and the origin's place, one long lag earlier. */
  private interface Lagged {
    double at(OriginView view, int place, int origin);
  }

  static List<PooledFeature> ofTheOrigin(int season) {
    List<PooledFeature> all = new ArrayList<>();
    IntStream.rangeClosed(1, LAGS)
        .forEach(
            lag ->
                all.add(
                    new PooledFeature(
                        "lag " + lag, (v, step) -> v.aboveLevel(v.n - lag, v.n - lag + 1))));
    for (double fading : FADINGS) {
      all.add(
          new PooledFeature(
              "exponential mean " + fading,
              (v, step) -> v.scaled(new Level(v.n, fading).before(v.adjusted, v.n) - v.level)));
    }
    IntStream.rangeClosed(1, 3)
        .forEach(
            ago ->
                all.add(
                    new PooledFeature(
                        "mean of cycle " + ago,
                        (v, step) ->
                            v.aboveLevel(v.n - ago * v.cycle, v.n - (ago - 1) * v.cycle))));
    all.add(new PooledFeature("drift", (v, step) -> v.scaled(v.drift)));
    all.add(
        new PooledFeature(
            "drift by smoothness", (v, step) -> v.scaled(v.drift) * v.smoothness * 4));
    all.add(new PooledFeature("smoothness", (v, step) -> v.smoothness * 4));
    all.add(
        new PooledFeature(
            "mean of two cycles by smoothness",
            (v, step) -> v.aboveLevel(v.n - 2 * v.cycle, v.n) * v.smoothness * 4));
    all.add(new PooledFeature("shortness", (v, step) -> 4.0 * v.cycle / (v.n + 4.0 * v.cycle)));
    if (!OriginView.longLags(season).isEmpty()) {
      all.add(
          new PooledFeature(
              "mean of seven cycles", (v, step) -> v.aboveLevel(v.n - 7 * v.cycle, v.n)));
    }
    return all;
  }

  static List<PooledFeature> ofAStep(int season) {
    List<PooledFeature> all = new ArrayList<>();
    if (season == 1) {
      return all;
    }
    IntStream.rangeClosed(1, 3)
        .forEach(
            ago ->
                all.add(
                    new PooledFeature(
                        "anomaly in cycle " + ago, (v, step) -> v.anomaly(step, ago, 0))));
    all.add(new PooledFeature("anomaly over eight cycles", PooledFeature::clippedAnomalies));
    all.add(new PooledFeature("seasonal index", (v, step) -> v.scaled(v.pattern(step) / 4)));
    all.add(
        new PooledFeature(
            "seasonal curvature",
            (v, step) ->
                v.scaled(
                    (v.pattern(step + 1) + v.pattern(step + season - 1) - 2 * v.pattern(step))
                        / 8)));
    all.add(
        new PooledFeature(
            "anomaly of the neighbours",
            (v, step) -> (v.anomaly(step, 1, -1) + v.anomaly(step, 1, 1)) / 2));
    all.add(
        new PooledFeature(
            "anomaly by seasonal strength",
            (v, step) -> v.anomaly(step, 1, 0) * Math.min(1, v.seasonSize / v.spread / 4)));
    for (int lag : OriginView.longLags(season)) {
      all.add(
          lagged(
              "anomaly",
              lag,
              (v, place, origin) -> v.scaled(v.adjusted[place] - v.meanOfCycleAround(place))));
      all.add(
          lagged(
              "anomaly of the cycle",
              lag,
              (v, place, origin) ->
                  v.scaled(
                      v.meanOfCycleAround(place)
                          - v.mean(place - 4 * season, place + 4 * season))));
      all.add(
          lagged(
              "change since the origin",
              lag,
              (v, place, origin) ->
                  origin < season
                      ? 0
                      : v.scaled(v.meanOfCycleAround(place) - v.mean(origin - season, origin))));
      all.add(
          lagged(
              "anomaly of the origin",
              lag,
              (v, place, origin) ->
                  origin < season
                      ? 0
                      : v.scaled(v.adjusted[origin - 1] - v.mean(origin - season, origin))));
    }
    return all;
  }

  private static double clippedAnomalies(OriginView view, int step) {
    double sum = 0;
    for (int ago = 1; ago <= 8; ago++) {
      sum += Math.max(-1, Math.min(1, view.anomaly(step, ago, 0)));
    }
    return sum / 4;
  }

  private static PooledFeature lagged(String name, int lag, Lagged formula) {
    return new PooledFeature(
        name + " at lag " + lag,
        (view, step) -> {
          int origin = view.n - lag * (step / lag + 1);
          return origin + step < 0 ? 0 : formula.at(view, origin + step, origin);
        });
  }
}
