package io.swarmcast.service.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import akka.http.javadsl.model.HttpResponse;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.PlanningReader;
import io.swarmcast.io.read.SideFile;
import io.swarmcast.io.write.DeclaredTable;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.report.ResultJson;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.service.access.Role;
import io.swarmcast.service.datasets.Attention;
import io.swarmcast.service.datasets.Dataset;
import io.swarmcast.service.datasets.DatasetService;
import io.swarmcast.service.datasets.KeptJobs;
import io.swarmcast.service.datasets.OverrideDesk;
import io.swarmcast.service.datasets.PlanExports;
import io.swarmcast.service.datasets.SeriesBrowser;
import io.swarmcast.service.datasets.SeriesSheet;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.store.JobStore;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The routes with which planners work on a dataset. */
record PlanningRoutes(DatasetService service, MultipartForms forms) {
  private static final String OVERRIDES = DatasetRoutes.PATH + "/overrides";
  private static final String ID = DatasetResultRoutes.ID;
  private static final String PERIODS = DatasetResultRoutes.PERIODS;
  private static final int PAGE = 50;
  private static final int LARGEST_PAGE = 1_000;

  List<Route> all() {
    return List.of(
        Route.guarded(OVERRIDES, this::overrides).in(Route.Lane.PREDICTIONS),
        new Route("POST", OVERRIDES, Route.Access.UPLOAD, this::override)
            .needing(Role.PLANNER)
            .in(Route.Lane.PREDICTIONS),
        new Route("DELETE", OVERRIDES + "/{id}", Route.Access.GUARDED, this::withdraw)
            .needing(Role.PLANNER)
            .in(Route.Lane.PREDICTIONS),
        Route.guarded(DatasetRoutes.PATH + "/series", this::series).in(Route.Lane.PREDICTIONS),
        Route.guarded(DatasetRoutes.PATH + "/sheet", this::sheet).in(Route.Lane.PREDICTIONS),
        Route.guarded(DatasetRoutes.PATH + "/attention", this::attention),
        Route.guarded(DatasetRoutes.PATH + "/paths", this::paths).in(Route.Lane.CONVERSIONS),
        Route.guarded(DatasetRoutes.PATH + "/workbook", this::workbook).in(Route.Lane.CONVERSIONS),
        new Route("POST", "/v1/jobs/{id}/keep", Route.Access.GUARDED, this::keep)
            .needing(Role.PLANNER)
            .in(Route.Lane.UPLOADS));
  }

  private DatasetResultRoutes results() {
    return new DatasetResultRoutes(service, forms);
  }

  private static HttpResponse json(Route.Call call, ObjectNode value) {
    return Replies.made(call, ".json", ResultJson.exactly(value)::writeUtf8);
  }

  private HttpResponse overrides(Route.Call call) {
    Parameters parameters = Parameters.only(call, ID, "all", Replies.FORMAT);
    Dataset dataset = DatasetRoutes.find(service, call);
    List<ObjectNode> all =
        service
            .overrides()
            .list(
                dataset,
                parameters.all(ID),
                parameters.text("all").filter(text -> !text.equals("false")).isPresent());
    return Replies.either(
        call,
        Replies.formatOf(call, parameters),
        () ->
            ResultJson.exactly(
                Json.object().put("dataset", dataset.name()).putPOJO("overrides", all)),
        () -> tableOf(all));
  }

  /** With the columns of a file of overrides, so that it can be given to a job. */
  private static OutputTable tableOf(List<ObjectNode> all) {
    DeclaredTable<ObjectNode> table =
        new DeclaredTable<>(all::stream).text("unique_id", one -> one.path("unique_id").asText());
    Stream.of("from", "to").forEach(name -> table.text(name, one -> one.path(name).asText()));
    Stream.of(ForecastOverride.Kind.values())
        .forEach(
            kind -> table.number(kind.title(), one -> one.path(kind.title()).asDouble(Double.NaN)));
    Stream.of("reason", "author", "time", "state")
        .forEach(name -> table.text(name, one -> one.path(name).asText()));
    return table.time("id", one -> one.path("id").asLong(), () -> Stream.of(1L));
  }

