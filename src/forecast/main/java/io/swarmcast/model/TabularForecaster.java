package io.swarmcast.model;

import io.swarmcast.core.SharedValue;
import io.swarmcast.features.tabular.TabularFeatures;
import io.swarmcast.learn.tabular.QuantileNet;
import io.swarmcast.learn.tabular.TableModel;
import io.swarmcast.series.History;
import io.swarmcast.stats.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/** Forecasts by a group's trees or quantile networks, from one row of features for each step. */
public record TabularForecaster(TabularFeatures features, List<TableModel> models)
    implements Forecaster, SharedValue {
  @Override
  public int valuesNeeded() {
    return TabularFeatures.MIN_VALUES;
  }

  @Override
  public double[] forecast(History history, int horizon) {
    return trajectory(history, horizon).values();
  }

  @Override
  public Trajectory trajectory(History history, int horizon) {
    return trajectory(history, horizon, false);
  }

  /** {@code ofMeans} asks a quantile network for the mean of its distribution, not the median. */
  Trajectory trajectory(History history, int horizon, boolean ofMeans) {
    History recent = history.last(features.memory());
    TabularFeatures.OriginRows rows = features.rowsOf(recent).at(recent.length()).orElse(null);
    if (rows == null) {
      return new SeasonalNaive(1).trajectory(recent, horizon);
    }
    float[][] inputs = IntStream.range(0, horizon).mapToObj(rows::inputs).toArray(float[][]::new);
    List<double[][]> outputs = models.stream().map(model -> model.predict(inputs)).toList();
    double[][] quantiles =
        Vectors.rows(horizon, step -> Vectors.map(meanAt(outputs, step), rows::valueOf));
    int last = quantiles[0].length - 1;
    double[] medians = Vectors.column(quantiles, last / 2);
    if (last == 0) {
      return Trajectory.of(medians);
    }
    double[] widths = Vectors.of(horizon, t -> quantiles[t][last] - quantiles[t][0]);
    double[] skews =
        Vectors.of(
            horizon,
            t -> widths[t] > 0 ? 2 * (quantiles[t][last] - medians[t]) / widths[t] - 1 : 0);
    double[] values =
        ofMeans ? Vectors.of(horizon, t -> QuantileNet.meanDemand(quantiles[t])) : medians;
    return new Trajectory(values, Spread.ofNetwork(widths, skews));
  }

  private static double[] meanAt(List<double[][]> outputs, int step) {
    double[] mean = new double[outputs.get(0)[step].length];
    for (double[][] ofAModel : outputs) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += ofAModel[step][i] / outputs.size();
      }
    }
    return mean;
  }
}
