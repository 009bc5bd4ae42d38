package io.swarmcast.service.http;

import akka.http.javadsl.model.HttpResponse;
import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.core.Text;
import io.swarmcast.service.access.Role;
import io.swarmcast.service.access.Tokens;
import io.swarmcast.service.jobs.JobDocument;
import io.swarmcast.service.jobs.Json;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The routes under {@code /v1/tokens}, which are an admin's. */
record TokenRoutes(Tokens tokens) {

  List<Route> all() {
    return List.of(
        Route.guarded("/v1/tokens", call -> list()).needing(Role.ADMIN),
        new Route("POST", "/v1/tokens", Route.Access.UPLOAD, this::create)
            .needing(Role.ADMIN)
            .in(Route.Lane.QUICK),
        new Route("DELETE", "/v1/tokens/{name}", Route.Access.GUARDED, this::revoke)
            .needing(Role.ADMIN));
  }

  private HttpResponse list() {
    return Route.json(
        Map.of(
            "tokens",
            tokens.store().all().stream()
                .map(
                    one ->
                        Json.object()
                            .put("name", one.name())
                            .put("role", one.role())
                            .put("author", one.author())
                            .put("created", one.created().toString()))
                .toList()));
  }

  private HttpResponse create(Route.Call call) {
    JsonNode wanted;
    try {
      wanted = Json.MAPPER.readTree(call.startOfBody(1_000));
    } catch (IOException e) {
      throw JobDocument.invalid(e);
    }
    if (wanted.size() != 2
        || !wanted.path("name").isTextual()
        || !wanted.path("role").isTextual()) {
      throw new Refusal(
          400,
          "the body is not that of a token. Send it as in {\"name\": \"nightly\", \"role\": \"planner\"}.");
    }
    String name = wanted.path("name").asText();
    Role role = Role.named(wanted.path("role").asText());
    String token =
        tokens
            .create(name, role, call.caller())
            .orElseThrow(
                () ->
                    Refusal.of(
                        409,
                        "there is a token %s already. Revoke it first, or give another name.",
                        Text.quote(name)));
    return Route.json(Json.object().put("name", name).put("role", role.title()).put("token", token))
        .withStatus(201);
  }

  private HttpResponse revoke(Route.Call call) {
    if (!tokens.store().delete(call.arguments().get(0))) {
      throw Refusal.of(
          404, "there is no token %s. /v1/tokens lists them.", Text.quote(call.arguments().get(0)));
    }
    return HttpResponse.create().withStatus(204);
  }
}
