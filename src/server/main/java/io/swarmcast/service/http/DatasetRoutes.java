package io.swarmcast.service.http;

import akka.http.javadsl.model.HttpResponse;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.rows.RowBatch;
import io.swarmcast.service.access.Role;
import io.swarmcast.service.datasets.Dataset;
import io.swarmcast.service.datasets.DatasetService;
import io.swarmcast.service.datasets.DatasetTuning;
import io.swarmcast.service.datasets.Intake;
import io.swarmcast.service.datasets.Receipt;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.jobs.RequestOptions;
import io.swarmcast.service.store.IssueStore;
import io.swarmcast.service.store.JobRow;
import io.swarmcast.service.store.JobStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** The routes that make, change and follow the datasets under {@code /v1/datasets}. */
record DatasetRoutes(DatasetService service, EventStreams streams, MultipartForms forms) {
  static final String PATH = "/v1/datasets/{name}";
  private static final int CHANGES = 100;
  private static final int MAX_CHANGES = 1_000;
  private static final int EVENTS_AT_ONCE = 50;

  List<Route> all() {
    return List.of(
        Route.guarded(
            "/v1/datasets",
            call ->
                Route.json(
                    Map.of(
                        "datasets",
                        service.datasets().all().stream().map(service::status).toList()))),
        Route.guarded(PATH, call -> Route.json(service.status(find(service, call)))),
        new Route("PUT", PATH, Route.Access.UPLOAD, this::put).needing(Role.PLANNER),
        new Route("DELETE", PATH, Route.Access.GUARDED, this::delete)
            .needing(Role.PLANNER)
            .in(Route.Lane.UPLOADS),
        new Route("POST", PATH + "/observations", Route.Access.UPLOAD, this::observe)
            .needing(Role.PLANNER),
        new Route("POST", PATH + "/refit", Route.Access.GUARDED, this::refit).needing(Role.PLANNER),
        new Route("POST", PATH + "/tune", Route.Access.GUARDED, this::tune)
            .needing(Role.PLANNER)
            .in(Route.Lane.UPLOADS),
        new Route("POST", PATH + "/adopt", Route.Access.GUARDED, this::adopt).needing(Role.PLANNER),
        Route.guarded(PATH + "/changes", this::changes),
        Route.guarded(PATH + "/events", this::events));
  }

  static Dataset find(DatasetService service, Route.Call call) {
    return service.datasets().named(call.arguments().get(0)).orElseThrow(() -> missing(call));
  }

  private static Refusal missing(Route.Call call) {
    return Refusal.of(
        404,
        "there is no dataset %s. /v1/datasets lists them, and PUT makes one.",
        Text.quote(call.arguments().get(0)));
  }

  private HttpResponse put(Route.Call call) {
    if (!call.query().isEmpty()) {
      throw new Refusal(
          400,
          "a dataset's options are the JSON body, and no query. Send them as in {\"horizon\": 14}.");
    }
    boolean isNew = service.put(call.arguments().get(0), call.body().toArray(), call.caller());
    return Route.json(service.status(find(service, call))).withStatus(isNew ? 201 : 200);
  }

  private HttpResponse delete(Route.Call call) {
    Dataset dataset = find(service, call);
    call.requireRightToRemove("dataset", dataset.row().author());
    service.delete(dataset);
    return HttpResponse.create().withStatus(204);
  }

  private HttpResponse observe(Route.Call call) {
    Dataset dataset = find(service, call);
    RequestOptions options = Parameters.withOptions(call).options();
    JobStore.Input files = forms.fileOf(call, true);
    if (!Set.of(JobStore.Side.FUTURE).containsAll(files.sides().keySet())) {
      throw new Refusal(
          400,
          "observations are the parts data and future of a form. A dataset's events and lifecycle stand among its options, and its overrides have a route of their own.");
    }
    List<RowBatch> batches = new ArrayList<>();
    byte[] future = files.side(JobStore.Side.FUTURE);
    if (files.body().length > 0 || future == null) {
      batches.add(Intake.read(dataset, files.body(), options.name("the upload"), options));
    }
    if (future != null) {
      batches.add(
          Intake.read(
              batches.isEmpty() ? dataset : dataset.after(batches.get(0)),
              future,
              "the future",
              options));
    }
    Receipt receipt =
        service
            .intake()
            .take(dataset, batches, call.caller().name())
            .orElseThrow(() -> missing(call));
    return Route.json(
        Json.object()
            .put("version", receipt.version())
            .put("rows", batches.stream().mapToLong(RowBatch::rows).sum())
            .put("changed", receipt.changed())
            .put("series", receipt.series())
            .putPOJO("notes", batches.stream().flatMap(batch -> batch.notes().stream()).toList()));
  }

