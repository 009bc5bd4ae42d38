package io.swarmcast.model;

import io.swarmcast.core.SharedValue;
import io.swarmcast.features.tabular.TabularFeatures;
import io.swarmcast.learn.tabular.QuantileNet;
import io.swarmcast.learn.tabular.TableModel;
import io.swarmcast.series.History;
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
    History recent = history.last(features.memory());
    TabularFeatures.OriginRows rows = features.rowsOf(recent).at(recent.length()).orElse(null);
    if (rows == null) {
      return new SeasonalNaive(1).trajectory(recent, horizon);
    }
    boolean spreads = models.get(0) instanceof QuantileNet;
    Trajectory trajectory = new Trajectory(new double[horizon], new double[spreads ? horizon : 0]);
    float[][] inputs = IntStream.range(0, horizon).mapToObj(rows::inputs).toArray(float[][]::new);
    List<double[][]> outputs = models.stream().map(model -> model.predict(inputs)).toList();
    for (int step = 0; step < horizon; step++) {
      double[] mean = new double[3];
      for (double[][] ofAModel : outputs) {
        double[] own = ofAModel[step];
        for (int i = 0; i < own.length; i++) {
          mean[i] += own[i] / models.size();
        }
      }
      trajectory.values()[step] = rows.valueOf(mean[0]);
      if (spreads) {
        trajectory.widths()[step] = rows.valueOf(mean[2]) - rows.valueOf(mean[1]);
      }
    }
    return trajectory;
  }
}
