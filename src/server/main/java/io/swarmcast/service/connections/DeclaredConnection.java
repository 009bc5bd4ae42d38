package io.swarmcast.service.connections;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.location.Location;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One entry of {@code connections}. A request gives its name and, after a slash, something {@code
 * below} it.
 */
public sealed interface DeclaredConnection {
  String name();

  Location source(String below);

  Location destination(String below);

  /** What clients may know of it. */
  Listing listing();

  /**
   * A connection as {@code /v1/connections} shows it.
   *
   * @param sources what a job may give as its source; for a folder or a bucket, a path may follow
   */
  record Listing(String name, String kind, List<String> sources, List<String> destinations) {}

  /** A folder, or a bucket's prefix. {@code root} ends in a slash. */
  record Files(String name, Location root, Map<String, String> environment, boolean readOnly)
      implements DeclaredConnection {
    private static final int MAX_PATH_LENGTH = 900;

    @Override
    public Location source(String below) {
      return at(below, "");
    }

    @Override
    public Location destination(String below) {
      if (readOnly) {
        throw RefusedException.of(
            "destination: the connection %s is read-only. Give another.", name);
      }
      return at(below, "/");
    }

    private Location at(String below, String ending) {
      // A store or a proxy may decode a key once more, so an escaped dot or slash counts as one.
      String decoded = below.replaceAll("(?i)%(25)*2e", ".").replaceAll("(?i)%(25)*(2f|5c)", "/");
      boolean staysBelow =
          Stream.of(below.split("/", -1)).noneMatch(String::isEmpty)
              && Stream.of(decoded.split("/", -1)).noneMatch(step -> step.matches("\\.\\.?"));
      if (!below.isEmpty()
          && (!staysBelow
              || below.length() > MAX_PATH_LENGTH
              || below.chars().anyMatch(c -> c == '\\' || Character.isISOControl(c)))) {
        throw RefusedException.of(
            "%s is not a path below the connection %s. Give up to %d characters, with single slashes between names and no \"..\".",
            Text.quote(below), name, MAX_PATH_LENGTH);
      }
      Location location =
          Location.of(root.address() + (below.isEmpty() ? "" : below + ending))
              .withEnvironment(environment)
              .named(below.isEmpty() ? name : name + "/" + below);
      return root.isLocal() ? location.within(root.path()) : location;
    }

    @Override
    public Listing listing() {
      return new Listing(
          name,
          root.isLocal() ? "folder" : "bucket",
          List.of(name),
          readOnly ? List.of() : List.of(name));
    }

    /** Without the environment, which holds keys. */
    @Override
    public String toString() {
      return name;
    }
  }

  /** An address that is told of what happens. {@code key} signs the messages. */
  record Webhook(String name, URI address, byte[] key) implements DeclaredConnection {
    @Override
    public Location source(String below) {
      throw RefusedException.of("source: the connection %s is a webhook. Give it as notify.", name);
    }

    @Override
    public Location destination(String below) {
      throw RefusedException.of(
          "destination: the connection %s is a webhook. Give it as notify.", name);
    }

    @Override
    public Listing listing() {
      return new Listing(name, "webhook", List.of(), List.of());
    }

    /** Without the address, which may hold a secret. */
    @Override
    public String toString() {
      return name;
    }
  }

  /** A database. The query or the table that has no name of its own is under the empty one. */
  record Database(
      String name, Location address, Map<String, String> queries, Map<String, String> tables)
      implements DeclaredConnection {
    @Override
    public Location source(String below) {
      return address.withQuery(pick(queries, below, "source", "query")).named(fullName(below));
    }

    @Override
    public Location destination(String below) {
      return address.withTable(pick(tables, below, "destination", "table")).named(fullName(below));
    }

    private String pick(Map<String, String> declared, String below, String option, String noun) {
      String found = declared.get(below);
      if (found == null) {
        throw RefusedException.of(
            "%s: the connection %s declares no %s for %s. %s.",
            option,
            name,
            noun,
            Text.quote(fullName(below)),
            declared.isEmpty()
                ? "Ask the service's operator for one"
                : "Give " + Text.some(fullNames(declared), 12));
      }
      return found;
    }

    private String fullName(String below) {
      return below.isEmpty() ? name : name + "/" + below;
    }

    private List<String> fullNames(Map<String, String> declared) {
      return declared.keySet().stream().map(this::fullName).sorted().toList();
    }

    @Override
    public Listing listing() {
      return new Listing(name, "database", fullNames(queries), fullNames(tables));
    }
  }
}
