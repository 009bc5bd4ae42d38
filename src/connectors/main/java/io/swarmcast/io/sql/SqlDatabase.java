package io.swarmcast.io.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.location.ConnectionException;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.location.Secrets;
import io.swarmcast.io.location.Store;
import io.swarmcast.io.table.TableSource;
import io.swarmcast.io.write.OutputTable;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One connection to a user's database, and the wording of what goes wrong on it. */
final class SqlDatabase implements Store.Database {
  private static final int FETCH_ROWS = 10_000;
  private static final Pattern PASSWORD = Pattern.compile("(?<=[?&])password=([^&]*)&?");

  /** DuckDB lets two transactions of one process add the same rows, so they take turns. */
  private static final Map<String, Object> TURNS = new ConcurrentHashMap<>();

  private final Location location;
  private final String subprotocol;
  private final Dialect dialect;
  private @Nullable Connection connection;
  private @Nullable QueryRows result;

  SqlDatabase(Location location) {
    this.location = location;
    subprotocol = location.address().split(":", 3)[1];
    dialect = Dialect.of(subprotocol);
  }

  private Connection connect(boolean reading) {
    Properties properties = new Properties();
    properties.putAll(dialect.properties(reading));
    if (location.password() != null && !dialect.isFile()) {
      properties.put("password", location.password());
    }
    try {
      String url = dialect == Dialect.POSTGRESQL ? withoutPassword(properties) : location.address();
      connection = Drivers.of(location, url, subprotocol).connect(url, properties);
      if (connection == null) {
        throw new SQLException("the driver does not take this address");
      }
      return connection;
    } catch (RefusedException e) {
      throw e;
    } catch (SQLException | RuntimeException e) {
      if (e instanceof SQLException failure && isTransient(failure)) {
        throw ConnectionException.of(
            "%s cannot be reached (%s). Check the address and that the database runs, and try again.",
            location, words(e));
      }
      throw RefusedException.of(
          "%s: it cannot be opened (%s). Check %s.",
          location,
          words(e),
          dialect.isFile()
              ? "its path"
              : "its name, the user and the password"
                  + (location.isNamed()
                      ? ""
                      : ", which comes from "
                          + (reading ? "" : "SWARMCAST_OUTPUT_PASSWORD or else ")
                          + "SWARMCAST_SOURCE_PASSWORD"));
    }
  }

  /**
   * PostgreSQL's driver logs an address that it cannot parse, so it never gets one with a password.
   */
  private String withoutPassword(Properties properties) {
    if (location.address().matches("(?s)[^?]*@.*")) {
      throw RefusedException.of(
          "%s: JDBC takes no user before the host. Write it as in jdbc:postgresql://HOST:5432/NAME?user=USER, with the password in SWARMCAST_SOURCE_PASSWORD.",
          location);
    }
    Matcher given = PASSWORD.matcher(location.address());
    if (given.find()) {
      try {
        properties.put("password", URLDecoder.decode(given.group(1), UTF_8));
      } catch (IllegalArgumentException e) {
        throw RefusedException.of(
            "%s: the password has a stray percent sign. Give it in SWARMCAST_SOURCE_PASSWORD.",
            location);
      }
    }
    String url = given.replaceAll("");
    if (!Secrets.hide(url).equals(url) && !url.contains("sslpassword=")) {
      throw RefusedException.of(
          "%s: this is no way to give a password. Give it in SWARMCAST_SOURCE_PASSWORD.", location);
    }
    return url;
  }

  /**
   * By the classes of SQLSTATE: the connection, a deadlock, the server's resources, and its
   * operator.
   */
  private static boolean isTransient(SQLException failure) {
    String state = String.valueOf(failure.getSQLState());
    boolean rejectsTheLogin = state.equals("08004");
    return (state.matches("(08|40|53|57|70).*") && !rejectsTheLogin)
        || String.valueOf(failure.getMessage())
            .matches("(?s).*(SQLITE_BUSY|SQLITE_FULL|Could not set lock).*");
  }

