package io.swarmcast.stats;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** The error measures. docs/evaluate.md defines them. */
@PublicApi
public enum Measure {
  SMAPE("sMAPE"),
  MAPE("MAPE"),
  MASE("MASE"),
  MASE1("MASE1"),
  MSE("MSE"),
  RMSE("RMSE");

  private final String title;

  Measure(String title) {
    this.title = title;
  }

  @Internal
  public String title() {
    return title;
  }

  /** The measure's name in a CSV header. */
  @Internal
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The mean of the values that are defined, or NaN if none is. */
  @Internal
  public static double meanOfDefined(DoubleStream values) {
    double[] defined = values.filter(Double::isFinite).toArray();
    double unit = Moments.magnitude(defined);
    return defined.length == 0 ? Double.NaN : Moments.mean(Vectors.divided(defined, unit)) * unit;
  }
}
