package io.swarmcast.service.http;

import akka.http.javadsl.model.HttpEntities;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.MediaTypes;
import akka.http.javadsl.model.headers.RawHeader;
import akka.stream.javadsl.StreamConverters;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Text;
import io.swarmcast.report.JobOutput;
import io.swarmcast.service.access.Role;
import io.swarmcast.service.jobs.Admission;
import io.swarmcast.service.jobs.JobFiles;
import io.swarmcast.service.jobs.JobService;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.jobs.RequestOptions;
import io.swarmcast.service.jobs.Submission;
import io.swarmcast.service.store.JobRow;
import io.swarmcast.service.store.JobStore;
import io.swarmcast.service.store.State;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes under {@code /v1/jobs}. */
record JobRoutes(JobService jobService, EventStreams streams, MultipartForms forms) {
  private static final Pattern JOB_START =
      Pattern.compile("(?s)\\s*\\{.*\"series\"\\s*:\\s*\\[\\s*\\{.*\"values\"\\s*:\\s*\\[");
  private static final int PAGE = 50;
  private static final int LARGEST_PAGE = 500;
  private static final int MAX_KEY_LENGTH = 255;

  /** Enough of a body to tell the JSON of a job from a file. */
  private static final int SNIFFED_BYTES = 1_000;

  private static final int CHUNK_BYTES = 1 << 16;

  List<Route> all() {
    return List.of(
        new Route("POST", "/v1/jobs", Route.Access.UPLOAD, this::submit).needing(Role.PLANNER),
        new Route("POST", "/v1/inspect", Route.Access.UPLOAD, this::inspect),
        Route.guarded("/v1/jobs", this::list),
        Route.guarded(
            "/v1/connections",
            call -> Route.json(Map.of("connections", jobService.connections().listings()))),
        ofJob("GET", "", (job, call) -> Route.json(jobService.status(job))),
        ofJob("GET", "/events", this::events),
        ofJob("GET", "/result", this::result),
        ofJob("GET", "/report", (job, call) -> file(job, JobOutput.REPORT)),
        ofJob("GET", "/files/{name}", this::download)
            .in(
                arguments ->
                    JobFiles.isConverted(arguments.get(1))
                        ? Route.Lane.CONVERSIONS
                        : Route.Lane.QUICK),
        ofJob("POST", "/cancel", this::cancel).needing(Role.PLANNER),
        ofJob("DELETE", "", this::delete).needing(Role.PLANNER));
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
    return find(jobService, id);
  }

  static JobRow find(JobService jobService, String id) {
    JobRow job = jobService.find(id).orElse(null);
    if (job == null) {
      throw Refusal.of(
          404,
          "there is no job %s. It may have been deleted, or have expired; /v1/jobs lists the jobs.",
          Text.quote(id));
    }
    return job;
  }

  private static RequestOptions optionsOf(Route.Call call) {
    return Parameters.withOptions(call).options();
  }

  private JobStore.Input fileOf(Route.Call call) {
    return forms.fileOf(call, mayLackData(call));
  }

  private static boolean mayLackData(Route.Call call) {
    return call.query().stream()
        .anyMatch(parameter -> List.of("source", "problem").contains(parameter.first()));
  }

  private HttpResponse inspect(Route.Call call) {
    return Route.json(jobService.inspect(fileOf(call), optionsOf(call)));
  }

  private HttpResponse submit(Route.Call call) {
    // A data file may be JSON too, so it is the query that tells a file from a job.
    boolean isFile = !call.query().isEmpty() || call.mediaType().isMultipart();
    JobStore.Input input = isFile ? fileOf(call) : JobStore.Input.ofJson(call.body().toArray());
    String start = call.startOfBody(SNIFFED_BYTES);
    if (!isFile && !call.mediaType().subType().contains("json") && !start.startsWith("{")) {
      throw new Refusal(
          400,
          "the body is not the JSON of a job, and the query has no options for a file. Give a file its horizon, as in /v1/jobs?horizon=12.");
    }
    if (isFile && JOB_START.matcher(start).lookingAt()) {
      throw new Refusal(
          400,
          "the body is the JSON of a job, and a query is only for a file. Move the query's options into the JSON.");
    }
    String key = keyOf(call);
    RequestOptions query = isFile ? optionsOf(call) : null;
    return accepted(
        jobService,
        jobService.submit(new Submission(input, query, key, null, call.caller().name())));
  }

  /** Under which a job is stored, if the request has an Idempotency-Key. */
  static @Nullable String keyOf(Route.Call call) {
    String key = AccessControl.header(call.request(), "Idempotency-Key").orElse(null);
    if (key != null && (key.isEmpty() || key.length() > MAX_KEY_LENGTH)) {
      throw Refusal.of(
          400,
          "the Idempotency-Key cannot be %s. Give 1 to %d characters.",
          Text.quote(key),
          MAX_KEY_LENGTH);
    }
    // One token must not be able to take or to find out another's keys.
    return key == null
        ? null
        : (call.caller().hasNamedToken() ? "token-" + call.caller().name() + ":" : "http:") + key;
  }