  private Dataset withValues(Route.Call call) {
    Dataset dataset = find(service, call);
    if (dataset.layout().calendar() == null) {
      throw Refusal.of(
          409,
          "there is nothing to train on, since %s.",
          service.results().lackOfForecast(dataset).orElse("it has no values"));
    }
    return dataset;
  }

  private HttpResponse tune(Route.Call call) {
    return JobRoutes.accepted(
        service.jobs(),
        new DatasetTuning(service)
            .start(
                withValues(call),
                Parameters.withOptions(call).options(),
                JobRoutes.keyOf(call),
                call.caller()));
  }

  private HttpResponse adopt(Route.Call call) {
    Dataset dataset = find(service, call);
    JobRow job =
        JobRoutes.find(
            service.jobs(),
            Parameters.only(call, "job")
                .text("job")
                .orElseThrow(
                    () ->
                        new Refusal(
                            400,
                            "no job is named. Give the id of a tuning, as in /adopt?job=ID.")));
    DatasetTuning tuning = new DatasetTuning(service);
    Optional<String> obstacle = tuning.obstacle(dataset, job);
    if (obstacle.isPresent()) {
      throw Refusal.of(
          409, "the dataset cannot adopt the job %s, since %s.", job.id(), obstacle.get());
    }
    tuning.adopt(dataset, job, call.caller());
    return Route.json(service.status(find(service, call)));
  }

  private HttpResponse refit(Route.Call call) {
    service.refit(withValues(call), call.caller());
    return Route.json(service.status(find(service, call))).withStatus(202);
  }

  private HttpResponse changes(Route.Call call) {
    Parameters parameters = Parameters.only(call, "limit", "before");
    List<ObjectNode> changes =
        service
            .changes(
                find(service, call),
                parameters.number("before", 1, Long.MAX_VALUE).orElse(Long.MAX_VALUE),
                parameters.number("limit", 1, MAX_CHANGES).map(Long::intValue).orElse(CHANGES))
            .stream()
            .map(
                one ->
                    Json.object()
                        .put("number", one.number())
                        .put("version", one.version())
                        .put("kind", one.kind())
                        .put("rows", one.rows())
                        .put("author", one.author())
                        .put("at", one.at().toString()))
            .toList();
    return Route.json(Map.of("changes", changes));
  }

  /** From now on, or from after the last event that the client has had. */
  private HttpResponse events(Route.Call call) {
    Dataset dataset = find(service, call);
    Optional<Long> after = Parameters.only(call, "after").number("after", 0, Long.MAX_VALUE);
    AtomicLong last =
        new AtomicLong(
            AccessControl.header(call.request(), "Last-Event-ID")
                .map(text -> Parameters.number("Last-Event-ID", text, 0, Long.MAX_VALUE))
                .or(() -> after)
                // A dataset that was made again under its name counts from 1.
                .map(number -> number > dataset.row().events() ? 0 : number)
                .orElse(dataset.row().events()));
    return streams.open(
        call,
        () -> {
          List<IssueStore.EventRow> events =
              service.issues().events(dataset.id(), last.get(), EVENTS_AT_ONCE);
          events.forEach(event -> last.set(event.number()));
          return new EventStreams.News(
              events.stream()
                  .map(
                      event ->
                          Text.format(
                              "id: %d\nevent: %s\ndata: %s\n\n",
                              event.number(), event.type(), event.body()))
                  .collect(Collectors.joining()),
              events.isEmpty() && !service.datasets().exists(dataset.id()));
        });
  }
}
