package io.swarmcast.job;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.modelfile.ModelFile;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.CovariateLimits;
import io.swarmcast.series.Event;
import io.swarmcast.series.Series;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The covariates and events of some series, as far as a job must check them over all.
 *
 * @param kinds by name, of the covariates that have values
 * @param firstObstacle the first series whose known covariates end too soon, and why
 * @param allBlocked true if no series with values is without such an obstacle
 */
public record CovariateSurvey(
    Set<ModelFile.Column> columns,
    Map<String, CovariateSurvey.Kind> kinds,
    Map<String, Set<String>> categories,
    Set<String> eventNames,
    @Nullable SeriesFailure firstObstacle,
    boolean allBlocked) {
  /** How a covariate is given, and the first series that has it so. */
  public record Kind(Covariate.Role role, boolean labelled, String id) {}

  /** {@code keys} are those of a hierarchy, which the user did not give as covariates. */
  static CovariateSurvey of(List<Series> series, int ahead, List<String> keys) {
    Set<ModelFile.Column> columns = new LinkedHashSet<>();
    Map<String, Kind> kinds = new LinkedHashMap<>();
    Map<String, Set<String>> categories = new TreeMap<>();
    Set<List<Event>> lists = Collections.newSetFromMap(new IdentityHashMap<>());
    SeriesFailure first = null;
    boolean allBlocked = true;
    for (Series one : series) {
      for (Covariate column : one.covariates().columns()) {
        if (!keys.contains(column.name())) {
          columns.add(new ModelFile.Column(column.name(), column.role()));
          if (DoubleStream.of(column.values()).anyMatch(Double::isFinite)) {
            add(
                kinds,
                column.name(),
                new Kind(column.role(), !column.categories().isEmpty(), one.id()));
          }
          categories
              .computeIfAbsent(column.name(), unseen -> new HashSet<>())
              .addAll(column.categories());
        }
      }
      one.covariates().events().lists().forEach(lists::add);
      Optional<String> why = lackOfFuture(one, ahead);
      first = first == null && why.isPresent() ? new SeriesFailure(one.id(), why.get()) : first;
      allBlocked = allBlocked && (why.isPresent() || one.gaps() == one.length());
    }
    return new CovariateSurvey(
        columns,
        kinds,
        categories,
        lists.stream().flatMap(List::stream).map(Event::name).collect(Collectors.toSet()),
        first,
        allBlocked);
  }

  /** Of all the series of several, in order. */
  static CovariateSurvey merged(List<CovariateSurvey> all) {
    CovariateSurvey whole =
        new CovariateSurvey(
            new LinkedHashSet<>(),
            new LinkedHashMap<>(),
            new TreeMap<>(),
            new HashSet<>(),
            all.stream()
                .map(CovariateSurvey::firstObstacle)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null),
            all.stream().allMatch(CovariateSurvey::allBlocked));
    for (CovariateSurvey one : all) {
      whole.columns.addAll(one.columns);
      one.kinds.forEach((name, kind) -> add(whole.kinds, name, kind));
      one.categories.forEach(
          (name, labels) ->
              whole.categories.computeIfAbsent(name, unseen -> new HashSet<>()).addAll(labels));
      whole.eventNames.addAll(one.eventNames);
    }
    return whole;
  }

  private static void add(Map<String, Kind> kinds, String name, Kind kind) {
    Kind first = kinds.putIfAbsent(name, kind);
    if (first != null && (first.role != kind.role || first.labelled != kind.labelled)) {
      throw RefusedException.of(
          "series %s: the covariate %s is of another kind here than in an earlier series. Give it one role, and either numbers or labels.",
          Text.quote(kind.id), Text.quote(name));
    }
  }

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

  void check(Settings settings) {
    CovariateLimits limits = CovariateLimits.from(settings);
    limits.checkCovariates("the job", categories.size());
    categories.forEach(
        (name, labels) ->
            limits.checkCategories("the covariate " + Text.quote(name), labels.size()));
    limits.checkCategories("the events", eventNames.size());
    if (firstObstacle != null && allBlocked) {
      throw RefusedException.of(
          "series %s: %s.", Text.quote(firstObstacle.id()), firstObstacle.reason());
    }
  }

  /**
   * A model would take what is left out for unknown or absent, and give another forecast without a
   * word.
   */
  void checkAgainst(ModelFile model, List<String> keys) {
    for (ModelFile.Column column : model.covariates()) {
      if (!columns.contains(column) && !keys.contains(column.name())) {
        throw RefusedException.of(
            "the model was trained with the %s covariate %s, and no series has it. Give it as in training.",
            column.role().title(), Text.quote(column.name()));
      }
    }
    if (model.hasEvents() && eventNames.isEmpty()) {
      throw new RefusedException(
          "the model was trained with events, and none are given. Give the past and the planned ones with --events.");
    }
  }
}
