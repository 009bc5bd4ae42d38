package io.swarmcast.learn;

/** An immutable fitted function from inputs to outputs. */
public interface Regressor {
  double[] predict(double[] inputs);

  /** The number of hidden units; 0 for a model that is no network. */
  default int hiddenUnits() {
    return 0;
  }

  /** The number of regimes, of the first output where each has its own; 0 for none. */
  default int regimes() {
    return 0;
  }
}
