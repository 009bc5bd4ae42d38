package io.swarmcast.planning;

import io.swarmcast.pipeline.FitOptions;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Covariates;
import io.swarmcast.series.Event;
import io.swarmcast.series.Events;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts series onto one another's timelines. */
final class Splicing {
  /** Business days beside all days still pass for one frequency. */
  private static final double MAX_STEP_RATIO = 1.5;

  private Splicing() {}

  static boolean fit(Timeline one, Timeline other) {
    double ratio = one.meanStep() / other.meanStep();
    return one.isDated() == other.isDated() && ratio < MAX_STEP_RATIO && 1 / ratio < MAX_STEP_RATIO;
  }

  /** The time of a series' last step. */
  static long endOf(Series series) {
    return series.timeline().timeOf(series.length() - 1L);
  }

  static int valuesIn(Series series) {
    return series.length() - series.gaps();
  }

  /**
   * For each of so many steps of a timeline, the series' own position; negative where it has none.
   */
  private static int[] positions(Series series, Timeline timeline, int count) {
    Timeline own = series.timeline();
    if (own.calendar().equals(timeline.calendar()) && own.step() == timeline.step()) {
      long offset = own.nearest(timeline.timeOf(0));
      return IntStream.range(0, count)
          .map(at -> (int) Math.max(-1, Math.min(offset + at, Integer.MAX_VALUE / 2)))
          .toArray();
    }
    double slack = timeline.meanStep() / 2;
    return IntStream.range(0, count)
        .map(
            at -> {
              long position = own.nearest(timeline.timeOf(at));
              return Math.abs(own.timeOf(position) - timeline.timeOf(at)) <= slack
                  ? (int) position
                  : -1;
            })
        .toArray();
  }

  /** NaN where the series has none. */
  static double[] valuesOn(Series series, Timeline timeline, int count) {
    return Vectors.at(
        positions(series, timeline, count),
        at -> at >= 0 && at < series.length() ? series.value(at) : Double.NaN);
  }

  /** A series that lends its covariates, from a position of the new timeline on. */
  record Source(Series series, int from) {}

  /**
   * A series with these values. Each cell of a covariate comes from the first source that knows it,
   * and it has the events of all.
   */
  static Series spliced(String id, Timeline timeline, double[] values, List<Source> sources) {
    Series series = Series.of(id, timeline, values);
    Map<String, Covariate> columns = new TreeMap<>();
    for (Source source : sources) {
      for (Covariate column : source.series.covariates().columns()) {
        columns.merge(
            column.name(), column, (one, next) -> one.categories().isEmpty() ? next : one);
      }
      Events events = source.series.covariates().events();
      Set<Event> had = series.covariates().events().stream().collect(Collectors.toSet());
      series = series.with(had.isEmpty() ? events : events.where(event -> !had.contains(event)));
    }
    for (Covariate kind : columns.values()) {
      series = series.with(column(kind, timeline, values.length, sources));
    }
    return sources.get(0).series.isPercent() ? series.inPercent() : series;
  }

  private static Covariate column(
      Covariate kind, Timeline timeline, int length, List<Source> sources) {
    int size =
        switch (kind.role()) {
          case STATIC -> 1;
          case PAST -> length;
          case KNOWN ->
              sources.stream()
                  .mapToInt(source -> reachOf(source.series, kind.name(), timeline, length))
                  .reduce(length, Math::max);
        };
    double[] numbers = Vectors.filled(size, Double.NaN);
    String[] labels = new String[size];
    for (Source source : sources) {
      Covariates all = source.series.covariates();
      Covariate own = all.named(kind.name()).orElse(null);
      boolean isStatic = kind.role() == Covariate.Role.STATIC;
      int[] positions = isStatic ? new int[1] : positions(source.series, timeline, size);
      for (int at = isStatic ? 0 : Math.max(0, source.from); own != null && at < size; at++) {
        if (Double.isNaN(numbers[at])
            && positions[at] >= 0
            && !Double.isNaN(all.at(own, positions[at]))) {
          numbers[at] = all.at(own, positions[at]);
          labels[at] = own.label(numbers[at]);
        }
      }
    }
    return kind.categories().isEmpty()
        ? kind.withValues(numbers)
        : Covariate.ofLabels(kind.name(), kind.role(), Arrays.asList(labels));
  }

  /**
   * How many steps of a timeline a series' known covariate reaches to, and no further than any
   * horizon.
   */
  private static int reachOf(Series series, String covariate, Timeline timeline, int length) {
    return series
        .covariates()
        .named(covariate)
        .map(
            column ->
                timeline.nearest(series.timeline().timeOf(series.covariates().length(column) - 1L))
                    + 1)
        .map(reach -> (int) Math.max(0, Math.min(reach, (long) length + FitOptions.MAX_HORIZON)))
        .orElse(0);
  }
}
