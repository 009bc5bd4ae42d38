package io.swarmcast.io.location;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a table is read from or written to.
 *
 * <pre>{@code
 * Location.of("/data/lake/sales/")
 * Location.of("s3://bucket/sales/")
 * Location.of("jdbc:postgresql://db/shop?user=plan").withTable("sales").withPassword(password)
 * }</pre>
 */
@PublicApi
public final class Location {
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+]+://");

  /** Not one in memory, nor one behind a scheme such as {@code md:}. */
  private static final Pattern DATABASE_FILE =
      Pattern.compile("jdbc:(?:sqlite|duckdb):(?:file:/*(?=/)|file:)?(?!:|\\w\\w+:)([^?;]+).*");

  /** The parts that only some locations have. */
  private enum Detail {
    QUERY,
    TABLE,
    PASSWORD,
    NAME,
    ROOT
  }

  private final String address;
  private final Map<Detail, String> details;
  private final Map<String, String> environment;

  private Location(String address, Map<Detail, String> details, Map<String, String> environment) {
    this.address = address;
    this.details = details;
    this.environment = environment;
  }

  /**
   * A path, {@code s3://bucket/prefix} or a JDBC address. As a destination, a folder ends in a
   * slash.
   *
   * @throws RefusedException for any other kind of address
   */
  public static Location of(String address) {
    Location location = new Location(address, Map.of(), System.getenv());
    if (location.isLocal() && SCHEME.matcher(address).lookingAt()) {
      throw RefusedException.of(
          "%s: this kind of address cannot be used. Give a path, s3://bucket/prefix, or a JDBC address such as jdbc:postgresql://HOST/NAME?user=USER.",
          location);
    }
    return location;
  }

  /** A file, or a folder that exists. */
  public static Location of(Path path) {
    String address = path.toString();
    address = address.startsWith("jdbc:") ? "./" + address : address;
    return new Location(
        Files.isDirectory(path) && !address.isEmpty() ? address + "/" : address,
        Map.of(),
        System.getenv());
  }

  /** For a database: the SQL whose rows are read. */
  public Location withQuery(String sql) {
    return with(Detail.QUERY, sql);
  }

  /**
   * For a database: a table, as {@code name} or {@code schema.name}, in the case that it has there.
   */
  public Location withTable(String name) {
    return with(Detail.TABLE, name);
  }

  /** For a database. No message or result shows it. */
  public Location withPassword(String password) {
    return with(Detail.PASSWORD, password);
  }

  /**
   * In place of the process's environment, where AWS's variables and {@code SWARMCAST_DRIVERS} are
   * looked up.
   */
  public Location withEnvironment(Map<String, String> variables) {
    return new Location(address, details, Map.copyOf(variables));
  }

  /** Under another name in messages, for those who are not to learn the address. */
  @Internal
  public Location named(String name) {
    return with(Detail.NAME, name);
  }

  /** For a path that no link may lead out of this folder. */
  @Internal
  public Location within(Path folder) {
    return with(Detail.ROOT, folder.toString());
  }

  private Location with(Detail detail, String value) {
    Map<Detail, String> all = new HashMap<>(details);
    all.put(detail, value);
    return new Location(address, all, environment);
  }

  @Internal
  public PortableFolder portable() {
    Map<String, String> variables = new HashMap<>(environment);
    variables.keySet().removeIf(name -> !name.startsWith("AWS_"));
    return new PortableFolder(
        (isLocal() ? path().toAbsolutePath().toString() : address).replaceFirst("/*$", "/"),
        toString(),
        root(),
        variables);
  }

  /** It may hold a password, so it is for connectors alone. */
  @Internal
  public String address() {
    return address;
  }

  @Internal
  public @Nullable String query() {
    return details.get(Detail.QUERY);
  }

  @Internal
  public @Nullable String table() {
    return details.get(Detail.TABLE);
  }

  @Internal
  public @Nullable String password() {
    return details.get(Detail.PASSWORD);
  }

  @Internal
  public @Nullable String root() {
    return details.get(Detail.ROOT);
  }

  @Internal
  public boolean isNamed() {
    return details.containsKey(Detail.NAME);
  }

  @Internal
  public Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
  }

  @Internal
  public boolean isDatabase() {
    return address.startsWith("jdbc:");
  }

  @Internal
  public boolean isLocal() {
    return !isDatabase() && !address.startsWith("s3://");
  }

  /** True if it is written as a folder. */
  @Internal
  public boolean isFolder() {
    return !isDatabase()
        && (address.endsWith("/")
            || address.endsWith(File.separator)
            || address.matches("s3://[^/]*"));
  }

  @Internal
  public Path path() {
    try {
      return Path.of(address);
    } catch (InvalidPathException e) {
      throw new RefusedException(this + ": this is not a path. Check its characters.", e);
    }
  }

  /** For SQLite and DuckDB, the file that holds the database. */
  @Internal
  public Optional<Path> databaseFile() {
    Matcher file = DATABASE_FILE.matcher(address);
    return file.matches() ? Optional.of(Location.of(file.group(1)).path()) : Optional.empty();
  }

  /** A file below this folder, as messages name it. */
  @Internal
  public String nameOf(String below) {
    return below.isEmpty() ? toString() : this + "/" + Text.printable(below);
  }

  /** The address without any user, password or parameters. */
  @Override
  public String toString() {
    boolean isPath = isLocal() && !SCHEME.matcher(address).lookingAt();
    String shown =
        details.getOrDefault(
            Detail.NAME,
            isPath
                ? (address.matches("(?is).*(jdbc:|password=).*") ? Secrets.hide(address) : address)
                : Secrets.bareAddress(address));
    return Text.printable(shown.replaceFirst("(?<=[^/])/+$", ""));
  }
}
