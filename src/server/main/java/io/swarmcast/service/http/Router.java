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
import io.swarmcast.service.store.StoreException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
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

  private static final int UPLOAD_THREADS = 4;
  private static final int CONVERSION_THREADS = 2;
  private static final int MAX_WAITING_CONVERSIONS = 32;

  /** What requests that are under way get to finish when the service stops. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private final List<Route> routes;
  private final AccessControl guard;
  private final RequestBodies bodies;
  private final ExecutorService quick;
  private final LogThrottle storeFailures = new LogThrottle();
  private final AtomicInteger unanswered = new AtomicInteger();

  /** {@link RequestBodies} bounds how many of these can wait. */
  private final SlowWork uploads = new SlowWork("upload", UPLOAD_THREADS, Integer.MAX_VALUE);

  private final SlowWork conversions =
      new SlowWork("conversion", CONVERSION_THREADS, MAX_WAITING_CONVERSIONS);

  Router(List<Route> routes, AccessControl guard, RequestBodies bodies, ExecutorService quick) {
    this.routes = routes;
    this.guard = guard;
    this.bodies = bodies;
    this.quick = quick;
  }

  CompletionStage<HttpResponse> answer(HttpRequest request, Connection connection) {

    boolean authorised = guard.admits(request);
    if (authorised) {
      connection.trust();
    }
    unanswered.incrementAndGet();
    CompletionStage<HttpResponse> answer;
    try {
      answer = route(request, connection);
    } catch (RuntimeException e) {
      answer = CompletableFuture.failedFuture(e);
    }
    return answer.handle(
        (response, failure) -> {
          unanswered.decrementAndGet();
          connection.parsed(Long.MAX_VALUE);
          HttpResponse whole =
              (failure == null ? response : problemOf(failure).response()).addHeaders(ALWAYS);
          return authorised
              ? whole
              : whole.addHeader(akka.http.javadsl.model.headers.Connection.create("close"));
        });
  }

  private CompletionStage<HttpResponse> route(HttpRequest request, Connection connection) {
    List<String> segments = new ArrayList<>();
    request.getUri().pathSegments().forEach(segments::add);
    List<Route> atPath =
        routes.stream().filter(route -> route.match(segments).isPresent()).toList();
    guard.check(request, !atPath.isEmpty() && atPath.get(0).access() == Route.Access.OPEN);
    if (atPath.isEmpty()) {
      String path = Text.quote(request.getUri().getPathString());
      throw Refusal.of(404, "there is no route %s. /openapi.json lists the routes.", path);
    }
    Route route = withMethod(atPath, request.method().value());
    List<String> arguments = route.match(segments).orElseThrow();
    Function<ByteString, Supplier<HttpResponse>> call =
        body -> () -> route.handler().apply(new Route.Call(request, arguments, body, connection));
    if (route.converts().test(arguments)) {
      return conversions.answer(call.apply(ByteString.emptyByteString()), connection);
    }
    // A database that does not answer can hold up all those threads, and the process is alive all
    // the same.
    Executor executor = route.path().equals(OperationsRoutes.LIVE) ? Runnable::run : quick;
    return route.access() == Route.Access.UPLOAD
        ? bodies.read(request, connection, body -> uploads.answer(call.apply(body), connection))
        : supplyAsync(call.apply(ByteString.emptyByteString()), executor);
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
    DaemonThreads.stop(quick);
  }
}
