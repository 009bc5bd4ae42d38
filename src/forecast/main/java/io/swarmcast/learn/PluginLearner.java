package io.swarmcast.learn;

import io.swarmcast.core.Seed;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.plugin.LearnerPlugin;
import io.swarmcast.plugin.PluginCall;
import io.swarmcast.stats.Vectors;

/** A user's learner. */
public record PluginLearner(PluginCall call) implements Learner {
  @Override
  public Regressor fit(Examples examples, Seed seed, Workspace workspace) {
    LearnerPlugin plugin = call.plugin().find(LearnerPlugin.class);
    // Other fits share the rows, so it gets copies.
    double[] model =
        call.fit(
            fitting -> plugin.fit(copy(examples.inputs()), copy(examples.targets()), fitting),
            seed,
            workspace::checkpoint);
    return new PluginRegressor(call.plugin(), model, examples.outputCount());
  }

  private static double[][] copy(double[][] rows) {
    return Vectors.rows(rows.length, row -> rows[row].clone());
  }
}
