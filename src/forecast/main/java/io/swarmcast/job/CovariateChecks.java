package io.swarmcast.job;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.covariate.Holidays;
import io.swarmcast.modelfile.ModelFile;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.CovariateLimits;
import io.swarmcast.series.Event;
import io.swarmcast.series.Events;
import io.swarmcast.series.Series;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks the covariates of a request's series, and adds the holidays that it asks for. */
final class CovariateChecks {
  private CovariateChecks() {}

  /**
   * Why a series cannot be forecast so many steps {@code ahead}, if its known covariates end too
   * soon.
   */
  static Optional<String> lackOfFuture(Series series, int ahead) {
    for (Covariate column : series.covariates().columns()) {
      int known = series.covariates().length(column);
      // One without values fails for that reason.
      if (column.role() == Covariate.Role.KNOWN
          && known < series.length() + ahead
          && series.gaps() < series.length()) {
        return Optional.of(
            Text.format(
                "the known covariate %s has no row for %s, which is step %d of %d. Give its future for the whole horizon, in rows after the last value or with --future",
                Text.quote(column.name()),
                series.timeline().label(known),
                known - series.length() + 1,
                ahead));
      }
    }
    return Optional.empty();
  }

  static void check(List<Series> series, Settings settings) {
    Map<String, Covariate> kinds = new HashMap<>();
    Map<String, Set<String>> categories = new TreeMap<>();
    for (Series one : series) {
      for (Covariate column : one.covariates().columns()) {
        boolean hasValues = DoubleStream.of(column.values()).anyMatch(Double::isFinite);
        Covariate first = hasValues ? kinds.putIfAbsent(column.name(), column) : null;
        if (first != null
            && (first.role() != column.role()
                || first.categories().isEmpty() != column.categories().isEmpty())) {
          throw RefusedException.of(
              "series %s: the covariate %s is of another kind here than in an earlier series. Give it one role, and either numbers or labels.",
              Text.quote(one.id()), Text.quote(column.name()));
        }
        categories
            .computeIfAbsent(
                "the covariate " + Text.quote(column.name()), unseen -> new HashSet<>())
            .addAll(column.categories());
      }
    }
    CovariateLimits limits = CovariateLimits.from(settings);
    limits.checkCovariates("the job", categories.size());
    categories.forEach((place, labels) -> limits.checkCategories(place, labels.size()));
    Set<List<Event>> lists = Collections.newSetFromMap(new IdentityHashMap<>());
    series.forEach(one -> one.covariates().events().lists().forEach(lists::add));
    Stream<Event> events = lists.stream().flatMap(List::stream);
    limits.checkCategories("the events", (int) events.map(Event::name).distinct().count());
  }

  static List<Series> withHolidays(
      List<Series> series, int horizon, Holidays.Edition edition, Settings settings) {
    String code = settings.get(JobSettings.HOLIDAYS).orElse(null);
    if (code == null) {
      return series;
    }
    IntSummaryStatistics years =
        series.stream()
            .filter(one -> one.timeline().isDated())
            .flatMapToInt(
                one ->
                    IntStream.of(0, one.length() + horizon)
                        .map(position -> one.timeline().timeAt(position).getYear()))
            .summaryStatistics();
    boolean anyDated = years.getCount() > 0;
    Events holidays =
        Events.of(
            Holidays.of(code)
                .between(
                    anyDated ? years.getMin() - 1 : 2000,
                    anyDated ? years.getMax() + 1 : 2000,
                    edition));
    return series.stream().map(one -> one.with(holidays)).toList();
  }

  /**
   * A model would take what is left out for unknown or absent, and give another forecast without a
   * word.
   */
  static void checkAgainst(ModelFile model, List<Series> series) {
    for (ModelFile.Column column : model.covariates()) {
      if (series.stream()
          .flatMap(one -> one.covariates().named(column.name()).stream())
          .noneMatch(given -> given.role() == column.role())) {
        throw RefusedException.of(
            "the model was trained with the %s covariate %s, and no series has it. Give it as in training.",
            column.role().title(), Text.quote(column.name()));
      }
    }
    if (model.hasEvents() && series.stream().allMatch(one -> one.covariates().events().isEmpty())) {
      throw new RefusedException(
          "the model was trained with events, and none are given. Give the past and the planned ones with --events.");
    }
  }
}
