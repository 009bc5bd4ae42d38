package io.swarmcast.report;

import io.swarmcast.core.Text;
import io.swarmcast.covariate.Holidays;
import io.swarmcast.job.Forecast;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.review.LapsedEvents;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Covariates;
import io.swarmcast.series.Event;
import io.swarmcast.series.Events;
import io.swarmcast.series.Periods;
import io.swarmcast.series.Series;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Says what became of the covariates and events: which were ignored, unknown in places, new in the
 * horizon, or of no use.
 *
 * @param distinctValues enough of each covariate's values in the histories to tell whether it
 *     varies
 * @param seen the categories and events of the histories, and {@code ahead} those of the horizons
 */
record CovariateNotes(
    Map<String, Integer> unknownValues,
    Map<String, Set<Object>> distinctValues,
    Set<String> seen,
    Set<String> ahead,
    Set<String> lapsed,
    Set<String> used,
    Set<CovariateNotes.Mark> marks) {
  private static final int LISTED = 5;

  /** What holds for some series. */
  enum Mark {
    GIVEN,
    IGNORED,
    /** A saved model keeps its facts only in words, so what it uses is not known. */
    RECORDED
  }

  CovariateNotes() {
    this(
        new TreeMap<>(),
        new TreeMap<>(),
        new HashSet<>(),
        new TreeSet<>(),
        new TreeSet<>(),
        new HashSet<>(),
        EnumSet.noneOf(Mark.class));
  }

  static CovariateNotes of(List<Forecast> forecasts) {
    CovariateNotes notes = new CovariateNotes();
    forecasts.forEach(notes::add);
    return notes;
  }

  private void add(Forecast forecast) {
    Covariates covariates = forecast.history().covariates();
    if (covariates.isEmpty()) {
      return;
    }
    if (covariates.columns().size() + covariates.events().size() > forecast.keys().size()) {
      marks.add(Mark.GIVEN);
    }
    if (forecast.summary().facts().contains(Fact.Flag.COVARIATES_IGNORED)) {
      marks.add(Mark.IGNORED);
      return;
    }
    scanColumns(forecast);
    scanEvents(forecast);
    LapsedEvents.of(forecast.history().history(), forecast.summary())
        .forEach((name, last) -> lapsed.add(Text.quote(name) + " (last on " + last + ")"));
    forecast.summary().covariatesUsed().forEach(used::add);
    if (forecast.summary().isRecorded()) {
      marks.add(Mark.RECORDED);
    }
  }

  void include(CovariateNotes later) {
    later.unknownValues.forEach((name, count) -> unknownValues.merge(name, count, Integer::sum));
    later.distinctValues.forEach(
        (name, values) -> {
          Set<Object> distinct = distinctValues.computeIfAbsent(name, unseen -> new HashSet<>());
          values.stream().takeWhile(any -> distinct.size() < 2).forEach(distinct::add);
        });
    seen.addAll(later.seen);
    ahead.addAll(later.ahead);
    lapsed.addAll(later.lapsed);
    used.addAll(later.used);
    marks.addAll(later.marks);
  }

  List<String> lines(String method) {
    if (!marks.contains(Mark.GIVEN) || marks.contains(Mark.IGNORED)) {
      return marks.contains(Mark.GIVEN) ? List.of(ignoredBy(method)) : List.of();
    }
    List<String> lines = new ArrayList<>();
    unknownValues.forEach(
        (name, count) ->
            lines.add(
                Text.format(
                    "The covariate %s has %s, for which its usual level stands in.",
                    Text.quote(name), Text.count(count, "unknown value"))));
    ahead.removeAll(seen);
    if (!ahead.isEmpty()) {
      lines.add("Never seen before, and so without effect: " + Text.some(ahead, LISTED) + ".");
    }
    if (!lapsed.isEmpty()) {
      lines.add(
          "No date ahead, and so left out of the forecast: the event "
              + Text.some(lapsed, LISTED)
              + ". If it comes again, give its dates with --events.");
    }
    distinctValues.forEach(
        (name, distinct) -> {
          if (!used.contains(name) && !marks.contains(Mark.RECORDED)) {
            String why =
                distinct.size() < 2
                    ? "it never varies in the history."
                    : "no effect of it stands out from the noise.";
            lines.add("Nothing was learned from " + Text.quote(name) + ": " + why);
          }
        });
    return lines;
  }

  static String ignoredBy(String method) {
    return method
        + " ignores covariates, holidays and events. auto, trees, quantile-net, structural and the strategies on fnn use them.";
  }

  private void scanColumns(Forecast forecast) {
    Series series = forecast.history();
    for (Covariate column : series.covariates().columns()) {
      if (forecast.keys().containsKey(column.name())) {
        continue;
      }
      Set<Object> distinct =
          distinctValues.computeIfAbsent(column.name(), unseen -> new HashSet<>());
      int end =
          switch (column.role()) {
            case STATIC -> 1;
            case PAST -> series.length();
            case KNOWN -> series.length() + forecast.values().length;
          };
      BitSet[] codes = {new BitSet(), new BitSet()};
      for (int t = 0; t < end; t++) {
        double value = series.covariates().at(column, t);
        if (Double.isNaN(value)) {
          // A period without a value needs no covariate.
          if (t >= series.length() || !Double.isNaN(series.value(t))) {
            unknownValues.merge(column.name(), 1, Integer::sum);
          }
        } else if (!column.categories().isEmpty()) {
          codes[t < series.length() ? 0 : 1].set((int) value);
        } else if (t < series.length() && distinct.size() < 2) {
          distinct.add(value);
        }
      }
      IntFunction<String> label =
          code -> Text.quote(column.categories().get(code)) + " in " + Text.quote(column.name());
      codes[0].stream().forEach(code -> distinct.add(column.categories().get(code)));
      codes[0].stream().mapToObj(label).forEach(seen::add);
      codes[1].stream().mapToObj(label).forEach(ahead::add);
    }
  }

  private void scanEvents(Forecast forecast) {
    Series series = forecast.history();
    if (!series.covariates().events().isEmpty()) {
      int first = Periods.of(series.timeline(), 0, 1).firstDays()[0];
      Periods horizon =
          Periods.of(
              series.timeline(), series.length(), series.length() + forecast.values().length);
      Events within =
          series
              .covariates()
              .events()
              .where(
                  event ->
                      event.last().toEpochDay() >= first
                          && event.first().toEpochDay() <= horizon.lastDays()[horizon.size() - 1]);
      Predicate<Event> isPast = event -> event.first().toEpochDay() < horizon.firstDays()[0];
      // A new holiday still has the effect that all days off share.
      boolean sharesAnEffect =
          forecast.summary().covariatesUsed().anyMatch(Holidays.ANY_DAY_OFF::equals);
      Set<LocalDate> daysOff =
          within.stream()
              .filter(event -> sharesAnEffect && event.name().equals(Holidays.ANY_DAY_OFF))
              .map(Event::first)
              .collect(Collectors.toSet());
      Map<Boolean, Set<String>> names =
          within.stream()
              .collect(
                  Collectors.partitioningBy(
                      isPast.or(event -> daysOff.contains(event.first())),
                      Collectors.mapping(Event::name, Collectors.toSet())));
      names.forEach(
          (known, some) ->
              some.forEach(name -> (known ? seen : ahead).add("the event " + Text.quote(name))));
    }
  }
}
