package io.swarmcast.job;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.series.Series;
import io.swarmcast.strategy.History;
import io.swarmcast.strategy.SeasonRule;
import io.swarmcast.task.Plan;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings that every kind of job reads.
 *
 * @param levels of the intervals, as percentages in ascending order
 * @param calibrates true if intervals are wanted, now or from a saved model
 */
record JobOptions(
    Seed seed,
    SeasonRule seasons,
    boolean allowNegative,
    int mostValues,
    List<Double> levels,
    boolean calibrates,
    @Nullable Duration timeLimit) {
  static final int LONGEST_HORIZON = 10_000;

  static JobOptions from(Settings settings) {
    List<Double> levels =
        settings.text("level").isEmpty()
            ? List.of()
            : settings.numbers("level", 1, 99.99).stream().distinct().sorted().toList();
    return new JobOptions(
        new Seed(settings.whole("seed", Long.MIN_VALUE, Long.MAX_VALUE)),
        SeasonRule.from(settings),
        settings.flag("allow-negative"),
        settings.integer("max-history", 100, 100_000_000),
        levels,
        !levels.isEmpty() || settings.flag("keep-model"),
        settings.isNone("time-limit") ? null : settings.duration("time-limit"));
  }

  /** Checks what every request holds, and drops the missing values that start a series. */
  static List<Series> checked(List<Series> series, int horizon, Settings settings) {
    if (horizon < 1 || horizon > LONGEST_HORIZON) {
      throw new RefusedException(
          Text.format(
              "the horizon cannot be %d. Give the number of steps to forecast, from 1 to %d.",
              horizon, LONGEST_HORIZON));
    }
    from(settings);
    Backtest.from(settings);
    Methods.check(settings);
    if (series.isEmpty()) {
      throw new RefusedException("the job has no series. Give it at least one.");
    }
    Set<String> ids = new HashSet<>();
    for (Series one : series) {
      if (!ids.add(one.id())) {
        throw new RefusedException(
            "two series have the id " + Text.quote(one.id()) + ". Give each its own.");
      }
    }
    return series.stream().map(Series::fromFirstValue).toList();
  }

  Plan<History> intake(Case one) {
    Series training = one.trainingPart(mostValues);
    if (training.gaps() == training.length()) {
      throw new RefusedException("it has no values");
    }
    return Plan.run(seasons.intake(training));
  }

  Seed seedOf(Series series, int repeat) {
    return seed.with(series.id()).with(repeat);
  }
}
