package io.swarmcast.strategy;

import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.learn.Learner;
import io.swarmcast.search.Segment;
import io.swarmcast.select.Criterion;
import io.swarmcast.task.Plan;
import java.util.Collections;
import java.util.List;

/**
 * Chooses the level handling and the learner's variant by cross-validation. The first of each is
 * preferred, and another must beat it by a margin, since a narrow win on one series is mostly luck.
 */
public record Tuning(
    List<LevelRule> levels, List<Learner> learners, double margin, Criterion lagCriterion) {
  public static Tuning from(Settings settings, List<Learner> learners) {
    return new Tuning(
        settings.choices("prepare.level", LevelRule.class),
        learners,
        settings.number("validation.margin", 0, 1),
        settings.choice("lags.selection", Criterion.class));
  }

  /** A framing and the problem that it poses. */
  record Choice(FrameSeries.Framed framed, Problem problem) {}

  Plan<Choice> choose(List<FrameSeries.Framed> framings, Seed seed) {
    List<Choice> byLevel =
        framings.stream().map(framed -> choice(framed, learners.get(0), seed)).toList();
    return best(byLevel)
        .then(
            first ->
                best(
                    learners.stream()
                        .map(learner -> choice(first.framed(), learner, seed))
                        .toList()));
  }

  private static Choice choice(FrameSeries.Framed framed, Learner learner, Seed seed) {
    return new Choice(framed, new Problem(framed.windows(), Criterion.NONE, learner, seed));
  }

  private Plan<Choice> best(List<Choice> choices) {
    if (choices.size() == 1) {
      return Plan.done(choices.get(0));
    }
    Segment whole = new Segment(0, choices.get(0).problem().horizon());
    return Plan.runAll(choices.stream().map(choice -> choice.problem().score(whole)).toList())
        .map(
            errors -> {
              double least = Collections.min(errors);
              // Without a purge, a model can win by remembering its neighbours' targets.
              double bar =
                  choices.get(0).problem().windows().purged() ? 1 - margin : (1 - margin) / 10;
              return choices.get(least < bar * errors.get(0) ? errors.indexOf(least) : 0);
            });
  }
}
