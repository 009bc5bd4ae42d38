package io.swarmcast.job;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.series.Series;
import io.swarmcast.strategy.Fitted;
import io.swarmcast.strategy.History;
import io.swarmcast.strategy.SeasonRule;
import io.swarmcast.task.Plan;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The settings that every kind of job reads. */
record JobOptions(Seed seed, SeasonRule seasons, boolean allowNegative) {
  static final int LONGEST_HORIZON = 10_000;

  static JobOptions from(Settings settings) {
    return new JobOptions(
        new Seed(settings.whole("seed", Long.MIN_VALUE, Long.MAX_VALUE)),
        SeasonRule.from(settings),
        settings.flag("allow-negative"));
  }

  /** Checks what every request holds, and drops the missing values that start a series. */
  static List<Series> checked(List<Series> series, int horizon, Settings settings) {
    checkHorizon(horizon);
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

  static void checkHorizon(int horizon) {
    if (horizon < 1 || horizon > LONGEST_HORIZON) {
      throw new RefusedException(
          Text.format(
              "the horizon cannot be %d. Give the number of steps to forecast, from 1 to %d.",
              horizon, LONGEST_HORIZON));
    }
  }

  Plan<History> intake(Series series) {
    if (series.gaps() == series.length()) {
      throw new RefusedException("it has no values");
    }
    return Plan.run(seasons.intake(series));
  }

  Seed seedOf(Series series, int repeat) {
    return seed.with(series.id()).with(repeat);
  }

  SeriesModel model(Fitted fitted, History history) {
    return new SeriesModel(fitted.forecaster(), history.season(), allowNegative);
  }
}
