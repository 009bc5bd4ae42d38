package io.swarmcast.strategy;

import io.swarmcast.core.Text;
import io.swarmcast.learn.OneOutputLearner;
import io.swarmcast.model.Learned;
import io.swarmcast.model.SegmentModel;
import io.swarmcast.prepare.Preparer;
import io.swarmcast.select.Criterion;
import io.swarmcast.task.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The method {@code STRATEGY:LEARNER}: prepare, tune, and let the strategy cover the horizon.
 *
 * @param screens notes whether the series passes the {@link Screen}
 */
public record Learning(
    Strategy strategy, Tuning tuning, Preparer preparer, Windowing windowing, boolean screens)
    implements Method {
  @Override
  public boolean suits(History history, Brief brief) {
    return history.values().length >= Windowing.shortest(brief.horizon());
  }

  @Override
  public Plan<Fitted> fit(History history, Brief brief) {
    int horizon = brief.horizon();
    if (history.isConstant()) {
      return Plan.done(Fitted.constant());
    }
    if (!suits(history, brief)) {
      return Statistical.THETA
          .fit(history, brief)
          .map(
              simple ->
                  simple.fallingBack(
                      Text.format(
                          "under the %d values needed to learn this horizon, so theta was used",
                          Windowing.shortest(horizon))));
    }
    Criterion criterion = tuning.lagCriterion().under(strategy.isSingleOutput());
    return tuning
        .choose(
            level -> Plan.run(new FrameSeries(history, horizon, preparer, windowing, level)),
            brief.seed())
        .then(
            choice ->
                cover(
                    history,
                    choice,
                    new Problem(
                        choice.framed().windows(), criterion, choice.learner(), brief.seed())));
  }

  private Plan<Fitted> cover(History history, Tuning.Choice choice, Problem problem) {
    FrameSeries.Framed framed = choice.framed();
    List<String> choices = new ArrayList<>(framed.preparation().describe());
    choices.add(framed.level().describe());
    choices.add(choice.learner().describe());
    boolean allAlike =
        strategy.onlyGroupsSteps()
            && choice.learner() instanceof OneOutputLearner
            && problem.lagCriterion() == Criterion.NONE;
    if (allAlike) {
      choices.add("run as direct, since this learner fits each step alone");
    }
    Plan<List<String>> screened =
        screens
            ? Plan.run(new Screen(history, framed.windows())).uncharged()
            : Plan.done(List.of());
    return screened.then(
        failed ->
            (allAlike ? Blocks.DIRECT : strategy)
                .cover(problem)
                .then(
                    cover ->
                        explained(
                                framed,
                                cover,
                                Account.of(
                                    Stream.concat(choices.stream(), failed.stream()).toList(),
                                    cover,
                                    framed.framing().lags()))
                            .map(
                                account ->
                                    new Fitted(
                                        new Learned(
                                            framed.preparation(), framed.framing(), cover.model()),
                                        account))));
  }

  private static Plan<Account> explained(
      FrameSeries.Framed framed, Strategy.Cover cover, Account account) {
    SegmentModel first = cover.model().models().get(0);
    return first.regressor().regimes() == 0
        ? Plan.done(account)
        : Plan.run(new Rules.Explain(framed, first)).map(account::explainedBy);
  }
}
