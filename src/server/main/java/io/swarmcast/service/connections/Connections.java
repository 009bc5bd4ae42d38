package io.swarmcast.service.connections;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.location.Secrets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Turns the {@code source} and {@code destination} of a request into locations. A request can reach
 * no others.
 */
public final class Connections {
  private final Map<String, DeclaredConnection> byName = new TreeMap<>();

  /**
   * Refuses a declaration that is wrong. It connects to nothing, so a database that is away stops
   * no start.
   */
  public Connections(Settings settings, Map<String, String> environment) {
    Map<String, Map<String, String>> fields = new TreeMap<>();
    settings
        .connections()
        .forEach(
            (key, value) -> {
              String[] parts = key.replace("\"", "").split("\\.", 2);
              if (parts.length < 2 || !parts[0].matches(Declaration.NAME)) {
                throw RefusedException.of(
                    "connections: %s declares nothing. Write it as in connections.lake.folder = \"/data/lake\", with a name of letters, digits and hyphens.",
                    Text.quote(key));
              }
              fields.computeIfAbsent(parts[0], unseen -> new TreeMap<>()).put(parts[1], value);
            });
    fields.forEach(
        (name, own) -> byName.put(name, new Declaration(name, own, environment).connection()));
  }

  public Location source(String given) {
    return named(given, "source").source(below(given));
  }

  public Location destination(String given) {
    return named(given, "destination").destination(below(given));
  }

  /** Refuses a name that is not that of a webhook. */
  public void checkWebhook(String given) {
    if (!(named(given, "notify") instanceof DeclaredConnection.Webhook) || given.contains("/")) {
      throw RefusedException.of(
          "notify: %s is no webhook. Give the name of one, as /v1/connections lists them.",
          Text.quote(given));
    }
  }

  public List<DeclaredConnection.Webhook> webhooks() {
    return byName.values().stream()
        .filter(DeclaredConnection.Webhook.class::isInstance)
        .map(DeclaredConnection.Webhook.class::cast)
        .toList();
  }

  private DeclaredConnection named(String given, String option) {
    String name = given.split("/", 2)[0];
    DeclaredConnection connection = byName.get(name);
    if (connection == null) {
      // A mistaken address may hold a password.
      throw RefusedException.of(
          "%s: there is no connection %s. A request names no path or address: %s.",
          option,
          Text.quote(Secrets.hide(name)),
          byName.isEmpty()
              ? "the service's operator declares connections.NAME"
              : "give one of " + Text.some(byName.keySet(), 12));
    }
    return connection;
  }

  private static String below(String given) {
    return given.contains("/")
        ? given.substring(given.indexOf('/') + 1).replaceFirst("/$", "")
        : "";
  }

  public List<DeclaredConnection.Listing> listings() {
    return byName.values().stream().map(DeclaredConnection::listing).toList();
  }
}
