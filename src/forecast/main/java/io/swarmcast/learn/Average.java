package io.swarmcast.learn;

import java.util.List;

/** The mean of several models of the same outputs. */
public record Average(List<Regressor> members) implements Regressor {
  @Override
  public double[] predict(double[] inputs) {
    double[] mean = members.get(0).predict(inputs);
    for (int m = 1; m < members.size(); m++) {
      double[] own = members.get(m).predict(inputs);
      for (int o = 0; o < mean.length; o++) {
        mean[o] += (own[o] - mean[o]) / (m + 1);
      }
    }
    return mean;
  }

  @Override
  public int hiddenUnits() {
    return members.get(0).hiddenUnits();
  }
}
