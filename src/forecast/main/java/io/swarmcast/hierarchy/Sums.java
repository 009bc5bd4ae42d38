package io.swarmcast.hierarchy;

import io.swarmcast.series.Covariate;
import io.swarmcast.series.Covariates;
import io.swarmcast.series.Event;
import io.swarmcast.series.Events;
import io.swarmcast.series.Seasons;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Adds up the bottom series of a hierarchy, which all end together. */
final class Sums {
  private Sums() {}

  /**
   * The sum of some parts. Each is zero before its start. For a gap, the value a season earlier
   * stands in, or else the last one; never a later one, which a backtest must not see.
   */
  static Series of(String id, List<Series> parts, CommonTimeline timeline) {
    int length = parts.stream().mapToInt(Series::length).max().orElseThrow();
    Timeline own = timeline.from(timeline.length() - length);
    int season = Seasons.shortest(own.seasons());
    double[] total = new double[length];
    double[] seenLessGuessed = new double[length];
    boolean[] seen = new boolean[length];
    for (Series part : parts) {
      double[] values = part.history().values();
      double last = 0;
      for (int t = 0, at = length - values.length; t < values.length; t++, at++) {
        boolean known = !Double.isNaN(values[t]);
        last = known ? values[t] : last;
        double value =
            known || t < season || Double.isNaN(values[t - season]) ? last : values[t - season];
        total[at] += value;
        seenLessGuessed[at] += known ? Math.abs(value) : -Math.abs(value);
        seen[at] |= known;
      }
    }
    Arrays.setAll(total, t -> seen[t] && seenLessGuessed[t] >= 0 ? total[t] : Double.NaN);
    Series sum = Series.of(id, own, total);
    Map<String, Covariate> byName = new TreeMap<>();
    for (Series part : parts) {
      for (Covariate column : part.covariates().columns()) {
        byName.merge(column.name(), column, (one, next) -> one.categories().isEmpty() ? next : one);
      }
    }
    for (Covariate column : byName.values()) {
      sum = sum.with(covariate(column, parts, length));
    }
    return sum.with(sharedEvents(parts)).fromFirstValue();
  }

  /** The mean of a number over the parts that have it, and a category where they all agree. */
  private static Covariate covariate(Covariate kind, List<Series> parts, int length) {
    int ahead = parts.stream().mapToInt(part -> stepsAhead(part, kind.name())).max().orElse(0);
    int size =
        switch (kind.role()) {
          case STATIC -> 1;
          case PAST -> length;
          case KNOWN -> length + ahead;
        };
    double[] totals = new double[size];
    int[] counts = new int[size];
    String[] labels = new String[size];
    for (Series part : parts) {
      Covariate column = part.covariates().named(kind.name()).orElse(null);
      int start = kind.role() == Covariate.Role.STATIC ? 0 : length - part.length();
      for (int at = start; column != null && at < size; at++) {
        double value = part.covariates().at(column, at - start);
        if (!Double.isNaN(value)) {
          String label = column.label(value);
          labels[at] = counts[at]++ == 0 || labels[at].equals(label) ? label : "";
          totals[at] += value;
        }
      }
    }
    return kind.categories().isEmpty()
        ? kind.withValues(Vectors.of(size, at -> totals[at] / counts[at]))
        : Covariate.ofLabels(kind.name(), kind.role(), Arrays.asList(labels));
  }

  private static int stepsAhead(Series part, String covariate) {
    Covariates all = part.covariates();
    return all.named(covariate).map(column -> all.length(column) - part.length()).orElse(0);
  }

  /** The events that at least half of the parts have. */
  private static Events sharedEvents(List<Series> parts) {
    List<Events> all = parts.stream().map(part -> part.covariates().events()).toList();
    List<Events.Shared> common =
        all.get(0).shared().stream()
            .filter(list -> all.stream().allMatch(one -> one.shared().contains(list)))
            .toList();
    Map<Event, Integer> counts = new LinkedHashMap<>();
    for (Events one : all) {
      new Events(one.shared().stream().filter(list -> !common.contains(list)).toList(), one.own())
          .stream().distinct().forEach(event -> counts.merge(event, 1, Integer::sum));
    }
    counts.values().removeIf(count -> 2 * count < parts.size());
    return new Events(common, List.of()).and(Events.of(List.copyOf(counts.keySet())));
  }
}
