package io.swarmcast.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.http.javadsl.model.ContentType;
import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpResponse;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Version;
import io.swarmcast.engine.PoolStats;
import io.swarmcast.plugin.Plugin;
import io.swarmcast.plugin.PluginName;
import io.swarmcast.plugin.Plugins;
import io.swarmcast.plugin.ProblemPlugin;
import io.swarmcast.service.jobs.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The routes for those who run the service.
 *
 * @param obstacle why the service cannot take jobs now, if it cannot
 */
public record OperationsRoutes(
    PoolStats poolStats, Supplier<String> metrics, Supplier<Optional<String>> obstacle) {
  static final String LIVE = "/health/live";

  private static final ContentType PROMETHEUS =
      ContentTypes.parse("text/plain; version=0.0.4; charset=UTF-8");

  List<Route> routes() {
    return List.of(
        Route.open(LIVE, call -> Route.json(Map.of("status", "live"))),
        Route.open("/health/ready", call -> readiness()),
        Route.guarded(
            "/metrics",
            call -> HttpResponse.create().withEntity(PROMETHEUS, metrics.get().getBytes(UTF_8))),
        Route.guarded("/v1/cluster", call -> Route.json(cluster())));
  }

  private HttpResponse readiness() {
    return obstacle
        .get()
        .map(reason -> Refusal.tryLater(503, reason + ".").response())
        .orElseGet(() -> Route.json(Map.of("status", "ready")));
  }

  private ObjectNode cluster() {
    return Json.object()
        .put("version", Version.current())
        .putPOJO("plugins", PluginName.all())
        .putPOJO("problems", Plugins.all(ProblemPlugin.class).stream().map(Plugin::name).toList())
        .put("slots", poolStats.slots())
        .put("waiting", poolStats.waiting())
        .put("tasks", poolStats.tasks())
        .putPOJO("nodes", poolStats.entries());
  }
}
