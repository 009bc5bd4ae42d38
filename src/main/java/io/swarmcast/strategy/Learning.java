package io.swarmcast.strategy;

import io.swarmcast.core.Seed;
import io.swarmcast.core.Text;
import io.swarmcast.model.Learned;
import io.swarmcast.model.SeasonalNaive;
import io.swarmcast.prepare.Preparer;
import io.swarmcast.task.Plan;
import java.util.ArrayList;
import java.util.List;

/** The method {@code STRATEGY:LEARNER}: prepare, tune, and let the strategy cover the horizon. */
public record Learning(Strategy strategy, Tuning tuning, Preparer preparer, Windowing windowing)
    implements Method {
  @Override
  public Plan<Fitted> fit(History history, int horizon, Seed seed) {
    if (history.isConstant()) {
      return Plan.done(
          new Fitted(
              new SeasonalNaive(1),
              Account.of("naive").fallingBack("constant, so naive was used")));
    }
    if (history.values().length < Windowing.shortest(horizon)) {
      return new Naive(true)
          .fit(history, horizon, seed)
          .map(
              simple ->
                  new Fitted(
                      simple.forecaster(),
                      simple
                          .account()
                          .fallingBack(
                              Text.format(
                                  "under the %d values needed to learn this horizon, so %s was used",
                                  Windowing.shortest(horizon),
                                  simple.account().choices().get(0)))));
    }
    return Plan.run(new FrameSeries(history, horizon, preparer, windowing, tuning.levels()))
        .then(framings -> tuning.choose(framings, seed))
        .then(
            choice ->
                strategy
                    .cover(
                        new Problem(
                            choice.framed().windows(),
                            tuning.lagCriterion().under(strategy.isSingleOutput()),
                            choice.problem().learner(),
                            seed))
                    .map(cover -> fitted(choice, cover)));
  }

  private static Fitted fitted(Tuning.Choice choice, Strategy.Cover cover) {
    FrameSeries.Framed framed = choice.framed();
    List<String> choices = new ArrayList<>(framed.preparation().describe());

    choices.add(framed.level().describe());
    choices.add(choice.problem().learner().describe());
    return new Fitted(
        new Learned(framed.preparation(), framed.framing(), cover.model()),
        Account.of(choices, cover, framed.framing().lags()));
  }
}
