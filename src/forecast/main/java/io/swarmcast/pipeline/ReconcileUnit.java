package io.swarmcast.pipeline;

import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import java.util.List;

/**
 * Reconciles the forecasts of one method from one origin.
 *
 * @param base by step, and then by series
 */
record ReconcileUnit(Reconciler reconciler, List<double[]> base)
    implements WorkUnit<List<double[]>> {
  @Override
  public String subject() {
    return "the hierarchy";
  }

  @Override
  public Plan<List<double[]>> plan() {
    return Plan.runAll(base.stream().map(step -> new Reconciler.Step(reconciler, step)).toList());
  }
}
