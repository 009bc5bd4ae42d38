package io.swarmcast.strategy;

import io.swarmcast.core.Text;
import io.swarmcast.model.Learned;
import io.swarmcast.prepare.Preparer;
import io.swarmcast.select.Criterion;
import io.swarmcast.task.Plan;
import java.util.ArrayList;
import java.util.List;

/** The method {@code STRATEGY:LEARNER}: prepare, tune, and let the strategy cover the horizon. */
public record Learning(Strategy strategy, Tuning tuning, Preparer preparer, Windowing windowing)
    implements Method {
  @Override
  public Plan<Fitted> fit(History history, Brief brief) {
    int horizon = brief.horizon();
    if (history.isConstant()) {
      return Plan.done(Fitted.constant());
    }
    if (history.values().length < Windowing.shortest(horizon)) {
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
                strategy
                    .cover(
                        new Problem(
                            choice.framed().windows(), criterion, choice.learner(), brief.seed()))
                    .map(cover -> fitted(choice, cover)));
  }

  private static Fitted fitted(Tuning.Choice choice, Strategy.Cover cover) {
    FrameSeries.Framed framed = choice.framed();
    List<String> choices = new ArrayList<>(framed.preparation().describe());
    choices.add(framed.level().describe());
    choices.add(choice.learner().describe());
    return new Fitted(
        new Learned(framed.preparation(), framed.framing(), cover.model()),
        Account.of(choices, cover, framed.framing().lags()));
  }
}
