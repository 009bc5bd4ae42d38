package io.swarmcast.learn;

/** An immutable fitted function from inputs to outputs. */
public interface Regressor {
  double[] predict(double[] inputs);
}
