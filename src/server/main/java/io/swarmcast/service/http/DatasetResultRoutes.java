package io.swarmcast.service.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.headers.RawHeader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.rows.RowBatch;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.report.follow.FollowTables;
import io.swarmcast.report.follow.TrackingPage;
import io.swarmcast.service.datasets.Dataset;
import io.swarmcast.service.datasets.DatasetResults;
import io.swarmcast.service.datasets.DatasetService;
import io.swarmcast.service.datasets.Intake;
import io.swarmcast.service.datasets.IssuedForecasts;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.store.JobStore;
import io.swarmcast.track.Tracking;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The routes that give what a dataset holds and has found. None changes anything. */
record DatasetResultRoutes(DatasetService service, MultipartForms forms) {
  static final String ID = "id";
  static final String PERIODS = "periods";
  private static final String VERSION = "version";

  /** The names of the tables of tracking in JSON, by those of their files. */
  private static final Map<String, String> IN_JSON =
      Map.of(
          "by-lead.csv",
          "byLead",
          "by-series.csv",
          "bySeries",
          "over-time.csv",
          "overTime",
          "by-author.csv",
          "byAuthor");

  List<Route> all() {
    return List.of(
        Route.guarded(DatasetRoutes.PATH + "/forecast", this::forecast).in(Route.Lane.PREDICTIONS),
        Route.guarded(DatasetRoutes.PATH + "/accuracy", this::accuracy).in(Route.Lane.CONVERSIONS),
        Route.guarded(DatasetRoutes.PATH + "/alerts", this::alerts).in(Route.Lane.PREDICTIONS),
        Route.guarded(DatasetRoutes.PATH + "/observations", this::observations)
            .in(Route.Lane.CONVERSIONS),
        Route.guarded(DatasetRoutes.PATH + "/model", this::model).in(Route.Lane.CONVERSIONS),
        new Route("POST", DatasetRoutes.PATH + "/what-if", Route.Access.UPLOAD, this::whatIf)
            .in(Route.Lane.PREDICTIONS));
  }

  Dataset withForecast(Route.Call call) {
    Dataset dataset = DatasetRoutes.find(service, call);
    service
        .results()
        .lackOfForecast(dataset)
        .ifPresent(
            reason -> {
              throw Refusal.tryLater(409, "the dataset has no forecast yet, since " + reason + ".");
            });
    return dataset;
  }

  List<String> idsOf(Dataset dataset, Parameters parameters) {
    List<String> ids = parameters.all(ID);
    service
        .results()
        .unknownAmong(dataset, ids)
        .ifPresent(
            id -> {
              throw Refusal.of(
                  404,
                  "the dataset has no series %s. Give each series as id=NAME, or leave id out for all.",
                  Text.quote(id));
            });
    return ids;
  }

  private Optional<Long> versionOf(Dataset dataset, Parameters parameters, boolean ofForecasts) {
    Optional<Long> version = parameters.number(VERSION, 0, Long.MAX_VALUE);
    long[] kept = service.results().versions(dataset, ofForecasts);
    if (version.isPresent() && (version.get() < kept[0] || version.get() > kept[1])) {
      throw Refusal.of(
          404,
          "the dataset has no %s of version %d. Give one from %d to %d.",
          ofForecasts ? "forecast" : "observations",
          version.get(),
          kept[0],
          kept[1]);
    }
    return version;
  }

  private HttpResponse forecast(Route.Call call) {
    Parameters parameters = Parameters.only(call, ID, VERSION, PERIODS, Replies.FORMAT);
    Dataset dataset = withForecast(call);
    return reply(
        call,
        parameters,
        service
            .results()
            .forecast(
                dataset,
                idsOf(dataset, parameters),
                versionOf(dataset, parameters, true).orElse(null),
                parameters.text(PERIODS)));
  }

  /** A table has no room for the version and the warnings, so headers tell of them. */
  private static HttpResponse reply(
      Route.Call call, Parameters parameters, IssuedForecasts forecasts) {
    HttpResponse response =
        Replies.either(
                call,
                Replies.formatOf(call, parameters),
                forecasts::json,
                () -> forecasts.table(false))
            .addHeader(RawHeader.create("Swarmcast-Version", Long.toString(forecasts.version())));
    return forecasts.warnings().isEmpty()
        ? response
        : response.addHeader(
            RawHeader.create(
                "Swarmcast-Warning",
                "Some series have a warning or no forecast. The JSON names them."));
  }

