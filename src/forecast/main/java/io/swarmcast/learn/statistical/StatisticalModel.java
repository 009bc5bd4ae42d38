package io.swarmcast.learn.statistical;

/** A fitted statistical model. It follows any history from its own parameters. */
public sealed interface StatisticalModel permits Theta, Ets, Arima {
  /** {@code firstTime} is the position of the history's first value in the fitted series. */
  double[] forecast(double[] history, long firstTime, int horizon);
}
