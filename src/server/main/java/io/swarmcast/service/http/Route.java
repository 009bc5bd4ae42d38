package io.swarmcast.service.http;

import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.MediaType;
import akka.util.ByteString;
import io.swarmcast.service.jobs.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One method on one path, and the code that answers it. A segment of the path in braces stands for
 * any.
 *
 * @param handler may block, and may throw a {@link Refusal}
 * @param converts true for the arguments with which it makes a file in another format
 */
record Route(
    String method,
    String path,
    Access access,
    Function<Call, HttpResponse> handler,
    Predicate<List<String>> converts) {
  Route(String method, String path, Access access, Function<Call, HttpResponse> handler) {
    this(method, path, access, handler, arguments -> false);
  }

  Route convertingIf(Predicate<List<String>> test) {
    return new Route(method, path, access, handler, test);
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

  /** A request, with the segments that stood for those in braces. */
  record Call(HttpRequest request, List<String> arguments, ByteString body, Connection connection) {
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
    List<String> own = Stream.of(path.split("/")).filter(segment -> !segment.isEmpty()).toList();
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
