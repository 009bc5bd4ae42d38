package io.swarmcast.service.http;

import akka.http.javadsl.model.ContentType;
import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpHeader;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.model.headers.RawHeader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Text;
import io.swarmcast.service.jobs.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Thrown to answer a request with an error, in the form of an RFC 9457 problem document. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final ContentType TYPE = ContentTypes.parse("application/problem+json");

  private static final String RETRY_SECONDS = "5";

  private final int status;
  private final transient List<HttpHeader> headers;

  Refusal(int status, String detail, HttpHeader... headers) {
    super(detail, null, false, false);
    this.status = status;
    this.headers = List.of(headers);
  }

  static Refusal of(int status, String pattern, @Nullable Object... values) {
    return new Refusal(status, Text.format(pattern, values));
  }

  static Refusal tryLater(int status, String detail) {
    return new Refusal(status, detail, RawHeader.create("Retry-After", RETRY_SECONDS));
  }

  HttpResponse response() {
    ObjectNode problem =
        Json.object()
            .put("type", "about:blank")
            .put("title", StatusCodes.get(status).reason())
            .put("status", status)
            .put("detail", getMessage());
    return HttpResponse.create()
        .withStatus(status)
        .addHeaders(headers)
        .withEntity(TYPE, Json.bytes(problem));
  }
}