  private HttpResponse override(Route.Call call) {
    Set<Long> replaced =
        Parameters.only(call, "replaces").all("replaces").stream()
            .map(text -> Parameters.number("replaces", text, 1, Long.MAX_VALUE))
            .collect(Collectors.toSet());
    Dataset dataset = results().withForecast(call);
    JobStore.Input files = forms.fileOf(call, true);
    byte[] body = requireNonNullElse(files.side(JobStore.Side.OVERRIDES), files.body());
    List<ForecastOverride> rows =
        requireNonNull(
            new PlanningReader(dataset.settings())
                .read(null, new SideFile("the overrides", body), Map.of())
                .overrides());
    OverrideDesk.Answer answer = service.overrides().add(dataset, rows, replaced, call.caller());
    if (answer instanceof OverrideDesk.Taken taken) {
      // One override alone also stands at the top, where its id is easiest to find.
      ObjectNode reply =
          taken.overrides().size() == 1 ? taken.overrides().get(0).deepCopy() : Json.object();
      return json(call, reply.putPOJO("overrides", taken.overrides()))
          .withStatus(taken.areNew() ? 201 : 200);
    }
    throw new Refusal(409, ((OverrideDesk.Conflict) answer).reason());
  }

  private HttpResponse withdraw(Route.Call call) {
    Dataset dataset = DatasetRoutes.find(service, call);
    String id = call.arguments().get(1);
    String author =
        (id.matches("\\d{1,18}")
                ? service.overrides().authorOf(dataset, Long.parseLong(id))
                : Optional.<String>empty())
            .orElseThrow(
                () ->
                    Refusal.of(
                        404,
                        "no override %s stands. It may have been replaced or withdrawn; the dataset's /overrides lists them.",
                        Text.quote(id)));
    call.requireRightToRemove("override", author);
    service.overrides().withdraw(dataset, Long.parseLong(id), call.caller());
    return HttpResponse.create().withStatus(204);
  }

  private HttpResponse series(Route.Call call) {
    Parameters parameters = Parameters.only(call, "search", "under", "after", "limit");
    Dataset dataset = DatasetRoutes.find(service, call);
    long after = parameters.number("after", 0, Integer.MAX_VALUE).orElse(-1L);
    int most = parameters.number("limit", 1, LARGEST_PAGE).map(Long::intValue).orElse(PAGE);
    SeriesBrowser browser = new SeriesBrowser(service.issues());
    return Route.json(
        parameters
            .text("under")
            .map(sum -> browser.partsOf(dataset, sum, after, most))
            .orElseGet(
                () -> browser.search(dataset, parameters.text("search").orElse(""), after, most)));
  }

  private HttpResponse sheet(Route.Call call) {
    Parameters parameters = Parameters.only(call, ID, PERIODS);
    Dataset dataset = results().withForecast(call);
    List<String> ids = results().idsOf(dataset, parameters);
    if (ids.size() != 1) {
      throw new Refusal(400, "a sheet is of one series. Name it with id=NAME.");
    }
    return json(
        call,
        new SeriesSheet(service.histories(), service.plans())
            .of(dataset, ids.get(0), parameters.text(PERIODS)));
  }

  private HttpResponse attention(Route.Call call) {
    return json(
        call,
        new Attention(service.issues(), service.histories().store())
            .of(DatasetRoutes.find(service, call), Instant.now()));
  }

  private HttpResponse paths(Route.Call call) {
    Parameters parameters = Parameters.only(call, ID, "path-count", Replies.FORMAT);
    Dataset dataset = results().withForecast(call);
    OutputTable table =
        new PlanExports(service.plans())
            .paths(
                dataset,
                results().idsOf(dataset, parameters),
                parameters.number("path-count", 1, 10_000));
    return Replies.either(
        call,
        Replies.formatOf(call, parameters),
        () -> Replies.json(Json.object().put("dataset", dataset.name()), Map.of("paths", table)),
        () -> table);
  }

  private HttpResponse workbook(Route.Call call) {
    Parameters parameters = Parameters.only(call, ID, PERIODS);
    Dataset dataset = results().withForecast(call);
    return Replies.made(
        call,
        ".xlsx",
        new PlanExports(service.plans())
                .workbook(dataset, results().idsOf(dataset, parameters), parameters.text(PERIODS))
            ::writeTo);
  }

  private HttpResponse keep(Route.Call call) {
    String name =
        Parameters.only(call, "name")
            .text("name")
            .orElseThrow(
                () -> new Refusal(400, "the dataset has no name. Give one, as in ?name=sales."));
    return Route.json(
            service.status(
                new KeptJobs(service)
                    .keep(
                        JobRoutes.find(service.jobs(), call.arguments().get(0)),
                        name,
                        call.caller())))
        .withStatus(201);
  }
}