  private HttpResponse whatIf(Route.Call call) {
    Parameters parameters = Parameters.withOptions(call, ID, PERIODS, Replies.FORMAT);
    Dataset dataset = withForecast(call);
    JobStore.Input files = forms.fileOf(call, true);
    RowBatch future =
        Intake.read(
            dataset,
            requireNonNullElse(files.side(JobStore.Side.FUTURE), files.body()),
            "the future",
            parameters.options());
    return reply(
        call,
        parameters,
        service
            .results()
            .whatIf(dataset, future, idsOf(dataset, parameters), parameters.text(PERIODS)));
  }

  private HttpResponse accuracy(Route.Call call) {
    Parameters parameters = Parameters.only(call, ID, "table", Replies.FORMAT);
    String format = Replies.formatOf(call, parameters, "html");
    String table = parameters.text("table").map(name -> name + ".csv").orElse(FollowTables.BY_LEAD);
    if (!FollowTables.OF_TRACKING.contains(table)) {
      throw Refusal.of(
          400,
          "table cannot be %s. Give one of %s.",
          Text.quote(parameters.text("table").orElse("")),
          String.join(", ", FollowTables.OF_TRACKING).replace(".csv", ""));
    }
    Dataset dataset = DatasetRoutes.find(service, call);
    Tracking tracking = service.results().accuracy(dataset, idsOf(dataset, parameters));
    if (format.equals("html")) {
      return Replies.made(
          call,
          ".html",
          new TrackingPage(
                  tracking,
                  "The dataset " + dataset.name() + " at version " + dataset.row().version())
              ::writeUtf8);
    }
    Map<String, OutputTable> tables = FollowTables.of(tracking);
    ObjectNode head =
        headOf(dataset, dataset.row().version())
            .putPOJO("notes", tracking.notes())
            .putPOJO("summary", tracking.summary())
            .putPOJO("exceptions", tracking.exceptions());
    Map<String, OutputTable> listed = new TreeMap<>();
    IN_JSON.forEach((file, field) -> listed.put(field, requireNonNull(tables.get(file))));
    return Replies.either(
        call, format, () -> Replies.json(head, listed), () -> requireNonNull(tables.get(table)));
  }

  private HttpResponse alerts(Route.Call call) {
    Parameters parameters = Parameters.only(call, ID, "after", Replies.FORMAT);
    Dataset dataset = DatasetRoutes.find(service, call);
    List<ObjectNode> alerts =
        service
            .results()
            .alerts(
                dataset,
                idsOf(dataset, parameters),
                parameters.number("after", 0, Long.MAX_VALUE).orElse(0L));
    return Replies.either(
        call,
        Replies.formatOf(call, parameters),
        () ->
            Replies.json(
                headOf(dataset, service.results().versions(dataset, true)[1])
                    .putPOJO("alerts", alerts),
                Map.of()),
        () -> FollowTables.of(alerts.stream().map(DatasetResults::anomalyOf).toList()));
  }

  private HttpResponse observations(Route.Call call) {
    Parameters parameters = Parameters.only(call, ID, VERSION, Replies.FORMAT);
    Dataset dataset = DatasetRoutes.find(service, call);
    long version = versionOf(dataset, parameters, false).orElse(dataset.row().version());
    OutputTable table =
        service.results().observations(dataset, idsOf(dataset, parameters), version);
    return Replies.either(
            call,
            Replies.formatOf(call, parameters),
            () -> Replies.json(headOf(dataset, version), Map.of("observations", table)),
            () -> table)
        .addHeader(RawHeader.create("Swarmcast-Version", Long.toString(version)));
  }

  private HttpResponse model(Route.Call call) {
    return ModelRoutes.file(
        call, service.models(), service.results().modelId(withForecast(call)).orElseThrow());
  }

  private static ObjectNode headOf(Dataset dataset, long version) {
    return Json.object().put("dataset", dataset.name()).put(VERSION, version);
  }
}
