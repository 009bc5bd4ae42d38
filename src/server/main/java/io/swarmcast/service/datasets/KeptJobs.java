package io.swarmcast.service.datasets;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.io.read.Reading;
import io.swarmcast.io.read.rows.RowBatch;
import io.swarmcast.job.JobSpec;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Event;
import io.swarmcast.series.Lifecycle;
import io.swarmcast.series.Planning;
import io.swarmcast.series.Series;
import io.swarmcast.series.SeriesRows;
import io.swarmcast.service.access.Caller;
import io.swarmcast.service.access.Names;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.jobs.RequestOptions;
import io.swarmcast.service.jobs.StoredSpec;
import io.swarmcast.service.jobs.Submission;
import io.swarmcast.service.store.JobRow;
import io.swarmcast.service.store.JobStore;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes a dataset of a finished forecast: its options, its data, its events, its lifecycle and its
 * overrides.
 */
public record KeptJobs(DatasetService service) {
  public Dataset keep(JobRow job, String name, Caller caller) {
    Names.checked(name, "dataset");
    StoredSpec stored = StoredSpec.of(job);
    JobStore.Input input =
        service
            .jobs()
            .files()
            .input(job)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "only a forecast that has succeeded can be kept, and only if its data was within service.kept-megabytes. Make a dataset, and send it the data as observations."));
    JobSpec spec = stored.restore(service.settings(), null);
    Settings settings = spec.settings();
    Reading reading = Submission.read(input, job.name(), spec);
    Planning planning = Submission.planningOf(input, settings, reading.facts());
    Settings withRoles =
        input.isFile() ? settings : Covariate.withRolesOf(reading.series(), settings);
    StoredDefinition definition =
        new StoredDefinition(
            new StoredSpec(
                stored.kind(),
                stored.horizon(),
                stored.methods(),
                withRoles.jobSettings(),
                null,
                null,
                null,
                null),
            Map.of(),
            eventsOf(reading.series()),
            lifecycleOf(planning.lifecycle()));
    if (!service.put(name, definition, caller, false)) {
      throw DatasetService.nameTaken(name);
    }
    Dataset dataset = service.datasets().named(name).orElseThrow();
    try {
      var unused =
          service.intake().take(dataset, batchesOf(input, reading, dataset), caller.name());
      service
          .overrides()
          .adopt(dataset, requireNonNullElse(planning.overrides(), List.of()), caller);
    } catch (RuntimeException e) {
      service.delete(dataset);
      throw e;
    }
    return service.datasets().withId(dataset.id()).orElse(dataset);
  }

  /**
   * A file is read as a dataset's first is, so that later files with its columns are understood
   * alike.
   */
  private static List<RowBatch> batchesOf(JobStore.Input input, Reading reading, Dataset dataset) {
    if (!input.isFile()) {
      return List.of(
          RowBatch.of(reading.name(), reading.series().stream().map(SeriesRows::of).toList()));
    }
    RowBatch data = Intake.read(dataset, input.body(), reading.name(), new RequestOptions());
    byte[] future = input.side(JobStore.Side.FUTURE);
    return future == null
        ? List.of(data)
        : List.of(
            data, Intake.read(dataset.after(data), future, "the future", new RequestOptions()));
  }

  private static @Nullable JsonNode eventsOf(List<Series> all) {
    Map<Event, Set<String>> ids = new LinkedHashMap<>();
    all.forEach(
        one ->
            one.covariates().events().stream()
                .forEach(
                    event ->
                        ids.computeIfAbsent(event, unseen -> new LinkedHashSet<>()).add(one.id())));
    ArrayNode rows = Json.MAPPER.createArrayNode();
    ids.forEach(
        (event, owners) ->
            (owners.size() == all.size() ? Set.of("") : owners)
                .forEach(
                    id ->
                        rows.addObject()
                            .put("name", event.name())
                            .put("date", event.first().toString())
                            .put("end", event.last().toString())
                            .put("id", id)));
    return rows.isEmpty() ? null : rows;
  }

  private static @Nullable JsonNode lifecycleOf(List<Lifecycle> all) {
    ArrayNode rows = Json.MAPPER.createArrayNode();
    for (Lifecycle one : all) {
      ObjectNode row =
          rows.addObject()
              .put("unique_id", one.id())
              .put("like", one.like())
              .put("replaces", one.replaces())
              .put("share", one.share())
              .put("start", one.start())
              .put("end", one.end());
      one.statics().forEach(row::put);
    }
    return rows.isEmpty() ? null : rows;
  }
}
