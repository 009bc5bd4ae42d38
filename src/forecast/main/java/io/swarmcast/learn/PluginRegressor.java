package io.swarmcast.learn;

import io.swarmcast.plugin.LearnerPlugin;
import io.swarmcast.plugin.PluginName;

/** The model of a user's learner. */
public record PluginRegressor(PluginName plugin, double[] model, int outputs) implements Regressor {
  @Override
  public double[] predict(double[] inputs) {
    LearnerPlugin learner = plugin.find(LearnerPlugin.class);
    return plugin.values(outputs, () -> learner.predict(model, inputs.clone()));
  }
}
