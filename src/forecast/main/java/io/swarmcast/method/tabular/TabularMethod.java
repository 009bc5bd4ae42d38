package io.swarmcast.method.tabular;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MethodSettings;
import io.swarmcast.learn.tabular.TableLearner;
import io.swarmcast.method.FitContext;
import io.swarmcast.method.FitStructure;
import io.swarmcast.method.Fitted;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.method.KnownEffects;
import io.swarmcast.method.Method;
import io.swarmcast.method.Statistical;
import io.swarmcast.method.summary.Fallback;
import io.swarmcast.model.TabularForecaster;
import io.swarmcast.series.History;
import io.swarmcast.task.Plan;
import java.util.List;

/** The {@code trees} and {@code quantile-net} methods. On too little data, Theta stands in. */
public record TabularMethod(TabularTrainer trainer) implements Method {
  public static TabularMethod from(Settings settings, TableLearner learner) {
    int maxRows = settings.get(MethodSettings.TABULAR_MAX_ROWS);
    int minValues = settings.get(MethodSettings.TABULAR_MIN_VALUES);
    return new TabularMethod(new TabularTrainer(learner, maxRows, minValues));
  }

  @Override
  public List<GroupTrainer> groupTrainers() {
    return List.of(trainer);
  }

  @Override
  public boolean suits(History history, FitContext context) {
    GroupTrainer.Fit fit = context.pooled().get(trainer);
    return fit != null && fit.suits(history);
  }

  @Override
  public boolean usesCovariates() {
    return true;
  }

  @Override
  public boolean treatsHistories() {
    return true;
  }

  @Override
  public Plan<Fitted> fit(History history, FitContext context) {
    return FitStructure.effectsOf(history)
        .then(
            effects ->
                unguarded(history, context)
                    .map(
                        fit ->
                            fit.forecaster() instanceof TabularForecaster
                                ? KnownEffects.behind(
                                    effects.unseenByTables(history), fit, context.horizon())
                                : fit));
  }

  /** Without the guard against planned values outside their range, for a mix that has its own. */
  public Plan<Fitted> unguarded(History history, FitContext context) {
    if (history.isConstant()) {
      return Plan.done(Fitted.constant());
    }
    return suits(history, context)
        ? requireNonNull(context.pooled().get(trainer)).appliedTo(history)
        : Statistical.THETA
            .fit(history, context)
            .map(simple -> simple.fallingBack(Fallback.Reason.TOO_FEW_ROWS));
  }
}
