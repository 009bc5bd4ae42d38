package io.swarmcast.service.datasets;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.anomaly.Anomaly;
import io.swarmcast.core.Abandoned;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.interval.Outputs;
import io.swarmcast.io.read.rows.RowBatch;
import io.swarmcast.io.write.DeclaredTable;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.SavedModel;
import io.swarmcast.live.Arrival;
import io.swarmcast.live.Assembled;
import io.swarmcast.live.DatasetOptions;
import io.swarmcast.live.Followed;
import io.swarmcast.live.Follower;
import io.swarmcast.live.Issue;
import io.swarmcast.live.Layout;
import io.swarmcast.live.Observation;
import io.swarmcast.live.Outlook;
import io.swarmcast.live.Span;
import io.swarmcast.series.Series;
import io.swarmcast.series.SeriesRows;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.models.ModelCache;
import io.swarmcast.service.models.NamedModels;
import io.swarmcast.service.store.IssueStore;
import io.swarmcast.service.store.ObservationStore;
import io.swarmcast.track.Tracker;
import io.swarmcast.track.Tracking;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What clients can ask of a dataset. Where a list of ids is empty, the answer is for all series.
 */
public record DatasetResults(
    Histories histories, IssueStore issues, Plans plans, ModelCache models, Settings settings) {
  /** A row of the history. */
  private record Row(String id, Object time, Observation observation) {}

  /** Why it has no forecast yet, if so. */
  public Optional<String> lackOfForecast(Dataset dataset) {
    if (dataset.keeping().published != null) {
      return Optional.empty();
    }
    return DatasetStatus.errorOf(dataset)
        .or(
            () ->
                Optional.of(
                    dataset.layout().latest() == Layout.NEVER
                        ? "it has no values. Send it observations"
                        : dataset.layout().calendar() == null
                            ? "too few times have come to tell its frequency. Send more, or give it its frequency"
                            : "its first model is being trained. Ask again later"));
  }

  /** The first of some ids that is none of its series or sums. */
  public Optional<String> unknownAmong(Dataset dataset, List<String> ids) {
    Set<String> unknown = new LinkedHashSet<>(ids);
    histories.store().series(dataset.id(), ids).forEach(row -> unknown.remove(row.id()));
    issues.followed(dataset.id(), unknown).forEach(row -> unknown.remove(row.id()));
    return unknown.stream().findFirst();
  }

  /** The first and the last version whose forecasts, or else whose observations, can be had. */
  public long[] versions(Dataset dataset, boolean ofForecasts) {
    return new long[] {
      Math.max(1, dataset.keeping().oldestVersion),
      ofForecasts ? dataset.keeping().forecastVersion() : dataset.row().version()
    };
  }

  /**
   * {@code periods} overrules the dataset's own. An earlier version has its steps as they were
   * issued.
   */
  public IssuedForecasts forecast(
      Dataset dataset, List<String> ids, @Nullable Long version, Optional<String> periods) {
    if (version == null) {
      Outputs asked = dataset.outputsBy(periods);
      IssuedForecasts current = IssuedForecasts.current(dataset, ids, asked, plans);
      if (asked.periods() != null
          && current.series().get().noneMatch(IssuedForecasts::isForecast)) {
        current
            .series()
            .get()
            .findFirst()
            .ifPresent(
                one -> {
                  throw RefusedException.of(
                      "series %s: %s.",
                      Text.quote(one.path("id").asText()), one.path("error").asText());
                });
      }
      return current;
    }
    if (periods.filter(name -> !name.equals("none")).isPresent()) {
      throw new RefusedException(
          "only the current forecast can be had by periods. Leave version or periods out.");
    }
    return IssuedForecasts.at(dataset, ids, version, issues);
  }

  /** Scores the forecasts that are kept against the history as it now stands. */
  public Tracking accuracy(Dataset dataset, List<String> ids) {
    DatasetOptions options = dataset.options();
    Tracker tracker = new Tracker(options.settings());
    if (dataset.keeping().published != null) {
      long version = dataset.row().version();
      Map<String, List<StoredOverride>> overrides =
          plans.stored(dataset, ids).stream()
              .collect(Collectors.groupingBy(StoredOverride::series));
      Stream<Series> actuals =
          options.isHierarchy()
              ? requireNonNull(
                      Hierarchy.of(
                          histories.seriesAt(dataset, version, options), 0, options.settings()))
                  .series()
                  .stream()
                  .filter(one -> ids.isEmpty() || ids.contains(one.id()))
              : histories
                  .at(dataset.id(), orAll(dataset, ids), version)
                  .flatMap(history -> history.assembled(dataset.layout(), options).stream())
                  .map(Assembled::series);
      actuals.forEachOrdered(
          actual -> {
            Abandoned.check();
            overrides
                .getOrDefault(actual.id(), List.of())
                .forEach(one -> tracker.add(one.valueAdded(actual)));
            tracker.add(
                actual,
                issues.allForecasts(dataset.id(), actual.id()).stream()
                    .flatMap(
                        body ->
                            IssuedForecasts.forTracking(Packing.unpack(body, ObjectNode.class))
                                .stream())
                    .toList());
          });
    }
    return tracker.finish();
  }

  private List<String> orAll(Dataset dataset, List<String> ids) {
    return ids.isEmpty() ? histories.allIds(dataset.id()) : ids;
  }

  /** As they were sent, the oldest first, from the versions after one. */
  public List<ObjectNode> alerts(Dataset dataset, List<String> ids, long after) {
    return issues.alerts(dataset.id(), ids, after).stream()
        .map(text -> Json.read(text, ObjectNode.class))
        .toList();
  }

  public static Anomaly anomalyOf(ObjectNode alert) {
    return new Anomaly(
        alert.path("id").asText(),
        alert.path("ds").asText(),
        alert.path("y").asDouble(),
        alert.path("expected").asDouble(),
        alert.path("lo").asDouble(),
        alert.path("hi").asDouble(),
        alert.path("score").asDouble());
  }

  /** {@code unique_id,ds,y} and the covariates, as they stood at a version. */
  public OutputTable observations(Dataset dataset, List<String> ids, long version) {
    Layout layout = dataset.layout();
    List<String> all = orAll(dataset, ids);
    DeclaredTable<Row> table =
        new DeclaredTable<>(
                () ->
                    histories
                        .at(dataset.id(), all, version)
                        .flatMap(
                            history ->
                                history.ledger().rows().stream()
                                    .map(
                                        row ->
                                            new Row(history.id(), layout.cellAt(row.time()), row))))
            .text("unique_id", Row::id)
            .time("ds", Row::time, () -> Stream.of(layout.cellAt(Math.max(0, layout.latest()))))
            .number("y", row -> row.observation.value());
    for (int at = 0; at < layout.covariates().size(); at++) {
      int cell = at;
      Layout.Column column = layout.covariates().get(at);
      if (column.labelled()) {
        table.text(column.name(), row -> Objects.toString(row.observation.cell(cell), ""));
      } else {
        table.number(
            column.name(),
            row -> row.observation.cell(cell) instanceof Double number ? number : Double.NaN);
      }
    }
    return table;
  }

  /**
   * The current forecast as it would be with these rows in the dataset. Without ids, it is of the
   * series that they name.
   */
  public IssuedForecasts whatIf(
      Dataset dataset, RowBatch given, List<String> ids, Optional<String> periods) {
    DatasetOptions options = dataset.options();
    Keeping keeping = dataset.keeping();
    RowBatch batch =
        SharedRows.spread(
            given, () -> orAll(dataset, options.isHierarchy() ? List.of() : ids), settings);
    NamedModels.checkCount(batch.series().size(), "Pick some with id=", settings);
    Map<String, Span> spans =
        histories
            .store()
            .series(dataset.id(), batch.series().stream().map(SeriesRows::id).toList())
            .stream()
            .collect(Collectors.toMap(ObservationStore.SeriesRow::id, Staging::spanOf));
    batch.series().stream()
        .filter(
            one ->
                one.size() > 0 && !spans.containsKey(one.id()) && !options.isInLifecycle(one.id()))
        .findFirst()
        .ifPresent(
            one -> {
              throw RefusedException.of(
                  "%s: the dataset has no series %s. Correct the id.",
                  one.place().apply(0), Text.quote(one.id()));
            });
    Arrival plan = Arrival.of(batch, dataset.layout(), options, spans::get);
    List<String> wanted =
        options.isWhole()
            ? Stream.concat(histories.allIds(dataset.id()).stream(), plan.rows().keySet().stream())
                .distinct()
                .toList()
            : ids.isEmpty() ? List.copyOf(plan.rows().keySet()) : ids;
    NamedModels.checkCount(wanted.size(), "Pick some with id=", settings);
    Map<String, Followed> states =
        Update.statesOf(
            issues.followed(dataset.id(), options.isWhole() ? issues.ids(dataset.id()) : wanted));
    List<Follower.Change> changes =
        histories
            .at(dataset.id(), wanted, keeping.forecastVersion())
            .map(
                history -> {
                  var unused =
                      history
                          .ledger()
                          .revise(plan.rows().getOrDefault(history.id(), List::of).get());
                  return new Follower.Change(
                      history.id(),
                      history.assembled(plan.layout(), options).orElse(null),
                      new long[0]);
                })
            .toList();
    Outputs bySteps = Outputs.from(options.bySteps());
    Outputs asked = dataset.outputsBy(periods);
    Follower follower = new Follower(options, modelOf(dataset), states);
    List<Issue> made = follower.issue(changes);
    CurrentPlan planned = plans.on(dataset, Outlook.ofAll(made, follower));
    List<ObjectNode> series =
        made.stream()
            .filter(issue -> ids.isEmpty() || ids.contains(issue.id()))
            .map(
                issue ->
                    Packing.unpack(
                        Packing.pack(issue.json(bySteps).put("version", keeping.forecastVersion())),
                        ObjectNode.class))
            .map(own -> planned.json(own, asked))
            .toList();
    return new IssuedForecasts(
        dataset,
        keeping.forecastVersion(),
        series.stream()
            .filter(one -> one.has("warning"))
            .map(
                one ->
                    Text.format(
                        "Series %s: %s.",
                        Text.quote(one.path("id").asText()), one.path("warning").asText()))
            .toList(),
        series::stream);
  }

  /** A refit may replace it at any moment. */
  private SavedModel modelOf(Dataset dataset) {
    return modelId(dataset)
        .flatMap(models::get)
        .or(
            () ->
                histories
                    .datasets()
                    .withId(dataset.id())
                    .flatMap(this::modelId)
                    .flatMap(models::get))
        .orElseThrow(() -> RefusedException.of("the dataset %s has been deleted.", dataset.name()));
  }

  /** Of the model that made its current forecast. */
  public Optional<String> modelId(Dataset dataset) {
    return Optional.ofNullable(dataset.keeping().published).map(published -> published.fit().job());
  }
}
