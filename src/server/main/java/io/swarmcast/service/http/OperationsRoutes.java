package io.swarmcast.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpResponse;
import io.swarmcast.core.Version;
import io.swarmcast.engine.PoolStats;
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

  List<Route> routes() {
    return List.of(
        new Route("GET", LIVE, Route.Access.OPEN, call -> Route.json(Map.of("status", "live"))),
        new Route(
            "GET",
            "/health/ready",
            Route.Access.OPEN,
            call -> {
              obstacle
                  .get()
                  .ifPresent(
                      reason -> {
                        throw Refusal.tryLater(503, reason + ".");
                      });
              return Route.json(Map.of("status", "ready"));
            }),
        new Route(
            "GET",
            "/metrics",
            Route.Access.GUARDED,
            call ->
                HttpResponse.create()
                    .withEntity(
                        ContentTypes.parse("text/plain; version=0.0.4; charset=UTF-8"),
                        metrics.get().getBytes(UTF_8))),
        new Route(
            "GET",
            "/v1/cluster",
            Route.Access.GUARDED,
            call ->
                Route.json(
                    Json.object()
                        .put("version", Version.current())
                        .put("slots", poolStats.slots())
                        .put("waiting", poolStats.waiting())
                        .put("tasks", poolStats.tasks())
                        .putPOJO("nodes", poolStats.entries()))));
  }
}
