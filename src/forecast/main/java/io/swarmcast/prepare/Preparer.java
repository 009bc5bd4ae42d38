package io.swarmcast.prepare;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MethodSettings;
import io.swarmcast.stats.MannKendall;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Seasonality;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;

/**
 * Chooses and fits the {@link Preparation} of a series without gaps.
 *
 * @param trendDegree of the polynomial taken out where Mann-Kendall finds a trend; 0 for none
 * @param range the least and greatest value to scale to; empty to standardise
 */
public record Preparer(Logs logs, Seasonal seasonal, int trendDegree, List<Double> range) {
  /** Logs where they help, seasonal indices, and standard units. */
  public static final Preparer USUAL = new Preparer(Logs.AUTO, Seasonal.INDICES, 0, List.of());

  private static final int MAX_VALUES_TESTED = 2_000;

  /** When to take logarithms. A series with a value at or below zero never gets them. */
  public enum Logs {
    AUTO,
    ALWAYS,
    NEVER
  }

  /** How to adjust for the season. X-12 needs a significant one; if it refuses, indices serve. */
  public enum Seasonal {
    INDICES,
    X12,
    NONE
  }

  public static Preparer from(Settings settings) {
    List<Double> range = settings.get(MethodSettings.PREPARE_RANGE).orElse(List.of());
    if (!range.isEmpty() && (range.size() != 2 || range.get(0) >= range.get(1))) {
      throw settings.refuse(
          MethodSettings.PREPARE_RANGE, "auto, or a lower and an upper end such as 0,1");
    }
    return new Preparer(
        settings.get(MethodSettings.PREPARE_LOGS, Logs.class),
        settings.get(MethodSettings.PREPARE_SEASONAL, Seasonal.class),
        settings.get(MethodSettings.PREPARE_TREND_DEGREE),
        range);
  }

  /** Chooses and fits logs, seasonal adjustment, scaling and detrending, in that order. */
  public Preparation fit(double[] values, List<Integer> seasons) {
    Chain chain = new Chain(values);
    chain.add(new Transform.Rescale(0, Moments.magnitude(values)));
    double least = Moments.min(chain.values);
    if (least > 0
        && (logs == Logs.ALWAYS
            || (logs == Logs.AUTO && VarianceTest.growsWithLevel(chain.values, seasons)))) {
      chain.add(new Transform.Logarithm(least / 2));
    }
    for (int season : seasonal == Seasonal.NONE ? List.<Integer>of() : seasons) {
      if (seasonal == Seasonal.INDICES) {
        SeasonalIndices.estimate(chain.values, season).ifPresent(chain::add);
      } else if (Seasonality.isPresent(chain.values, season)) {
        X12.estimate(chain.values, season)
            .<Transform>map(factors -> factors)
            .or(() -> SeasonalIndices.estimate(chain.values, season))
            .ifPresent(chain::add);
      }
    }
    chain.add(scale(chain.values));
    if (trendDegree > 0 && values.length > 2 * (trendDegree + 1) && hasTrend(chain.values)) {
      chain.add(trend(chain.values));
    }
    return new Preparation(List.copyOf(chain.steps));
  }

  private Transform scale(double[] values) {
    if (range.isEmpty()) {
      double spread = Math.sqrt(Moments.variance(values));
      return new Transform.Rescale(Moments.mean(values), spread > 0 ? spread : 1);
    }
    double span = Moments.max(values) - Moments.min(values);
    double scale = span > 0 ? span / (range.get(1) - range.get(0)) : 1;
    return new Transform.Rescale(Moments.min(values) - range.get(0) * scale, scale);
  }

  /** The test takes time in the square of the length, so a long series is thinned. */
  private static boolean hasTrend(double[] values) {
    int stride = 1 + values.length / MAX_VALUES_TESTED;
    return MannKendall.test(Vectors.of(values.length / stride, i -> values[i * stride]))
        .isSignificant();
  }

  private Transform trend(double[] values) {
    double[][] powers = new double[values.length][trendDegree];
    for (int t = 0; t < values.length; t++) {
      for (int degree = 0; degree < trendDegree; degree++) {
        powers[t][degree] = (degree == 0 ? 1 : powers[t][degree - 1]) * t / values.length;
      }
    }
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.newSampleData(values, powers);
    return new Transform.Trend(regression.estimateRegressionParameters(), values.length);
  }

  /** The steps so far, and the values as they leave the last one. */
  private static final class Chain {
    final List<Transform> steps = new ArrayList<>();
    double[] values;

    Chain(double[] values) {
      this.values = values;
    }

    void add(Transform step) {
      steps.add(step);
      values = step.applyAll(values, 0);
    }
  }
}
