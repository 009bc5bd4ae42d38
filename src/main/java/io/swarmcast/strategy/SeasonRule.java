package io.swarmcast.strategy;

import io.swarmcast.core.Settings;
import io.swarmcast.prepare.Gaps;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a series' seasons come from: the user, else its calendar, else its values.
 *
 * @param given null to leave them to each series
 */
public record SeasonRule(@Nullable List<Integer> given) {
  public static SeasonRule from(Settings settings) {
    return new SeasonRule(
        settings.isAuto("season") ? null : settings.integers("season", 1, 1_000_000));
  }

  public Intake intake(Series series) {
    Timeline timeline = series.timeline();
    List<Integer> known =
        (given == null ? timeline.seasons() : given)
            .stream().filter(season -> season > 1).distinct().sorted().toList();
    boolean daily = timeline.calendar() instanceof Calendar.Days && timeline.step() == 1;
    return new Intake(
        Gaps.withoutEmptyEnd(series.values()),
        known,
        given == null && timeline.isBareIndex(),
        daily ? timeline.start() : null);
  }

  public List<Integer> seasonsOf(Series series) {
    return series.gaps() == series.length() ? List.of() : intake(series).settledSeasons();
  }
}
