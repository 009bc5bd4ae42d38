package io.swarmcast.job;

import static java.util.Objects.requireNonNullElse;

import io.swarmcast.pipeline.Split;
import io.swarmcast.planning.PeriodSums;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.CalendarPeriod;
import io.swarmcast.series.Events;
import io.swarmcast.series.Series;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a job gives each series before it is split.
 *
 * @param ahead how far known covariates must reach
 */
record Marks(Events holidays, Bounds bounds, int ahead, @Nullable CalendarPeriod periods) {
  Series marked(InputSeries input) {
    return input.series().with(holidays);
  }

  Bounds boundsOf(InputSeries input) {
    return requireNonNullElse(input.bounds(), bounds);
  }

  Split atEnd(InputSeries input) {
    return Split.atEnd(marked(input), boundsOf(input));
  }

  /** Why it cannot be forecast, if so. It then fails in its place, without any work. */
  Optional<String> obstacle(InputSeries input) {
    return input.isSum()
        ? Optional.empty()
        : CovariateSurvey.lackOfFuture(input.series(), ahead)
            .or(
                () ->
                    Optional.ofNullable(periods)
                        .flatMap(period -> PeriodSums.obstacle(input.series(), ahead, period)));
  }
}
