package io.swarmcast.service.http;

import static java.util.Objects.requireNonNull;

import akka.http.javadsl.model.ContentType;
import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.headers.RawHeader;
import io.swarmcast.core.Text;
import io.swarmcast.io.write.TableFormat;
import io.swarmcast.report.HtmlReport;
import io.swarmcast.service.jobs.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The dashboard's files and the OpenAPI document. */
final class Assets {
  private static final String PAGE_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; frame-src 'self'; img-src data:; form-action 'none'; base-uri 'none'; frame-ancestors 'none'";

  /** The frame shows a report, whose own script must run, but apart from the service's origin. */
  private static final String FRAME_POLICY =
      "sandbox allow-scripts; default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; frame-ancestors 'self'";

  private static final Map<String, String> RESOURCES =
      Map.of(
          "dashboard.js",
          "dashboard.js",
          "dashboard.css",
          "dashboard.css",
          "frame.html",
          "frame.html",
          "report.css",
          "/io/swarmcast/report/report.css",
          "uPlot.js",
          HtmlReport.PLOTS + "uPlot.iife.min.js",
          "uPlot.css",
          HtmlReport.PLOTS + "uPlot.min.css");

  private Assets() {}

  static List<Route> routes() {
    return List.of(
        new Route("GET", "/", Route.Access.OPEN, call -> serve("dashboard.html")),
        new Route(
            "GET",
            "/openapi.json",
            Route.Access.OPEN,
            call ->
                HttpResponse.create()
                    .withEntity(ContentTypes.APPLICATION_JSON, Json.bytes(OpenApi.document()))),
        new Route(
            "GET",
            "/assets/{name}",
            Route.Access.OPEN,
            call ->
                serve(
                    Optional.ofNullable(RESOURCES.get(call.arguments().get(0)))
                        .orElseThrow(
                            () ->
                                new Refusal(
                                    404,
                                    "the dashboard has no file "
                                        + Text.quote(call.arguments().get(0))
                                        + ".")))));
  }

  private static HttpResponse serve(String resource) {
    try (InputStream in = requireNonNull(Assets.class.getResourceAsStream(resource), resource)) {
      return HttpResponse.create()
          .withEntity(typeOf(resource), in.readAllBytes())
          .addHeader(
              RawHeader.create(
                  "Content-Security-Policy",
                  resource.equals("frame.html") ? FRAME_POLICY : PAGE_POLICY));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ContentType typeOf(String name) {
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "html" -> ContentTypes.TEXT_HTML_UTF8;
      case "json" -> ContentTypes.APPLICATION_JSON;
      case "js" -> ContentTypes.parse("application/javascript; charset=UTF-8");
      case "css" -> ContentTypes.parse("text/css; charset=UTF-8");
      default -> ContentTypes.parse(TableFormat.of(name).mediaType());
    };
  }
}
