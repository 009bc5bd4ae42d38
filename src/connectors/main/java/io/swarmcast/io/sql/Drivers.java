package io.swarmcast.io.sql;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.location.Location;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Finds the JDBC driver for an address: on the class path, or among the jars of {@code
 * SWARMCAST_DRIVERS}.
 */
final class Drivers {
  private static final String VARIABLE = "SWARMCAST_DRIVERS";
  private static final Map<String, String> JARS =
      Map.of(
          "postgresql",
          "org.postgresql:postgresql",
          "sqlite",
          "org.xerial:sqlite-jdbc",
          "mariadb",
          "org.mariadb.jdbc:mariadb-java-client",
          "mysql",
          "com.mysql:mysql-connector-j",
          "duckdb",
          "org.duckdb:duckdb_jdbc",
          "sqlserver",
          "com.microsoft.sqlserver:mssql-jdbc",
          "oracle",
          "com.oracle.database.jdbc:ojdbc11",
          "snowflake",
          "net.snowflake:snowflake-jdbc",
          "clickhouse",
          "com.clickhouse:clickhouse-jdbc",
          "h2",
          "com.h2database:h2");

  /** Kept, since a driver's native library can be loaded only once. */
  private static final Map<Path, ClassLoader> LOADERS = new ConcurrentHashMap<>();

  private Drivers() {}

  static Driver of(Location location, String url, String subprotocol) throws SQLException {
    List<ClassLoader> loaders = new ArrayList<>(List.of(Drivers.class.getClassLoader()));
    Stream.of(location.variable(VARIABLE).orElse("").split(File.pathSeparator, -1))
        .filter(place -> !place.isEmpty())
        .forEach(
            place ->
                loaders.add(
                    LOADERS.computeIfAbsent(Path.of(place).toAbsolutePath(), Drivers::loaderOf)));
    try {
      for (ClassLoader loader : loaders) {
        for (Driver driver : ServiceLoader.load(Driver.class, loader)) {
          if (driver.acceptsURL(url)) {
            return driver;
          }
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw RefusedException.of(
          "%s: a JDBC driver cannot be loaded (%s). Check the jars of %s.", location, e, VARIABLE);
    }
    String jar = JARS.get(subprotocol);
    throw RefusedException.of(
        "%s: no JDBC driver takes this address. Check its form, or fetch %s and set %s to its path.",
        location,
        jar == null
            ? "the jar of the driver for " + Text.quote(subprotocol)
            : jar.replaceFirst(".*:", "") + ".jar (" + jar + " on Maven Central)",
        VARIABLE);
  }

  private static ClassLoader loaderOf(Path place) {
    try (Stream<Path> files =
        Files.isDirectory(place) ? Files.list(place) : Stream.of(place.toRealPath())) {
      List<URL> jars = new ArrayList<>();
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
        jars.add(jar.toUri().toURL());
      }
      return new URLClassLoader(jars.toArray(URL[]::new), Drivers.class.getClassLoader());
    } catch (IOException e) {
      throw new RefusedException(
          VARIABLE
              + ": "
              + place
              + " cannot be read. Give the path of a driver's jar, or of a folder of jars.",
          e);
    }
  }
}
