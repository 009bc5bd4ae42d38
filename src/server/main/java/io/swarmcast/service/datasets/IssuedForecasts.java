package io.swarmcast.service.datasets;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Content;
import io.swarmcast.interval.Outputs;
import io.swarmcast.io.write.DeclaredTable;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.report.ResultJson;
import io.swarmcast.report.follow.FollowTables;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.store.IssueStore;
import io.swarmcast.stats.Indices;
import io.swarmcast.track.IssuedForecast;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A dataset's forecasts at one version, as a job's result is given.
 *
 * @param series the JSON of each, which is read anew for each pass
 */
public record IssuedForecasts(
    Dataset dataset, long version, List<String> warnings, Supplier<Stream<ObjectNode>> series) {
  private record Step(ObjectNode series, int step) {}

  /**
   * Of some series, or with no ids of all: with the overrides that stand now, and by the periods
   * that are {@code asked} for. It must have some.
   */
  static IssuedForecasts current(Dataset dataset, List<String> ids, Outputs asked, Plans plans) {
    boolean asStored = dataset.row().overrideChanges() == 0 && asked.periods() == null;
    return of(
        dataset,
        ids,
        dataset.keeping().forecastVersion(),
        plans.issues(),
        stored -> {
          if (asStored) {
            return stored.stream();
          }
          CurrentPlan plan =
              plans.of(dataset, stored.stream().map(one -> one.path("id").asText()).toList());
          return stored.stream().map(one -> plan.json(one, asked));
        });
  }

  /** As they were issued at a version. */
  static IssuedForecasts at(Dataset dataset, List<String> ids, long version, IssueStore issues) {
    return of(dataset, ids, version, issues, List::stream);
  }

  private static IssuedForecasts of(
      Dataset dataset,
      List<String> ids,
      long upTo,
      IssueStore issues,
      Function<List<ObjectNode>, Stream<ObjectNode>> view) {
    Keeping.Published published = requireNonNull(dataset.keeping().published);
    List<String> all = ids.isEmpty() ? issues.ids(dataset.id()) : ids;
    return new IssuedForecasts(
        dataset,
        upTo,
        upTo == published.version() ? DatasetStatus.warningsOf(dataset, issues) : List.of(),
        () ->
            Indices.chunks(all, Histories.CHUNK)
                .flatMap(
                    chunk ->
                        view.apply(
                            issues
                                .forecasts(dataset.id(), chunk, upTo, published.generation())
                                .stream()
                                .map(body -> Packing.unpack(body, ObjectNode.class))
                                .toList())));
  }

  static boolean isForecast(ObjectNode series) {
    return !series.has("error");
  }

  /** Empty for a series that had no forecast. */
  static Optional<IssuedForecast> forTracking(ObjectNode series) {
    if (!isForecast(series)) {
      return Optional.empty();
    }
    return Optional.of(
        IssuedForecast.of(
            series.path("id").asText(),
            series.path("ds").valueStream().map(JsonNode::asText).toList(),
            columnsOf(series).stream()
                .collect(
                    Collectors.toMap(
                        name -> name,
                        name ->
                            series
                                .path(name)
                                .valueStream()
                                .mapToDouble(JsonNode::asDouble)
                                .toArray()))));
  }

  private static List<String> columnsOf(ObjectNode series) {
    return series.properties().stream()
        .map(Map.Entry::getKey)
        .filter(IssuedForecast::isColumn)
        .toList();
  }

  public Content json() {
    return out -> {
      ObjectNode head =
          Json.object()
              .put("kind", "forecast")
              .put("method", dataset.options().spec().methods().get(0))
              .put("dataset", dataset.name())
              .put("version", version)
              .putPOJO("warnings", warnings);
      ResultJson.start(head).writeTo(out);
      List<SeriesFailure> errors = new ArrayList<>();
      AtomicBoolean first = new AtomicBoolean(true);
      series
          .get()
          .forEachOrdered(
              one -> {
                if (isForecast(one)) {
                  write(first.getAndSet(false) ? "" : ",", one, out);
                } else {
                  errors.add(
                      new SeriesFailure(one.path("id").asText(), one.path("error").asText()));
                }
              });
      ResultJson.end(errors).writeTo(out);
    };
  }

  private static void write(String separator, ObjectNode series, Writer out) {
    try {
      out.write(separator + ResultJson.exactly(series).asString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** With the columns of a job's forecast.csv and, for a database, {@code cutoff}. */
  public OutputTable table(boolean withCutoff) {
    Optional<ObjectNode> first = series.get().filter(IssuedForecasts::isForecast).findFirst();
    Supplier<Stream<?>> sample =
        () -> first.stream().map(one -> FollowTables.time(one.path("cutoff").asText()));
    DeclaredTable<Step> table =
        new DeclaredTable<>(
                () ->
                    series
                        .get()
                        .flatMap(
                            one ->
                                IntStream.range(0, one.path("ds").size())
                                    .mapToObj(step -> new Step(one, step))))
            .text("unique_id", row -> row.series.path("id").asText())
            .time(
                "ds",
                row -> FollowTables.time(row.series.path("ds").path(row.step).asText()),
                sample);
    first.map(IssuedForecasts::columnsOf).orElse(List.of("forecast")).stream()
        .filter(name -> !name.equals(IssuedForecast.STATISTICAL))
        .forEach(
            name ->
                table.number(
                    name, row -> row.series.path(name).path(row.step).asDouble(Double.NaN)));
    first.ifPresent(
        one ->
            one.path("keys")
                .fieldNames()
                .forEachRemaining(
                    key -> table.text(key, row -> row.series.path("keys").path(key).asText())));
    // A database's table keeps the columns that it was made with.
    if (dataset.row().overrideChanges() > 0 && !withCutoff) {
      table.number(
          IssuedForecast.STATISTICAL,
          row ->
              row.series
                  .path(
                      row.series.has(IssuedForecast.STATISTICAL)
                          ? IssuedForecast.STATISTICAL
                          : "forecast")
                  .path(row.step)
                  .asDouble(Double.NaN));
    }
    return withCutoff
        ? table.time("cutoff", row -> FollowTables.time(row.series.path("cutoff").asText()), sample)
        : table;
  }
}
