package io.swarmcast.service.http;

import akka.http.javadsl.model.ContentType;
import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpHeader;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.model.headers.RawHeader;
import io.swarmcast.service.jobs.Json;
import java.util.List;

/** A refusal, which becomes an RFC 9457 problem document. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final ContentType TYPE = ContentTypes.parse("application/problem+json");

  private final int status;
  private final transient List<HttpHeader> headers;

  Refusal(int status, String detail, HttpHeader... headers) {
    super(detail, null, false, false);
    this.status = status;
    this.headers = List.of(headers);
  }

  static Refusal tryLater(int status, String detail) {
    return new Refusal(status, detail, RawHeader.create("Retry-After", "5"));
  }

  HttpResponse response() {
    return HttpResponse.create()
        .withStatus(status)
        .addHeaders(headers)
        .withEntity(
            TYPE,
            Json.bytes(
                Json.object()
                    .put("type", "about:blank")
                    .put("title", StatusCodes.get(status).reason())
                    .put("status", status)
                    .put("detail", getMessage())));
  }
}
