package io.swarmcast.service.http;

import static java.util.Objects.requireNonNull;

import akka.http.javadsl.model.ContentType;
import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.headers.RawHeader;
import io.swarmcast.core.Text;
import io.swarmcast.io.write.TableFormat;
import io.swarmcast.report.HtmlReport;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** The dashboard's files and the OpenAPI document. */
final class Assets {
  private static final String PAGE_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; frame-src 'self'; img-src data:; form-action 'none'; base-uri 'none'; frame-ancestors 'none'";

  /** The frame shows a report, whose own script must run, but apart from the service's origin. */
  private static final String FRAME_POLICY =
      "sandbox allow-scripts; default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; frame-ancestors 'self'";

  private static final String FOLDER = "dashboard/";

  private Assets() {}

  static List<Route> routes() {
    return List.of(
        Route.open("/", call -> serve(FOLDER + "index.html")),
        Route.open("/openapi.json", call -> Route.json(OpenApi.document())),
        Route.open("/assets/{name}", call -> serve(resourceOf(call.arguments().get(0)))));
  }

  private static String resourceOf(String name) {
    return switch (name) {
      case "report.css" -> "/io/swarmcast/report/report.css";
      case "uPlot.js" -> HtmlReport.PLOTS + "uPlot.iife.min.js";
      case "uPlot.css" -> HtmlReport.PLOTS + "uPlot.min.css";
      default -> {
        if (!name.matches("[a-z-]+\\.(js|css|html)")
            || Assets.class.getResource(FOLDER + name) == null) {
          throw Refusal.of(404, "the dashboard has no file %s.", Text.quote(name));
        }
        yield FOLDER + name;
      }
    };
  }

  private static HttpResponse serve(String resource) {
    try (InputStream in = requireNonNull(Assets.class.getResourceAsStream(resource), resource)) {
      String policy = resource.endsWith("frame.html") ? FRAME_POLICY : PAGE_POLICY;
      return HttpResponse.create()
          .withEntity(typeOf(resource), in.readAllBytes())
          .addHeader(RawHeader.create("Content-Security-Policy", policy));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ContentType typeOf(String name) {
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "html" -> ContentTypes.TEXT_HTML_UTF8;
      case "json" -> ContentTypes.APPLICATION_JSON;
      case "js" -> ContentTypes.parse("application/javascript; charset=UTF-8");
      case "rows" -> ContentTypes.APPLICATION_OCTET_STREAM;
      case "css" -> ContentTypes.parse("text/css; charset=UTF-8");
      default -> ContentTypes.parse(TableFormat.of(name).mediaType());
    };
  }
}
