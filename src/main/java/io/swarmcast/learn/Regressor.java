package io.swarmcast.learn;

/** An immutable fitted function from inputs to outputs. */
public interface Regressor {
  double[] predict(double[] inputs);

  /** 0 for a model that is no network. */
  default int hiddenUnits() {
    return 0;
  }
}
