package io.swarmcast.job;

import io.swarmcast.backtest.Backtest;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.covariate.Holidays;
import io.swarmcast.method.catalog.Methods;
import io.swarmcast.pipeline.FitOptions;
import io.swarmcast.pipeline.Pipeline;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.HierarchySpec;
import io.swarmcast.series.Series;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What is checked of every request when it is built. */
final class RequestChecks {

  private RequestChecks() {}

  static void checkHorizon(int horizon) {
    if (horizon < 1 || horizon > FitOptions.MAX_HORIZON) {
      throw RefusedException.of(
          "the horizon cannot be %d. Give the number of steps to forecast, from 1 to %d.",
          horizon, FitOptions.MAX_HORIZON);
    }
  }

  /** Returns the series without the missing values that start them. */
  static List<Series> checked(List<Series> series, int horizon, Settings settings) {
    checkHorizon(horizon);
    Pipeline.of(FitOptions.from(settings, List.of(), 1, horizon, false), settings);
    Backtest.from(settings);
    Bounds.from(settings);
    Methods.check(settings);
    HierarchySpec.from(settings);

    settings.get(JobSettings.HOLIDAYS).ifPresent(Holidays::of);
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
}
