package io.swarmcast.method.pooled;

import static java.util.Objects.requireNonNull;

import io.swarmcast.method.FitContext;
import io.swarmcast.method.Fitted;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.method.Method;
import io.swarmcast.method.summary.Fallback;
import io.swarmcast.series.History;
import io.swarmcast.task.Plan;
import java.util.List;

/** The method {@code STRATEGY:fnn-pooled}. On too little data, a local network stands in. */
public record PooledMethod(GroupTrainer pooled, Method local) implements Method {
  @Override
  public List<GroupTrainer> groupTrainers() {
    return List.of(pooled);
  }

  @Override
  public boolean suits(History history, FitContext context) {
    GroupTrainer.Fit fit = context.pooled().get(pooled);
    return fit != null && fit.suits(history);
  }

  @Override
  public Plan<Fitted> fit(History history, FitContext context) {
    if (suits(history, context)) {
      return requireNonNull(context.pooled().get(pooled)).appliedTo(history);
    }
    Fallback reason = Fallback.Reason.TOO_LITTLE_TO_POOL;
    return local
        .fit(history, context)
        .map(own -> own.summary().fallback() != null ? own : own.fallingBack(reason));
  }
}
