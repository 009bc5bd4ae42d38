package io.swarmcast.learn.statistical;

/** A fitted statistical model. It follows any history from its own parameters. */
public sealed interface StatisticalModel permits Theta, Ets, Arima {
  /** Continues a history whose first value lies at {@code firstTime} in the fitted series. */
  double[] forecast(double[] history, long firstTime, int horizon);
}
