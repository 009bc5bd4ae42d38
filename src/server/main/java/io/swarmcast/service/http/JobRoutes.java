package io.swarmcast.service.http;

import akka.http.javadsl.model.HttpEntities;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.MediaTypes;
import akka.http.javadsl.model.headers.RawHeader;
import akka.stream.javadsl.StreamConverters;
import io.swarmcast.core.Text;
import io.swarmcast.report.JobOutput;
import io.swarmcast.service.jobs.Admission;
import io.swarmcast.service.jobs.JobService;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.jobs.RequestOptions;
import io.swarmcast.service.jobs.Submission;
import io.swarmcast.service.store.JobRow;
import io.swarmcast.service.store.JobStore;
import io.swarmcast.service.store.State;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The routes under {@code /v1/jobs}. */
record JobRoutes(JobService jobService, EventStreams streams, MultipartForms forms) {
  private static final Pattern JOB_START =
      Pattern.compile("(?s)\\s*\\{.*\"series\"\\s*:\\s*\\[\\s*\\{.*\"values\"\\s*:\\s*\\[");
  private static final int PAGE = 50;
  private static final int LARGEST_PAGE = 500;
  private static final int MAX_KEY_LENGTH = 255;

  List<Route> all() {
    return List.of(
        new Route("POST", "/v1/jobs", Route.Access.UPLOAD, this::submit),
        new Route(
            "POST",
            "/v1/inspect",
            Route.Access.UPLOAD,
            call -> Route.json(jobService.inspect(fileOf(call), optionsOf(call)))),
        new Route("GET", "/v1/jobs", Route.Access.GUARDED, this::list),
        ofJob("GET", "", (job, call) -> Route.json(jobService.status(job))),
        ofJob(
            "GET",
            "/events",
            (job, call) -> streams.open(() -> jobService.find(job.id()).map(jobService::status))),
        ofJob("GET", "/result", this::result),
        ofJob("GET", "/report", (job, call) -> file(job, JobOutput.REPORT)),
        ofJob("GET", "/files/{name}", (job, call) -> file(job, call.arguments().get(1))),
        ofJob("POST", "/cancel", (job, call) -> cancel(job)),
        ofJob(
            "DELETE",
            "",
            (job, call) -> {
              jobService.delete(job);
              return HttpResponse.create().withStatus(204);
            }));
  }

  private Route ofJob(
      String method, String rest, BiFunction<JobRow, Route.Call, HttpResponse> handler) {
    return new Route(
        method,
        "/v1/jobs/{id}" + rest,
        Route.Access.GUARDED,
        call -> handler.apply(find(call.arguments().get(0)), call));
  }

  private JobRow find(String id) {
    return jobService
        .find(id)
        .orElseThrow(
            () ->
                new Refusal(
                    404,
                    "there is no job "
                        + Text.quote(id)
                        + ". It may have been deleted, or have expired; /v1/jobs lists the jobs."));
  }

  private static RequestOptions optionsOf(Route.Call call) {
    RequestOptions options = new RequestOptions();
    call.query().forEach(parameter -> options.add(parameter.first(), parameter.second()));
    return options;
  }

  private static boolean isForm(Route.Call call) {
    return call.request().entity().getContentType().mediaType().isMultipart();
  }

  private JobStore.Input fileOf(Route.Call call) {
    return isForm(call) ? forms.read(call) : new JobStore.Input(true, bodyOf(call), null, null);
  }

  private static byte[] bodyOf(Route.Call call) {
    // That is curl's default type, and its -d drops line breaks, which would make a file one row.
    boolean isUrlEncoded =
        call.request()
            .entity()
            .getContentType()
            .mediaType()
            .subType()
            .equals("x-www-form-urlencoded");
    String start = call.body().take(100_000).utf8String().stripLeading();
    if (isUrlEncoded
        && !call.query().isEmpty()
        && start.chars().noneMatch(Character::isISOControl)
        && !start.startsWith("[")
        && !start.startsWith("{")) {
      throw new Refusal(
          400,
          "the body "
              + Text.quote(start)
              + " has no line break. With curl, send a file as --data-binary @FILE: the @ is needed, and -d drops line breaks.");
    }
    return call.body().toArray();
  }

