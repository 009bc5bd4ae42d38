package io.swarmcast.prepare;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.History;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a series' seasons come from: the user, else its calendar, else its values.
 *
 * @param given null to leave them to each series
 */
public record SeasonRule(@Nullable List<Integer> given) {
  public static SeasonRule from(Settings settings) {
    return new SeasonRule(settings.get(JobSettings.SEASON).orElse(null));
  }

  public List<Integer> seasonsOf(Series series) {
    return series.gaps() == series.length() ? List.of() : seasonsOf(series.history());
  }

  /** The seasons of a history. One that could be a day gets its week, if the values show it. */
  public List<Integer> seasonsOf(History observed) {
    double[] values = Vectors.withoutEmptyEnd(observed.values());
    Timeline timeline = observed.timeline();
    List<Integer> found =
        given == null && timeline.isBareIndex()
            ? SeasonFinder.find(Gaps.fill(values, 1))
            : (given == null ? timeline.seasons() : given)
                .stream().filter(season -> season > 1).distinct().sorted().toList();
    int day = found.size() == 1 ? found.get(0) : 1;
    return Calendar.couldBeADay(day)
            && SeasonFinder.hasSeason(Gaps.fill(values, day), 7 * day, found)
        ? List.of(day, 7 * day)
        : found;
  }
}
