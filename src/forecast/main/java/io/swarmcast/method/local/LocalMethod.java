package io.swarmcast.method.local;

import io.swarmcast.core.Seed;
import io.swarmcast.features.Framing;
import io.swarmcast.features.LevelRule;
import io.swarmcast.features.TrainingSetBuilder;
import io.swarmcast.learn.OneOutputLearner;
import io.swarmcast.method.FitContext;
import io.swarmcast.method.Fitted;
import io.swarmcast.method.KnownEffects;
import io.swarmcast.method.Method;
import io.swarmcast.method.Statistical;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.Fallback;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.Forecaster;
import io.swarmcast.model.RegressionForecaster;
import io.swarmcast.model.SegmentModel;
import io.swarmcast.prepare.Preparer;
import io.swarmcast.select.Criterion;
import io.swarmcast.series.History;
import io.swarmcast.strategy.Blocks;
import io.swarmcast.strategy.SegmentTrainer;
import io.swarmcast.strategy.Strategy;
import io.swarmcast.task.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The method {@code STRATEGY:LEARNER}: prepare, tune, and let the strategy cover the horizon.
 *
 * @param screens notes whether the series passes the {@link Screen}
 * @param usesCovariates gives the learner known covariates as inputs, once their linear effects are
 *     out
 * @param cutsOnlyCleanSeries fits one network to the whole horizon of a noisy series, where cuts
 *     cannot be told apart
 */
public record LocalMethod(
    Strategy strategy,
    Tuning tuning,
    Preparer preparer,
    TrainingSetBuilder builder,
    boolean screens,
    boolean usesCovariates,
    boolean cutsOnlyCleanSeries)
    implements Method {
  /** The same method without cuts for noisy series, for a member of {@code auto}. */
  public LocalMethod cuttingOnlyCleanSeries() {
    return new LocalMethod(strategy, tuning, preparer, builder, screens, usesCovariates, true);
  }

  @Override
  public boolean suits(History history, FitContext context) {
    return history.length() >= TrainingSetBuilder.shortest(context.horizon());
  }

  @Override
  public Plan<Fitted> fit(History history, FitContext context) {
    int horizon = context.horizon();
    if (history.isConstant()) {
      return Plan.done(Fitted.constant());
    }
    if (!suits(history, context)) {
      Fallback reason = new Fallback.TooShortToLearn(TrainingSetBuilder.shortest(horizon));
      return Statistical.THETA.fit(history, context).map(simple -> simple.fallingBack(reason));
    }
    return usesCovariates
        ? KnownEffects.around(
            history, horizon, (adjusted, effective) -> learn(adjusted, effective, context))
        : learn(history, List.of(), context);
  }

  /** {@code effective} names the covariates that matter. */
  private Plan<Fitted> learn(History history, List<String> effective, FitContext context) {
    int horizon = context.horizon();

    Function<LevelRule, Plan<FrameSeries.Framed>> framing =
        level -> Plan.run(new FrameSeries(history, effective, horizon, preparer, builder, level));
    return tuning
        .choose(framing, context.seed())
        .then(best -> cover(history, best, context.seed()));
  }

  private Plan<Fitted> cover(History history, Tuning.Choice choice, Seed seed) {
    FrameSeries.Framed framed = choice.framed();
    Criterion criterion = tuning.lagCriterion().under(strategy.isSingleOutput());
    SegmentTrainer trainer =
        new SegmentTrainer(framed.trainingSet(), criterion, choice.learner(), seed);
    List<Fact> facts = new ArrayList<>(Fact.of(framed.preparation()));
    if (framed.framing() instanceof Framing.WithCovariates with) {
      facts.add(0, Fact.CovariatesUsed.of(with.channels()));
    }
    facts.add(new Fact.LevelRemoved(framed.level()));
    facts.add(new Fact.LearnerChosen(choice.learner()));
    boolean allAlike =
        strategy.onlyGroupsSteps()
            && choice.learner() instanceof OneOutputLearner
            && criterion == Criterion.NONE;
    if (allAlike) {
      facts.add(Fact.Flag.RUN_AS_DIRECT);
    }
    Plan<List<Fact>> screened =
        screens
            ? Plan.run(new Screen(history, framed.trainingSet())).uncharged()
            : Plan.done(List.of());
    boolean isNoisy =
        tuning.learners().size() > 1 && choice.learner().equals(tuning.learners().get(0));
    Strategy used =
        allAlike ? Blocks.DIRECT : cutsOnlyCleanSeries && isNoisy ? Blocks.MIMO : strategy;
    return screened
        .map(failed -> Stream.concat(facts.stream(), failed.stream()).toList())
        .then(all -> used.cover(trainer).then(cover -> fitted(framed, cover, all)));
  }

  private static Plan<Fitted> fitted(
      FrameSeries.Framed framed, Strategy.Cover cover, List<Fact> facts) {
    Forecaster model =
        new RegressionForecaster(framed.preparation(), framed.framing(), cover.model());
    FitSummary summary = FitSummary.of(facts, cover, framed.lags().lags());
    SegmentModel first = cover.model().models().get(0);
    return first.regressor().regimes() == 0
        ? Plan.done(new Fitted(model, summary))
        : Plan.run(new ExtractRules(framed, first))
            .map(rules -> new Fitted(model, summary.withRules(rules)));
  }
}
