package io.swarmcast.service.http;

import static java.util.Objects.requireNonNullElse;

import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.headers.RawHeader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Text;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.AnomalyResult;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.SavedModel;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.report.ForecastTables;
import io.swarmcast.report.ResultJson;
import io.swarmcast.report.follow.FollowTables;
import io.swarmcast.service.access.Role;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.models.ModelCache;
import io.swarmcast.service.models.NamedModels;
import io.swarmcast.service.store.JobStore;
import io.swarmcast.service.store.ModelStore;
import java.util.List;
import java.util.Map;

/** The routes under {@code /v1/models}. */
record ModelRoutes(NamedModels models, MultipartForms forms) {
  private static final String PATH = "/v1/models/{name}";

  List<Route> all() {
    return List.of(
        Route.guarded(
            "/v1/models",
            call ->
                Route.json(
                    Map.of(
                        "models",
                        models.store().allNamed().stream().map(NamedModels::describe).toList()))),
        Route.guarded(PATH, call -> file(call, models.cache(), find(call).id()))
            .in(Route.Lane.CONVERSIONS),
        new Route("PUT", PATH, Route.Access.UPLOAD, this::put).needing(Role.PLANNER),
        new Route("DELETE", PATH, Route.Access.GUARDED, this::delete).needing(Role.PLANNER),
        new Route("POST", PATH + "/predict", Route.Access.UPLOAD, this::predict)
            .in(Route.Lane.PREDICTIONS),
        new Route("POST", PATH + "/anomalies", Route.Access.UPLOAD, this::anomalies)
            .in(Route.Lane.CONVERSIONS));
  }

  private ModelStore.ModelRow find(Route.Call call) {
    return models.store().named(call.arguments().get(0)).orElseThrow(() -> missing(call));
  }

  private static Refusal missing(Route.Call call) {
    return Refusal.of(
        404,
        "there is no model %s. /v1/models lists them, and PUT stores one.",
        Text.quote(call.arguments().get(0)));
  }

  static HttpResponse file(Route.Call call, ModelCache cache, String id) {
    return Replies.made(
        call,
        ".json",
        out -> {
          if (!cache.copyTo(id, out)) {
            throw Refusal.tryLater(
                409, "the model was replaced while it was being read. Ask again.");
          }
        });
  }

  private HttpResponse put(Route.Call call) {
    String name = call.arguments().get(0);
    models.store().named(name).ifPresent(old -> call.requireRightToRemove("model", old.author()));
    JobStore.Input files = forms.fileOf(call, true);
    boolean isNew =
        models.put(
            name, requireNonNullElse(files.side(JobStore.Side.MODEL), files.body()), call.caller());
    return Route.json(NamedModels.describe(find(call))).withStatus(isNew ? 201 : 200);
  }

  private HttpResponse delete(Route.Call call) {
    ModelStore.ModelRow model = find(call);
    call.requireRightToRemove("model", model.author());
    models.delete(model);
    return HttpResponse.create().withStatus(204);
  }

  private SavedModel modelOf(Route.Call call) {
    return models.find(call.arguments().get(0)).orElseThrow(() -> missing(call));
  }

  private HttpResponse predict(Route.Call call) {
    Parameters parameters = Parameters.withOptions(call, Replies.FORMAT);
    String format = Replies.formatOf(call, parameters);
    ForecastResult result =
        models.predict(modelOf(call), forms.fileOf(call, false), parameters.options());
    return withFailures(
        Replies.either(
            call, format, () -> ResultJson.of(result), () -> ForecastTables.forecasts(result)),
        result.forecasts().size(),
        result.failures());
  }

  private HttpResponse anomalies(Route.Call call) {
    Parameters parameters = Parameters.withOptions(call, Replies.FORMAT);
    String format = Replies.formatOf(call, parameters);
    AnomalyResult result =
        models.anomalies(modelOf(call), forms.fileOf(call, false), parameters.options());
    OutputTable table = FollowTables.of(result.anomalies());
    ObjectNode head =
        Json.object()
            .put("level", result.level())
            .put("checked", result.checked())
            .putPOJO("errors", result.failures());
    return withFailures(
        Replies.either(
            call, format, () -> Replies.json(head, Map.of("anomalies", table)), () -> table),
        result.screened().size(),
        result.failures());
  }

  private static HttpResponse withFailures(
      HttpResponse response, int succeeded, List<SeriesFailure> failures) {
    if (succeeded == 0) {
      throw Refusal.of(
          400, "series %s: %s.", Text.quote(failures.get(0).id()), failures.get(0).reason());
    }
    return failures.isEmpty()
        ? response
        : response.addHeader(
            RawHeader.create(
                "Swarmcast-Warning", "Some series have no result. The JSON names them."));
  }
}
