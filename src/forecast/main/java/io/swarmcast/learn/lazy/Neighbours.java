package io.swarmcast.learn.lazy;

import io.swarmcast.learn.Regressor;
import io.swarmcast.stats.LagSums;
import io.swarmcast.stats.Moments;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts the mean targets of the nearest rows. Their number has the least leave-one-out error
 * or, with a {@code series}, gives the continuation that changes its autocorrelations least.
 */
public record Neighbours(
    double[][] inputs,
    double[][] targets,
    int fewest,
    int most,
    boolean squares,
    @Nullable LagSums series)
    implements Regressor {
  Neighbourhood around(double[] query) {
    return new Neighbourhood(inputs, targets, query, most, squares);
  }

  @Override
  public double[] predict(double[] query) {
    Neighbourhood near = around(query);
    IntToDoubleFunction criterion = series == null ? near::error : discrepancy(series, near);
    int best = Math.min(fewest, near.size());
    double least = Double.POSITIVE_INFINITY;
    for (int k = best; k <= near.size(); k++) {
      double value = criterion.applyAsDouble(k);
      if (value < least) {
        least = value;
        best = k;
      }
    }
    return near.mean(best);
  }

  private static IntToDoubleFunction discrepancy(LagSums series, Neighbourhood near) {
    double[] usual = series.autocorrelations();
    double[] usualPartial = LagSums.partial(usual);
    return k -> {
      double[] continued = series.followedBy(near.mean(k)).autocorrelations();
      return 2
          - Math.abs(Moments.correlation(continued, usual))
          - Math.abs(Moments.correlation(LagSums.partial(continued), usualPartial));
    };
  }
}