  /** The reply to a new job. */
  static HttpResponse accepted(JobService jobService, Admission admission) {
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
        case "limit" -> limit = (int) Parameters.number("limit", value, 1, LARGEST_PAGE);
        case "before" -> before = Parameters.number("before", value, 1, Long.MAX_VALUE);
        case "state" -> state = state(value);
        default ->
            throw Refusal.of(
                400,
                "there is no parameter %s. Give limit or state, and follow \"next\" for more.",
                Text.quote(parameter.first()));
      }
    }
    List<JobRow> jobs = jobService.page(before, state, limit + 1);
    String next = null;
    if (jobs.size() > limit) {
      String filter = state == null ? "" : "&state=" + state.title();
      next = "/v1/jobs?limit=" + limit + "&before=" + jobs.get(limit - 1).number() + filter;
    }
    List<ObjectNode> page = jobs.stream().limit(limit).map(jobService::summary).toList();
    return Route.json(Json.object().putPOJO("jobs", page).put("next", next));
  }

  private static State state(String text) {
    for (State state : State.values()) {
      if (state.title().equals(text)) {
        return state;
      }
    }
    throw Refusal.of(
        400,
        "state cannot be %s. Give pending, running, succeeded, failed or cancelled.",
        Text.quote(text));
  }

  private HttpResponse events(JobRow job, Route.Call call) {
    return streams.ofJob(call, () -> jobService.find(job.id()).map(jobService::status));
  }

  private HttpResponse cancel(JobRow job, Route.Call call) {
    call.requireRightToRemove("job", job.author());
    boolean cancelled = jobService.cancel(job);
    JobRow now = find(job.id());
    if (!cancelled && now.state() != State.CANCELLED) {
      throw Refusal.of(
          409,
          "the job has %s already, so there is nothing to cancel. DELETE removes it.",
          now.state().title());
    }
    return Route.json(jobService.status(now));
  }

  private HttpResponse delete(JobRow job, Route.Call call) {
    call.requireRightToRemove("job", job.author());
    jobService.delete(job);
    return HttpResponse.create().withStatus(204);
  }

  private HttpResponse result(JobRow job, Route.Call call) {
    if (!AcceptHeader.of(call.request())
        .prefers(MediaTypes.TEXT_CSV, MediaTypes.APPLICATION_JSON)) {
      return file(job, JobOutput.JSON);
    }
    List<String> names = jobService.files().names(job);
    return file(
        job,
        Stream.of(JobOutput.FORECAST, JobOutput.TRIALS)
            .filter(names::contains)
            .findFirst()
            .orElse(JobOutput.SCORES));
  }

  private HttpResponse download(JobRow job, Route.Call call) {
    String name = call.arguments().get(1);
    if (!JobFiles.isConverted(name)) {
      return file(job, name);
    }
    // It is made here, since the threads that send it also serve every other connection.
    InputStream made = content(job, name).get();
    // A response that is never sent never closes its stream.
    var unused = call.connection().closed().thenRun(() -> discard(made));
    return streamed(name, () -> made);
  }

  private static void discard(InputStream made) {
    try {
      made.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private HttpResponse file(JobRow job, String name) {
    return streamed(name, content(job, name));
  }

  private Supplier<InputStream> content(JobRow job, String name) {
    if (!job.state().hasEnded()) {
      throw Refusal.tryLater(
          409,
          Text.format(
              "the job is %s, and has no result yet. Follow its events, or ask again later.",
              job.state().title()));
    }
    // One that failed only in writing to its destination has its files.
    if (job.state() != State.SUCCEEDED && jobService.files().names(job).isEmpty()) {
      String fate = job.state() == State.FAILED ? "failed: " + job.error() : "was cancelled";
      throw Refusal.of(409, "the job has no result, since it %s.", fate);
    }
    Supplier<InputStream> content = jobService.files().find(job, name).orElse(null);
    if (content == null) {
      String names = String.join(", ", jobService.files().names(job));
      throw Refusal.of(404, "the job has no file %s. Its files are %s.", Text.quote(name), names);
    }
    return content;
  }

  private static HttpResponse streamed(String name, Supplier<InputStream> content) {
    // The sandbox keeps the report's script from the service's origin, and so from the token.
    return HttpResponse.create()
        .addHeader(RawHeader.create("Content-Security-Policy", "sandbox allow-scripts"))
        .withEntity(
            HttpEntities.create(
                Assets.typeOf(name), StreamConverters.fromInputStream(content::get, CHUNK_BYTES)));
  }
}