  private HttpResponse submit(Route.Call call) {

    // A data file may be JSON too, so it is the query that tells a file from a job.
    boolean isFile = !call.query().isEmpty() || isForm(call);
    JobStore.Input input = isFile ? fileOf(call) : JobStore.Input.ofJson(bodyOf(call));
    if (!isFile
        && !call.request().entity().getContentType().mediaType().subType().contains("json")
        && !call.body().take(1_000).utf8String().stripLeading().startsWith("{")) {
      throw new Refusal(
          400,
          "the body is not the JSON of a job, and the query has no options for a file. Give a file its horizon, as in /v1/jobs?horizon=12.");
    }
    if (isFile && JOB_START.matcher(call.body().take(1_000).utf8String()).lookingAt()) {
      throw new Refusal(
          400,
          "the body is the JSON of a job, and a query is only for a file. Move the query's options into the JSON.");
    }
    Optional<String> key = AccessControl.header(call.request(), "Idempotency-Key");
    if (key.isPresent() && (key.get().isEmpty() || key.get().length() > MAX_KEY_LENGTH)) {
      throw new Refusal(
          400,
          "the Idempotency-Key cannot be "
              + Text.quote(key.get())
              + ". Give 1 to "
              + MAX_KEY_LENGTH
              + " characters.");
    }
    Admission admission =
        jobService.submit(
            new Submission(
                input,
                isFile ? optionsOf(call) : null,
                key.map(given -> "http:" + given).orElse(null),
                null));
    if (admission instanceof Admission.Stored stored) {
      return Route.json(jobService.summary(stored.job()))
          .withStatus(202)
          .addHeader(RawHeader.create("Location", "/v1/jobs/" + stored.job().id()));
    }
    if (admission instanceof Admission.TooLarge large) {
      throw new Refusal(413, large.reason());
    }
    throw admission instanceof Admission.QueueFull full
        ? Refusal.tryLater(429, full.reason())
        : new Refusal(422, "Idempotency-Key: " + ((Admission.KeyTaken) admission).reason());
  }

  private HttpResponse list(Route.Call call) {
    int limit = PAGE;
    long before = Long.MAX_VALUE;
    State state = null;
    for (var parameter : call.query()) {
      String value = parameter.second();
      switch (parameter.first()) {
        case "limit" -> limit = (int) number("limit", value, LARGEST_PAGE);
        case "before" -> before = number("before", value, Long.MAX_VALUE);
        case "state" ->
            state =
                Stream.of(State.values())
                    .filter(known -> known.title().equals(value))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new Refusal(
                                400,
                                "state cannot be "
                                    + Text.quote(value)
                                    + ". Give pending, running, succeeded, failed or cancelled."));
        default ->
            throw new Refusal(
                400,
                "there is no parameter "
                    + Text.quote(parameter.first())
                    + ". Give limit or state, and follow \"next\" for more.");
      }
    }
    List<JobRow> jobs = jobService.page(before, state, limit + 1);
    return Route.json(
        Json.object()
            .putPOJO("jobs", jobs.stream().limit(limit).map(jobService::summary).toList())
            .put(
                "next",
                jobs.size() <= limit
                    ? null
                    : "/v1/jobs?limit="
                        + limit
                        + "&before="
                        + jobs.get(limit - 1).number()
                        + (state == null ? "" : "&state=" + state.title())));
  }

  private static long number(String name, String text, long most) {
    if (!text.matches("[1-9]\\d{0,17}") || Long.parseLong(text) > most) {
      throw new Refusal(
          400,
          Text.format(
              "%s cannot be %s. Give a whole number from 1 to %d.", name, Text.quote(text), most));
    }
    return Long.parseLong(text);
  }

  private HttpResponse cancel(JobRow job) {
    boolean cancelled = jobService.cancel(job);
    JobRow now = find(job.id());
    if (!cancelled && now.state() != State.CANCELLED) {
      throw new Refusal(
          409,
          "the job has "
              + now.state().title()
              + " already, so there is nothing to cancel. DELETE removes it.");
    }
    return Route.json(jobService.status(now));
  }

  private HttpResponse result(JobRow job, Route.Call call) {

    return file(
        job,
        !AcceptHeader.of(call.request()).prefers(MediaTypes.TEXT_CSV, MediaTypes.APPLICATION_JSON)
            ? JobOutput.JSON
            : jobService.files().names(job).contains(JobOutput.FORECAST)
                ? JobOutput.FORECAST
                : JobOutput.SCORES);
  }

  private HttpResponse file(JobRow job, String name) {
    if (job.state() != State.SUCCEEDED) {
      throw job.state().hasEnded()
          ? new Refusal(
              409,
              "the job has no result, since it "
                  + (job.state() == State.FAILED ? "failed: " + job.error() : "was cancelled")
                  + ".")
          : Refusal.tryLater(
              409,
              "the job is "
                  + job.state().title()
                  + ", and has no result yet. Follow its events, or ask again later.");
    }
    Supplier<InputStream> content =
        jobService
            .files()
            .find(job, name)
            .orElseThrow(
                () ->
                    new Refusal(
                        404,
                        "the job has no file "
                            + Text.quote(name)
                            + ". Its files are "
                            + String.join(", ", jobService.files().names(job))
                            + "."));
    // The sandbox keeps the report's script from the service's origin, and so from the token.
    return HttpResponse.create()
        .addHeader(RawHeader.create("Content-Security-Policy", "sandbox allow-scripts"))
        .withEntity(
            HttpEntities.create(
                Assets.typeOf(name), StreamConverters.fromInputStream(content::get, 1 << 16)));
  }
}