  private String words(Exception failure) {
    SQLException next =
        failure instanceof BatchUpdateException batch ? batch.getNextException() : null;
    // DuckDB gives the reason only in its second line.
    return Secrets.hide(
        String.valueOf((next != null ? next : failure).getMessage())
            .replaceFirst(".*pending query result\\s+(Error: )?", ""),
        location);
  }

  private RuntimeException failure(SQLException failure, String problem, String fix) {
    return isTransient(failure)
        ? ConnectionException.of(
            "%s: %s, since the database broke off (%s). Try again.",
            location, problem, words(failure))
        : RefusedException.of("%s: %s (%s). %s.", location, problem, words(failure), fix);
  }

  @Override
  public TableSource rows() {
    String table = location.table();
    if ((location.query() == null) == (table == null)) {
      throw RefusedException.of(
          "%s: a database needs either --query SQL or --table NAME. Give one.", location);
    }
    // DuckDB would make an empty one.
    if (location.databaseFile().filter(file -> !Files.exists(file)).isPresent()) {
      throw RefusedException.of("%s: there is no such database file. Check the path.", location);
    }
    Connection open = connect(true);
    Function<SQLException, RuntimeException> failed =
        e ->
            failure(
                e,
                "the rows could not be read",
                table == null
                    ? "Check the query"
                    : "Check the table's name, in the case that it has there");
    try {
      // PostgreSQL uses a cursor only in a transaction. It is never committed.
      open.setAutoCommit(false);
      if (dialect == Dialect.POSTGRESQL || dialect == Dialect.MARIADB) {
        try (Statement start = open.createStatement()) {
          start.execute("SET TRANSACTION READ ONLY");
        }
      }
      Statement statement = open.createStatement();
      // That is how MySQL's own driver is told to stream.
      statement.setFetchSize(
          open.getMetaData().getDriverName().startsWith("MySQL") ? Integer.MIN_VALUE : FETCH_ROWS);
      ResultSet rows =
          statement.executeQuery(
              table == null
                  ? location.query()
                  : "SELECT * FROM " + TableName.of(table, open).quoted());
      if (!rows.next()) {
        throw RefusedException.of(
            "%s: the %s has no rows. Check that the data has been loaded.",
            location, table == null ? "query's result" : "table " + Text.quote(table));
      }
      result =
          new QueryRows(
              rows, dialect, Text.printable(open.getMetaData().getDatabaseProductName()), failed);
      return result;
    } catch (SQLException e) {
      throw failed.apply(e);
    }
  }

  private String destinationTable() {
    String table = location.table();
    if (table == null) {
      throw RefusedException.of(
          "%s: a database needs the table to write to. Add --output-table NAME.", location);
    }
    return table;
  }

  @Override
  public void checkWritable() {
    String table = destinationTable();
    try {
      if (dialect.isFile()) {
        var unused = Drivers.of(location, location.address(), subprotocol);
      } else {
        var unused = TableName.of(table, connect(false));
      }
    } catch (SQLException e) {
      throw failure(e, "it cannot be opened", "Check the address");
    }
  }

  @Override
  public void replace(OutputTable rows) throws IOException {
    String table = destinationTable();
    synchronized (
        dialect == Dialect.DUCKDB
            ? TURNS.computeIfAbsent(location.address(), unseen -> new Object())
            : this) {
      Connection open = connect(false);
      try {
        new TableWriter(open, dialect, TableName.of(table, open), location).replace(rows);
      } catch (SQLException e) {
        throw failure(
            e,
            "the table "
                + Text.quote(table)
                + " could not be written, and holds no part of a result",
            "Check the table and the user's rights");
      }
    }
  }

  /** What was not committed is rolled back. */
  @Override
  public void close() {
    try (Connection open = connection) {
      if (open != null && dialect == Dialect.MARIADB && result != null && !result.isFinished()) {
        // Or its driver would first fetch the rest of an unfinished result.
        open.abort(Runnable::run);
      } else if (open != null && !open.getAutoCommit()) {
        open.rollback();
      }
    } catch (SQLException lost) {
      // The database rolls back when its connection goes.
    }
  }
}
