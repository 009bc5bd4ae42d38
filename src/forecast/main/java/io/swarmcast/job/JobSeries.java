package io.swarmcast.job;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.covariate.Holidays;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.pipeline.Reconciliation;
import io.swarmcast.pipeline.Split;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The series that a request works on: the user's own or, with a hierarchy, those and their sums.
 *
 * @param plain without anything that the request adds for its models
 * @param marked with holidays, and a hierarchy's keys
 * @param bounds for each series
 * @param obstacles by id, why some series cannot be forecast
 */
record JobSeries(
    @Nullable Hierarchy hierarchy,
    Reconciler.Rule rule,
    List<Series> plain,
    List<Series> marked,
    List<Bounds> bounds,
    Map<String, String> obstacles) {
  /**
   * {@code ahead} is how far known covariates must reach, and {@code horizon} how far holidays do.
   */
  static JobSeries of(
      List<Series> given, int ahead, int horizon, Holidays.Edition edition, Settings settings) {
    Hierarchy hierarchy = Hierarchy.of(given, ahead, settings);
    List<Series> plain = hierarchy == null ? given : hierarchy.series();
    // Only the parts, since a refusal should name the series that the user can mend.
    List<Series> parts =
        hierarchy == null ? given : plain.subList(hierarchy.matrix().sums(), plain.size());
    CovariateChecks.check(parts, settings);
    Map<String, String> obstacles = new LinkedHashMap<>();
    parts.forEach(
        one ->
            CovariateChecks.lackOfFuture(one, ahead)
                .ifPresent(why -> obstacles.put(one.id(), why)));
    if (!obstacles.isEmpty()
        && parts.stream()
            .allMatch(one -> obstacles.containsKey(one.id()) || one.gaps() == one.length())) {
      Map.Entry<String, String> first = obstacles.entrySet().iterator().next();
      throw RefusedException.of("series %s: %s.", Text.quote(first.getKey()), first.getValue());
    }
    Bounds bounds = Bounds.from(settings);
    return new JobSeries(
        hierarchy,
        Reconciler.Rule.from(settings),
        plain,
        CovariateChecks.withHolidays(
            hierarchy == null ? given : hierarchy.keyed(), horizon, edition, settings),
        hierarchy == null
            ? Collections.nCopies(given.size(), bounds)
            : hierarchy.boundsOfEach(bounds),
        obstacles);
  }

  Map<String, Series> byId() {
    return marked.stream().collect(Collectors.toMap(Series::id, one -> one));
  }

  /**
   * Forecasts each series from its end. Those with an obstacle fail in their places, without any
   * work.
   */
  Workflow<List<SplitOutcome>> fromTheEnd(
      Function<List<Split>, Workflow<List<SplitOutcome>>> forecast) {
    List<Split> all =
        Indices.map(marked.size(), index -> Split.atEnd(marked.get(index), bounds.get(index)));
    return forecast
        .apply(all.stream().filter(split -> !obstacles.containsKey(split.id())).toList())
        .map(
            outcomes -> {
              Iterator<SplitOutcome> made = outcomes.iterator();
              List<SplitOutcome> inOrder = new ArrayList<>();
              for (Split split : all) {
                String why = obstacles.get(split.id());
                inOrder.add(
                    why == null
                        ? made.next()
                        : new SplitOutcome(split, () -> new Outcome.Failed<>(why)));
              }
              return inOrder;
            });
  }

  Workflow<List<SplitOutcome>> reconcile(List<SplitOutcome> fits) {
    return Reconciliation.of(hierarchy, rule, fits);
  }
}
