package io.swarmcast.method;

import io.swarmcast.method.summary.Fact;
import io.swarmcast.model.Mix;
import io.swarmcast.model.Mixture;
import io.swarmcast.series.History;
import io.swarmcast.structural.Effects;
import io.swarmcast.task.Plan;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Lets a method use the structural model's effects of known covariates and events, and its guard
 * against planned values outside their range.
 */
public final class KnownEffects {
  private KnownEffects() {}

  /** The method gets the history without the effects, and the covariates that have any. */
  public static Plan<Fitted> around(
      History history, int horizon, BiFunction<History, List<String>, Plan<Fitted>> method) {
    return FitStructure.effectsOf(history)
        .then(
            effects ->
                effects.isEmpty()
                    ? method.apply(history, List.of())
                    : Plan.run(new CleanHistory(history, effects, false))
                        .then(
                            clean ->
                                method.apply(
                                    history.withValues(clean.history().values()), effects.names()))
                        .map(fit -> behind(effects, fit, horizon)));
  }

  /** A fit whose forecasts get some effects put back. */
  public static Fitted behind(Effects effects, Fitted fit, int horizon) {
    Mixture mixture =
        new Mixture(List.of(fit.forecaster()), Mix.of(horizon, 1), effects, false, false);
    return effects.isEmpty() ? fit : new Fitted(mixture, fit.summary().after(Fact.of(effects)));
  }
}
