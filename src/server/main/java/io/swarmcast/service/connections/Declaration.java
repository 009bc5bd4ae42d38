package io.swarmcast.service.connections;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.location.Location;
import java.net.URI;
import java.nio.file.Files;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The settings of one connection, which become a {@link DeclaredConnection} or a refusal. No
 * message shows a value that may be secret.
 */
record Declaration(String name, Map<String, String> fields, Map<String, String> environment) {
  static final String NAME = "[A-Za-z0-9][\\w-]{0,99}";

  private static final Map<String, String> AWS_VARIABLES =
      Map.of(
          "endpoint",
          "AWS_ENDPOINT_URL_S3",
          "region",
          "AWS_REGION",
          "access-key",
          "AWS_ACCESS_KEY_ID",
          "secret-key",
          "AWS_SECRET_ACCESS_KEY");

  DeclaredConnection connection() {
    if (fields.containsKey("folder")) {
      allow("folder|read-only", "folder and read-only");
      Location root = Location.of(field("folder"));
      if (!root.isLocal() || !Files.isDirectory(root.path()) || field("folder").isEmpty()) {
        throw refuse("%s is not a folder. Create it, or correct the path", root);
      }
      return new DeclaredConnection.Files(
          name, Location.of(root.path().toAbsolutePath() + "/"), environment, isReadOnly());
    }
    if (fields.containsKey("bucket")) {
      allow(
          "bucket|read-only|endpoint|region|access-key|secret-key",
          "bucket, read-only, endpoint, region, access-key and secret-key");
      if (!field("bucket").matches("s3://[\\w.-]+(/.*)?")) {
        throw refuse("its bucket is no address. Write it as in \"s3://bucket/prefix\"");
      }
      return new DeclaredConnection.Files(
          name,
          Location.of(field("bucket").replaceFirst("/*$", "/")),
          withOwnVariables(),
          isReadOnly());
    }
    if (fields.containsKey("webhook")) {
      allow("webhook|secret", "webhook and secret");
      return new DeclaredConnection.Webhook(name, webhookAddress(), signingKey());
    }
    if (!field("database").startsWith("jdbc:")) {
      throw refuse(
          "it needs a folder, a bucket, or a database whose address starts with jdbc:, or else a webhook. Give one");
    }
    allow(
        "database|password|query|table|(queries|tables)\\." + NAME,
        "database, password, query, queries.NAME, table and tables.NAME");
    Location address = Location.of(field("database")).withEnvironment(environment);
    String password = fields.getOrDefault("password", environment.get("SWARMCAST_SOURCE_PASSWORD"));
    return new DeclaredConnection.Database(
        name,
        password == null ? address : address.withPassword(password),
        named("query", "queries."),
        named("table", "tables."));
  }

  private URI webhookAddress() {
    try {
      URI address = URI.create(field("webhook"));
      if (field("webhook").matches("https?://[^@/]+(/.*)?")
          && address.getHost() != null
          && address.getPort() <= 65_535) {
        return address;
      }
    } catch (IllegalArgumentException malformed) {
      // Its message would quote the address.
    }
    throw refuse("its webhook is no address. Write it as in \"https://host/path\", without a user");
  }

  /** A secret is taken as it is or, after the prefix of Standard Webhooks, as Base64. */
  private byte[] signingKey() {
    String secret = field("secret");
    try {
      byte[] key =
          secret.startsWith("whsec_")
              ? Base64.getDecoder().decode(secret.substring("whsec_".length()))
              : secret.getBytes(UTF_8);
      if (key.length > 0) {
        return key;
      }
    } catch (IllegalArgumentException malformed) {
      // Its message would quote a character of the secret.
    }
    throw refuse(
        "it needs a secret to sign with. Give a long random text, or whsec_ and then Base64");
  }

  private String field(String key) {
    return fields.getOrDefault(key, "");
  }

  private void allow(String keys, String inWords) {
    for (String key : fields.keySet()) {
      if (!key.matches(keys)) {
        throw refuse("it cannot have %s. Its settings are %s", Text.quote(key), inWords);
      }
    }
  }

  private boolean isReadOnly() {
    if (!field("read-only").matches("|true|false")) {
      throw refuse("read-only cannot be %s. Give true or false", Text.quote(field("read-only")));
    }
    return field("read-only").equals("true");
  }

  private Map<String, String> withOwnVariables() {
    Map<String, String> variables = new HashMap<>(environment);
    if (fields.containsKey("access-key")) {
      // These belong to the service's own key.
      variables.keySet().removeAll(List.of("AWS_SECRET_ACCESS_KEY", "AWS_SESSION_TOKEN"));
    }
    AWS_VARIABLES.forEach(
        (key, variable) -> {
          if (fields.containsKey(key)) {
            variables.put(variable, field(key));
          }
        });
    return variables;
  }

  private Map<String, String> named(String alone, String prefix) {
    Map<String, String> found = new HashMap<>();
    fields.forEach(
        (key, value) -> {
          if (key.equals(alone) || key.startsWith(prefix)) {
            found.put(key.equals(alone) ? "" : key.substring(prefix.length()), value);
          }
        });
    return found;
  }

  private RefusedException refuse(String problemAndFix, Object... values) {
    return RefusedException.of("connections.%s: %s.", name, Text.format(problemAndFix, values));
  }

  @Override
  public String toString() {
    return name;
  }
}
