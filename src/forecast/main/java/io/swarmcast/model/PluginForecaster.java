package io.swarmcast.model;

import io.swarmcast.plugin.MethodPlugin;
import io.swarmcast.plugin.PluginName;
import io.swarmcast.series.History;
import java.util.stream.DoubleStream;

/** The model of a user's method. */
public record PluginForecaster(PluginName plugin, double[] model) implements Forecaster {
  @Override
  public double[] forecast(History history, int horizon) {
    MethodPlugin method = plugin.find(MethodPlugin.class);
    double[] values =
        plugin.values(
            horizon,
            () ->
                method.forecast(
                    model.clone(), history.values().clone(), history.season(), horizon));
    if (!DoubleStream.of(values).allMatch(Double::isFinite)) {
      throw new IllegalStateException(
          "the plug-in " + plugin.name() + " forecast a value that is not finite");
    }
    return values;
  }
}
