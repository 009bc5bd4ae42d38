package io.swarmcast.method;

import io.swarmcast.covariate.CovariateEffects;
import io.swarmcast.covariate.EffectSearch;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.model.Adjustment;
import io.swarmcast.model.Blend;
import io.swarmcast.model.Mix;
import io.swarmcast.series.History;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Task;
import java.util.List;
import java.util.function.Function;

/**
 * Lets a method that follows only the values use known covariates and events: their effects are
 * taken out before it, and put back after.
 */
public final class KnownEffects {
  private KnownEffects() {}

  private record Estimate(History history) implements Task<Estimate.Result> {
    record Result(CovariateEffects effects, History adjusted) {}

    @Override
    public Result run(Workspace workspace) {
      CovariateEffects effects = EffectSearch.effects(history, false);
      return new Result(effects, effects.remove(history));
    }
  }

  public static Plan<Fitted> around(
      History history, int horizon, Function<History, Plan<Fitted>> method) {
    if (history.covariates().isEmpty()) {
      return method.apply(history);
    }
    return Plan.run(new Estimate(history))
        .then(
            found -> method.apply(found.adjusted).map(fit -> behind(found.effects, fit, horizon)));
  }

  private static Fitted behind(CovariateEffects effects, Fitted fit, int horizon) {
    Blend blend = new Blend(List.of(fit.forecaster()), Mix.of(horizon, 1), Adjustment.of(effects));
    return effects.isEmpty() ? fit : new Fitted(blend, fit.summary().after(Fact.of(effects)));
  }
}
