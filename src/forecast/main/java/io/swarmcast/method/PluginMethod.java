package io.swarmcast.method;

import io.swarmcast.core.Seed;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.model.PluginForecaster;
import io.swarmcast.plugin.MethodPlugin;
import io.swarmcast.plugin.PluginCall;
import io.swarmcast.series.History;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Task;

/** A user's method. */
public record PluginMethod(PluginCall call) implements Method {
  @Override
  public Plan<Fitted> fit(History history, FitContext context) {
    return Plan.run(new Fit(call, history, context.horizon(), context.seed()));
  }

  private record Fit(PluginCall call, History history, int horizon, Seed seed)
      implements Task<Fitted> {
    @Override
    public Fitted run(Workspace workspace) {
      MethodPlugin plugin = call.plugin().find(MethodPlugin.class);
      double[] model =
          call.fit(
              fitting -> plugin.fit(history.values().clone(), history.season(), horizon, fitting),
              seed,
              workspace::checkpoint);
      return Fitted.of(
          new PluginForecaster(call.plugin(), model), new Fact.ByPlugin(plugin.name()));
    }
  }
}
