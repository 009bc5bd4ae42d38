package io.swarmcast.job;

import io.swarmcast.core.Settings;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.pipeline.Reconciliation;
import io.swarmcast.pipeline.Split;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Workflow;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The series that a request works on: the user's own or, with a hierarchy, those and their sums.
 *
 * @param plain without anything that the request adds for its models
 * @param marked with holidays, and a hierarchy's keys
 * @param bounds for each series
 */
record JobSeries(
    @Nullable Hierarchy hierarchy,
    Reconciler.Rule rule,
    List<Series> plain,
    List<Series> marked,
    List<Bounds> bounds) {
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
        Reconciler.Rule.from(settings),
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
    return Indices.map(marked.size(), index -> Split.atEnd(marked.get(index), bounds.get(index)));
  }

  Workflow<List<SplitOutcome>> reconcile(List<SplitOutcome> fits) {
    return Reconciliation.of(hierarchy, rule, fits);
  }
}
