package io.swarmcast.method.local;

import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MethodSettings;
import io.swarmcast.features.LevelRule;
import io.swarmcast.learn.Learner;
import io.swarmcast.method.local.FrameSeries.Framed;
import io.swarmcast.search.Segment;
import io.swarmcast.select.Criterion;
import io.swarmcast.strategy.ScoreSegment;
import io.swarmcast.strategy.SegmentTrainer;
import io.swarmcast.task.Plan;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * Chooses the learner's variant and the level handling by cross-validation. The first of each is
 * preferred, and another must beat it by a margin, since a narrow win on one series is mostly luck.
 */
public record Tuning(
    List<LevelRule> levels, List<Learner> learners, double margin, Criterion lagCriterion) {
  /** The next learner is tried only if this one cut the error to this share of the last one's. */
  private static final double PROMISING = 0.9;

  /** Without a purge a model can win by remembering nearby targets, so it must win by more. */
  private static final int UNPURGED_DIVISOR = 10;

  private static final Comparator<Rated> BY_ERROR = Comparator.comparingDouble(Rated::error);

  public static Tuning from(Settings settings, List<Learner> learners) {
    return new Tuning(
        settings.get(MethodSettings.PREPARE_LEVEL).stream()
            .map(rule -> Settings.constant(rule, LevelRule.class))
            .toList(),
        learners,
        settings.get(MethodSettings.VALIDATION_MARGIN),
        settings.get(MethodSettings.LAGS_SELECTION, Criterion.class));
  }

  /** A framing and a learner. */
  record Choice(Framed framed, Learner learner) {}

  private record Rated(Choice choice, double error) {}

  Plan<Choice> choose(Function<LevelRule, Plan<Framed>> framing, Seed seed) {
    Plan<Choice> preferred =
        framing.apply(levels.get(0)).map(framed -> new Choice(framed, learners.get(0)));
    return learners.size() == 1 && levels.size() == 1
        ? preferred
        : preferred
            .then(choice -> rate(choice, seed))
            .then(first -> challenge(first, framing, seed));
  }

  private Plan<Choice> challenge(
      Rated preferred, Function<LevelRule, Plan<Framed>> framing, Seed seed) {

    boolean purged = preferred.choice.framed.trainingSet().purged();
    double bar = (purged ? 1 - margin : (1 - margin) / UNPURGED_DIVISOR) * preferred.error;
    // Another level is worth its cost only on a series that has shown clean dynamics.
    return lighter(preferred, 1, seed)
        .then(
            best ->
                learners.size() > 1 && best.error >= bar
                    ? Plan.done(best)
                    : otherLevels(best, framing, seed))
        .map(best -> best.error < bar ? best.choice : preferred.choice);
  }

  private Plan<Rated> lighter(Rated last, int next, Seed seed) {
    if (next == learners.size()) {
      return Plan.done(last);
    }
    double bar = PROMISING * last.error;
    return rate(new Choice(last.choice.framed, learners.get(next)), seed)
        .then(rated -> rated.error < bar ? lighter(rated, next + 1, seed) : Plan.done(last));
  }

  private Plan<Rated> otherLevels(
      Rated best, Function<LevelRule, Plan<Framed>> framing, Seed seed) {
    Function<Framed, Plan<Rated>> rating =
        framed -> rate(new Choice(framed, best.choice.learner), seed);
    return Plan.each(levels.subList(1, levels.size()), level -> framing.apply(level).then(rating))
        .map(others -> others.stream().reduce(best, BinaryOperator.minBy(BY_ERROR)));
  }

  /** Cross-validates a choice on the first third of the horizon, where clean dynamics show. */
  private static Plan<Rated> rate(Choice choice, Seed seed) {
    SegmentTrainer trainer =
        new SegmentTrainer(choice.framed.trainingSet(), Criterion.NONE, choice.learner, seed);
    return Plan.run(new ScoreSegment(trainer, new Segment(0, (trainer.horizon() + 2) / 3), true))
        .map(error -> new Rated(choice, error));
  }
}
