package io.swarmcast.optimise;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.search.Search;
import io.swarmcast.search.SearchLimits;
import java.util.Locale;

/** Why a search ended. */
@PublicApi
public enum Ending {
  BUDGET,
  STAGNATION,
  TIME_LIMIT;

  @Internal
  public static Ending of(Search search, SearchLimits limits) {
    return search.evaluations() >= limits.evaluations()
        ? BUDGET
        : search.isStagnant() ? STAGNATION : TIME_LIMIT;
  }

  /** As in "time-limit". */
  public String title() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
