package io.swarmcast.strategy;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.prepare.Gaps;
import io.swarmcast.prepare.SeasonFinder;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Seasons;
import io.swarmcast.task.Task;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Settles a series' seasons and fills its gaps.
 *
 * @param findSeasons true to look for the seasons in the values
 */
public record Intake(
    double[] values, List<Integer> seasons, boolean findSeasons, @Nullable Long firstDay)
    implements Task<History> {
  @Override
  public History run(Workspace workspace) {
    List<Integer> found = settledSeasons();
    return new History(Gaps.fill(values, Seasons.shortest(found)), found, firstDay);
  }

  /** A season that could be a day gets its week too, where the values show one. */
  List<Integer> settledSeasons() {
    List<Integer> found = findSeasons ? SeasonFinder.find(Gaps.fill(values, 1)) : seasons;
    boolean dayAlone = found.size() == 1 && Calendar.couldBeADay(found.get(0));
    return dayAlone && SeasonFinder.repeatsWeekly(Gaps.fill(values, found.get(0)), found.get(0))
        ? List.of(found.get(0), 7 * found.get(0))
        : found;
  }
}
