package io.swarmcast.method.auto;

import io.swarmcast.method.FitContext;
import io.swarmcast.method.Fitted;
import io.swarmcast.method.Method;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.model.DemandRate;
import io.swarmcast.prepare.Level;
import io.swarmcast.series.History;
import io.swarmcast.task.Plan;

/** The member that forecasts sparse demand by its smoothed mean rate. */
public record Rate() implements Method {
  @Override
  public boolean suits(History history, FitContext context) {
    return Auto.isSparse(history);
  }

  @Override
  public Plan<Fitted> fit(History history, FitContext context) {
    return Plan.done(Fitted.of(new DemandRate(new Level(200, 0.95)), Fact.Flag.DEMAND_RATE));
  }
}
