package io.swarmcast.learn;

import java.util.List;

/** A model for each output. */
public record PerOutput(List<Regressor> models) implements Regressor {
  @Override
  public double[] predict(double[] inputs) {
    return models.stream().mapToDouble(model -> model.predict(inputs)[0]).toArray();
  }

  @Override
  public int regimes() {
    return models.get(0).regimes();
  }
}
