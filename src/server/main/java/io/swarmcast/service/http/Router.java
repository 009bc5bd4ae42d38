package io.swarmcast.service.http;

import static java.util.concurrent.CompletableFuture.supplyAsync;

import akka.http.javadsl.model.HttpHeader;
import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.headers.RawHeader;
import akka.util.ByteString;
import io.swarmcast.core.DaemonThreads;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.LogThrottle;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.location.ConnectionException;
import io.swarmcast.service.access.Caller;
import io.swarmcast.service.access.Role;
import io.swarmcast.service.access.Tokens;
import io.swarmcast.service.store.StoreException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds a request's route, guards it, and turns whatever goes wrong into a problem document. */
final class Router implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Router.class);
  private static final List<HttpHeader> ALWAYS =
      List.of(
          RawHeader.create("X-Content-Type-Options", "nosniff"),
          RawHeader.create("Cache-Control", "no-store"),
          RawHeader.create("Referrer-Policy", "same-origin"));

  private static final Caller ANYONE = new Caller("anyone", Role.READER);
  private static final int UPLOAD_THREADS = 4;
  private static final int PREDICTION_THREADS = 8;
  private static final int MAX_WAITING_PREDICTIONS = 1_000;
  private static final int CONVERSION_THREADS = 2;
  private static final int MAX_WAITING_CONVERSIONS = 32;

  /** What requests that are under way get to finish when the service stops. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private final List<Route> routes;
  private final AccessControl guard;
  private final Tokens tokens;
  private final RequestBodies bodies;
  private final ExecutorService quick;
  private final LogThrottle storeFailures = new LogThrottle();
  private final AtomicInteger unanswered = new AtomicInteger();

  /** {@link RequestBodies} bounds how many of these can wait. */
  private final SlowWork uploads = new SlowWork("upload", UPLOAD_THREADS, Integer.MAX_VALUE);

  private final SlowWork conversions =
      new SlowWork("conversion", CONVERSION_THREADS, MAX_WAITING_CONVERSIONS);

  private final SlowWork predictions =
      new SlowWork("prediction", PREDICTION_THREADS, MAX_WAITING_PREDICTIONS);

  Router(
      List<Route> routes,
      AccessControl guard,
      Tokens tokens,
      RequestBodies bodies,
      ExecutorService quick) {
    this.routes = routes;
    this.guard = guard;
    this.tokens = tokens;
    this.bodies = bodies;
    this.quick = quick;
  }

  CompletionStage<HttpResponse> answer(HttpRequest request, Connection connection) {

    unanswered.incrementAndGet();
    CompletableFuture<Caller> caller =
        supplyAsync(
            () -> guard.identify(request, tokens),
            guard.mustLookUp(request) ? this::runQuickly : Runnable::run);
    CompletionStage<HttpResponse> answer =
        caller
            .handle(
                (known, refusal) -> {
                  if (known != null) {
                    connection.trust();
                  }
                  return route(request, connection, caller);
                })
            .thenCompose(routed -> routed);
    return answer.handle(
        (response, failure) -> {
          unanswered.decrementAndGet();
          connection.releaseUnparsed();
          HttpResponse whole =
              (failure == null ? response : problemOf(failure).response()).addHeaders(ALWAYS);
          return !caller.isCompletedExceptionally()
              ? whole
              : whole.addHeader(akka.http.javadsl.model.headers.Connection.create("close"));
        });
  }

  /** While the service stops there is no thread, and the request must still be answered. */
  private void runQuickly(Runnable lookUp) {
    try {
      quick.execute(lookUp);
    } catch (RejectedExecutionException stopping) {
      lookUp.run();
    }
  }

  /** {@code identified} is done, with the caller or with a refusal. */
  private CompletionStage<HttpResponse> route(
      HttpRequest request, Connection connection, CompletableFuture<Caller> identified) {
    List<String> segments = new ArrayList<>();
    request.getUri().pathSegments().forEach(segments::add);
    List<Route> atPath =
        routes.stream().filter(route -> route.match(segments).isPresent()).toList();
    boolean open = !atPath.isEmpty() && atPath.get(0).access() == Route.Access.OPEN;
    if (open) {
      guard.checkOpen(request);
    }
    Caller caller = open ? ANYONE : identified.join();
    if (atPath.isEmpty()) {
      String path = Text.quote(request.getUri().getPathString());
      throw Refusal.of(404, "there is no route %s. /openapi.json lists the routes.", path);
    }
    Route route = withMethod(atPath, request.method().value());
    if (!caller.may(route.role())) {
      throw Refusal.of(
          403,
          "the token %s has the role %s, and this needs %s. Ask an admin for such a token.",
          caller.name(),
          caller.role().title(),
          route.role().title());
    }
    List<String> arguments = route.match(segments).orElseThrow();
    Function<ByteString, CompletionStage<HttpResponse>> call =
        body ->
            run(
                route,
                new Route.Call(
                    request,
                    arguments,
                    body,
                    connection,
                    caller,
                    () -> guard.identify(request, tokens)));
    return route.access() == Route.Access.UPLOAD
        ? bodies.read(request, connection, call)
        : call.apply(ByteString.emptyByteString());
  }

  private CompletionStage<HttpResponse> run(Route route, Route.Call call) {
    Supplier<HttpResponse> work = () -> route.handler().apply(call);
    return switch (route.lane().apply(call.arguments())) {
      case UPLOADS -> uploads.answer(work, call.connection());
      case CONVERSIONS -> conversions.answer(work, call.connection());
      case PREDICTIONS -> predictions.answer(work, call.connection());
      // A database that does not answer can hold up all those threads, and the process is alive all
      // the same.
      case QUICK ->
          supplyAsync(work, route.path().equals(OperationsRoutes.LIVE) ? Runnable::run : quick);
    };
  }

  private static Route withMethod(List<Route> atPath, String method) {
    List<String> methods = atPath.stream().map(Route::method).toList();
    if (!methods.contains(method)) {
      String allowed = String.join(", ", methods);
      String detail = "this route does not take " + method + ". Use " + allowed + ".";
      throw new Refusal(405, detail, RawHeader.create("Allow", allowed));
    }
    return atPath.get(methods.indexOf(method));
  }

  private Refusal problemOf(Throwable failure) {
    Throwable cause =
        failure instanceof CompletionException && failure.getCause() != null
            ? failure.getCause()
            : failure;
    if (cause instanceof Refusal problem) {
      return problem;
    }
    if (FailureMessages.isOutOfMemory(cause) && !(cause instanceof RefusedException)) {
      return Refusal.tryLater(503, "the service is short of memory. Try again later.");
    }
    if (cause instanceof RefusedException) {
      return new Refusal(400, FailureMessages.of(cause));
    }
    if (cause instanceof ConnectionException) {
      return Refusal.tryLater(502, FailureMessages.of(cause));
    }
    if (cause instanceof StoreException fault) {
      if (storeFailures.isNews(fault.detail())) {
        LOG.error("A request failed, since {}", fault.detail());
      }
      String detail = cause.getMessage() + ".";
      return switch (fault.kind()) {
        case AWAY -> Refusal.tryLater(503, detail);
        case FAULTY -> Refusal.tryLater(507, detail);
        case REJECTED -> new Refusal(400, detail);
      };
    }
    if (cause instanceof RejectedExecutionException) {
      return Refusal.tryLater(503, "the service is stopping. Try again later.");
    }
    LOG.error("A request failed", cause);
    return new Refusal(500, "an internal failure, which the service's log describes.");
  }

  @Override
  public void close() {
    long deadline = System.nanoTime() + GRACE.toNanos();
    while (unanswered.get() > 0 && System.nanoTime() < deadline) {
      LockSupport.parkNanos(GRACE.toNanos() / 50);
    }
    uploads.close();
    conversions.close();
    predictions.close();
    DaemonThreads.stop(quick);
  }
}
