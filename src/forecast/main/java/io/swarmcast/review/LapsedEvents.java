package io.swarmcast.review;

import io.swarmcast.covariate.EventWindows;
import io.swarmcast.covariate.Holidays;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.series.History;
import io.swarmcast.series.Periods;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/** The events whose effect was learned, but whose dates end before the forecast starts. */
public final class LapsedEvents {
  private LapsedEvents() {}

  /** The last day of each, by name. */
  public static Map<String, LocalDate> of(History history, FitSummary summary) {
    Map<String, LocalDate> lasts = new TreeMap<>();
    if (!history.covariates().events().isEmpty()
        && !summary.facts().contains(Fact.Flag.COVARIATES_IGNORED)) {
      long start =
          Periods.of(history.timeline(), history.length(), history.length() + 1).firstDays()[0];
      // A saved model keeps its facts only in words, so any event of the history may have been
      // learned.
      Set<String> learned =
          Set.copyOf(
              summary.isRecorded()
                  ? EventWindows.namesIn(List.of(history))
                  : summary.covariatesUsed().toList());
      history.covariates().events().stream()
          .filter(event -> learned.contains(event.name()) && !Holidays.isObservedDay(event.name()))
          .forEach(
              event ->
                  lasts.merge(
                      event.name(), event.last(), BinaryOperator.maxBy(Comparator.naturalOrder())));
      lasts.values().removeIf(last -> last.toEpochDay() >= start);
    }
    return lasts;
  }
}
