package io.swarmcast.job;

import io.swarmcast.core.Settings;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.pipeline.Split;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Series;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The series that a request works on: the user's own or, with a hierarchy, those and their sums.
 *
 * @param plain without anything that the request adds for its models
 * @param marked with holidays, and a hierarchy's keys
 * @param bounds for each series
 */
record JobSeries(
    @Nullable Hierarchy hierarchy, List<Series> plain, List<Series> marked, List<Bounds> bounds) {
  /**
   * {@code ahead} is how far known covariates must reach, and {@code horizon} how far holidays do.
   */
  static JobSeries of(List<Series> given, int ahead, int horizon, Settings settings) {
    Hierarchy hierarchy = Hierarchy.of(given, ahead, settings);
    List<Series> plain = hierarchy == null ? given : hierarchy.series();
    // Only the parts, since a refusal should name the series that the user can mend.
    CovariateChecks.check(
        hierarchy == null ? given : plain.subList(hierarchy.matrix().sums(), plain.size()),
        ahead,
        settings);
    Bounds bounds = Bounds.from(settings);
    return new JobSeries(
        hierarchy,
        plain,
        CovariateChecks.withHolidays(
            hierarchy == null ? given : hierarchy.keyed(), horizon, settings),
        hierarchy == null
            ? Collections.nCopies(given.size(), bounds)
            : hierarchy.boundsOfEach(bounds));
  }

  Map<String, Series> byId() {
    return marked.stream().collect(Collectors.toMap(Series::id, one -> one));
  }

  /** All values are learned from. */
  List<Split> atEnd() {
    return IntStream.range(0, marked.size())
        .mapToObj(index -> Split.atEnd(marked.get(index), bounds.get(index)))
        .toList();
  }
}
