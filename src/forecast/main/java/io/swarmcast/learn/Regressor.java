package io.swarmcast.learn;

/** An immutable fitted function from inputs to outputs. */
public interface Regressor {
  double[] predict(double[] inputs);

  /** 0 for a model that is no network. */
  default int hiddenUnits() {
    return 0;
  }

  /** 0 for a model that has none; of the first output, where each has its own. */
  default int regimes() {
    return 0;
  }
}
