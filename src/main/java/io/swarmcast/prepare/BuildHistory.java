package io.swarmcast.prepare;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.series.History;
import io.swarmcast.series.Seasons;
import io.swarmcast.task.Task;
import java.util.List;

/** Settles the seasons of a series, drops its empty end and fills its gaps. */
public record BuildHistory(History observed, SeasonRule rule) implements Task<History> {
  @Override
  public History run(Workspace workspace) {
    List<Integer> seasons = rule.seasonsOf(observed);
    return observed
        .withSeasons(seasons)
        .withValues(Gaps.fill(Gaps.withoutEmptyEnd(observed.values()), Seasons.shortest(seasons)));
  }
}
