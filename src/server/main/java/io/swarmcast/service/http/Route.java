package io.swarmcast.service.http;

import static java.util.Objects.requireNonNullElse;

import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.MediaType;
import akka.util.ByteString;
import io.swarmcast.service.access.Caller;
import io.swarmcast.service.access.Role;
import io.swarmcast.service.jobs.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One method on one path, and the code that answers it. A segment of the path in braces stands for
 * any.
 *
 * @param handler may block, and may throw a {@link Refusal}
 * @param role the least that may use it
 * @param lane gives the threads that it runs on, by its arguments
 */
record Route(
    String method,
    String path,
    Access access,
    Function<Call, HttpResponse> handler,
    Role role,
    Function<List<String>, Lane> lane) {
  /** Every request is matched against every route. */
  private static final Map<String, List<String>> SEGMENTS = new ConcurrentHashMap<>();

  Route(String method, String path, Access access, Function<Call, HttpResponse> handler) {
    this(
        method,
        path,
        access,
        handler,
        Role.READER,
        arguments -> access == Access.UPLOAD ? Lane.UPLOADS : Lane.QUICK);
  }

  Route needing(Role least) {
    return new Route(method, path, access, handler, least, lane);
  }

  Route in(Lane threads) {
    return in(arguments -> threads);
  }

  Route in(Function<List<String>, Lane> threads) {
    return new Route(method, path, access, handler, role, threads);
  }

  /** Each kind of work has threads of its own, so that a slow one never delays a quick one. */
  enum Lane {
    QUICK,
    UPLOADS,
    CONVERSIONS,
    PREDICTIONS
  }

  enum Access {
    OPEN,
    GUARDED,
    /** Guarded, and its body is read. */
    UPLOAD
  }

  /** A GET for anyone who may reach the service. */
  static Route open(String path, Function<Call, HttpResponse> handler) {
    return new Route("GET", path, Access.OPEN, handler);
  }

  /** A GET that needs the token. */
  static Route guarded(String path, Function<Call, HttpResponse> handler) {
    return new Route("GET", path, Access.GUARDED, handler);
  }

  /**
   * A request, with the segments that stood for those in braces. {@code admission} throws a {@link
   * Refusal} once its token has been revoked.
   */
  record Call(
      HttpRequest request,
      List<String> arguments,
      ByteString body,
      Connection connection,
      Caller caller,
      Runnable admission) {
    void requireRightToRemove(String noun, @Nullable String author) {
      if (!caller.mayRemove(author)) {
        throw Refusal.of(
            403,
            "this %s is %s's, and the token %s is no admin's. Ask its author, or an admin.",
            noun,
            requireNonNullElse(author, "an admin"),
            caller.name());
      }
    }

    MediaType mediaType() {
      return request.entity().getContentType().mediaType();
    }

    String startOfBody(int bytes) {
      return body.take(bytes).utf8String().stripLeading();
    }

    List<akka.japi.Pair<String, String>> query() {
      try {
        return request.getUri().query().toList();
      } catch (RuntimeException e) {
        throw new Refusal(400, "the query cannot be read. Percent-encode its values.");
      }
    }
  }

  Optional<List<String>> match(List<String> segments) {
    List<String> own =
        SEGMENTS.computeIfAbsent(
            path,
            whole -> Stream.of(whole.split("/")).filter(segment -> !segment.isEmpty()).toList());
    List<String> arguments = new ArrayList<>();
    for (int i = 0; i < own.size() && own.size() == segments.size(); i++) {
      if (own.get(i).startsWith("{")) {
        arguments.add(segments.get(i));
      } else if (!own.get(i).equals(segments.get(i))) {
        return Optional.empty();
      }
    }
    return own.size() == segments.size() ? Optional.of(arguments) : Optional.empty();
  }

  static HttpResponse json(Object value) {
    return HttpResponse.create().withEntity(ContentTypes.APPLICATION_JSON, Json.bytes(value));
  }
}
