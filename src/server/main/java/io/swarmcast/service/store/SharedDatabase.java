package io.swarmcast.service.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** A PostgreSQL database, which any number of services share. */
public final class SharedDatabase extends Database {
  private static final String PASSWORD = "SWARMCAST_DATABASE_PASSWORD";

  /** With the one for leases, ten. */
  private static final int CONNECTIONS = 9;

  private static final String READ_ONLY = "25006";

  /** While the database is away, a request must be answered soon. */
  private static final long CONNECT_MILLIS = 3_000;

  private static final long VALIDATE_MILLIS = 1_000;

  private final HikariDataSource pool;
  private final HikariDataSource urgent;
  private final Duration lease;

  private SharedDatabase(HikariDataSource pool, HikariDataSource urgent, Duration lease) {
    this.urgent = urgent;
    this.pool = pool;
    this.lease = lease;
  }

  /**
   * Makes or migrates the tables as needed.
   *
   * @throws IOException if the database is away, so that a later start may succeed
   */
  public static SharedDatabase open(String url, Duration lease, Map<String, String> environment)
      throws IOException {
    // The rest may hold a password.
    String place =
        "--database " + Text.printable(url.replaceAll("(?s)\\?.*", "").replaceAll("//.*@", "//"));
    if (!url.matches("jdbc:postgresql://[^@?]*(\\?.*)?")) {
      throw new RefusedException(
          place
              + ": this is not a PostgreSQL address. Write it as in jdbc:postgresql://HOST:5432/NAME?user=USER, with the password in "
              + PASSWORD
              + ".");
    }
    HikariDataSource pool = null;
    try {
      pool = new HikariDataSource(config(url, lease, environment, CONNECTIONS));
      requireUnicode(pool, place);
      migrate(pool, "postgresql", place);
      return new SharedDatabase(
          pool, new HikariDataSource(config(url, lease, environment, 1)), lease);
    } catch (SQLException | RuntimeException e) {
      if (pool != null) {
        pool.close();
      }
      if (e instanceof RefusedException refusal) {
        throw refusal;
      }
      Throwable reason =
          Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
              .filter(SQLException.class::isInstance)
              .findFirst()
              .orElse(e);
      String problem =
          place
              + ": it cannot be opened ("
              + StoreException.firstLine(reason).replace(url, "the address")
              + "). ";
      if (reason instanceof SQLException cause
          && Dialect.POSTGRESQL.failure(cause).kind() == StoreException.Kind.AWAY) {
        throw new IOException(problem + "Check that it runs and is no standby, and start again", e);
      }
      throw new RefusedException(
          problem
              + "Check its name, the user, "
              + PASSWORD
              + ", and that its schema is empty or Swarmcast's.",
          e);
    }
  }

  /** The address's own parameters overrule these. */
  private static HikariConfig config(
      String url, Duration lease, Map<String, String> environment, int connections) {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(url);
    config.setDriverClassName("org.postgresql.Driver");
    config.setPassword(environment.get(PASSWORD));
    config.setPoolName(connections == 1 ? "swarmcast-leases" : "swarmcast-database");
    config.setMaximumPoolSize(connections);
    config.setMinimumIdle(Math.min(2, connections));
    config.setConnectionTimeout(CONNECT_MILLIS);
    config.setValidationTimeout(VALIDATE_MILLIS);
    // By then the other services have long taken over this one's jobs.
    config.addDataSourceProperty("socketTimeout", Long.toString(3 * lease.toSeconds()));
    config.addDataSourceProperty("ApplicationName", "swarmcast");
    // Of several hosts, the one that takes writes; a silent one must leave time for the next.
    config.addDataSourceProperty("targetServerType", "primary");
    config.addDataSourceProperty("connectTimeout", "2");
    // Behind a pooler such as PgBouncer, the next transaction may reach another session.
    config.addDataSourceProperty("prepareThreshold", "0");
    return config;
  }

  /** SQL_ASCII stores any bytes as they come. */
  private static void requireUnicode(HikariDataSource pool, String place) throws SQLException {
    try (Connection connection = pool.getConnection()) {
      String encoding =
          new Sql(connection, Dialect.POSTGRESQL)
              .query("SHOW server_encoding", row -> row.getString(1))
              .get(0);
      if (!List.of("UTF8", "SQL_ASCII").contains(encoding)) {
        throw RefusedException.of(
            "%s: its encoding is %s, which cannot hold every name. Make one with CREATE DATABASE NAME ENCODING 'UTF8' TEMPLATE template0, and move any jobs there with pg_dump.",
            place, encoding);
      }
    }
  }

  @Override
  public boolean takesWrites() {
    return query("SHOW transaction_read_only", row -> row.getString(1)).contains("off");
  }

  @Override
  public boolean isShared() {
    return true;
  }

  @Override
  <T> T read(Function<Sql, T> work) {
    try (Connection connection = pool.getConnection()) {
      return work.apply(new Sql(connection, Dialect.POSTGRESQL));
    } catch (SQLException e) {
      throw Dialect.POSTGRESQL.failure(e);
    }
  }

  @Override
  <T> T write(Function<Sql, T> work) {
    return inTransaction(pool, work);
  }

  @Override
  <T> T writeUrgently(Function<Sql, T> work) {
    return inTransaction(urgent, work);
  }

  /** The pool rolls back what was not committed. */
  private static <T> T inTransaction(HikariDataSource source, Function<Sql, T> work) {
    try (Connection connection = source.getConnection()) {
      connection.setAutoCommit(false);
      T result = work.apply(new Sql(connection, Dialect.POSTGRESQL));
      connection.commit();
      return result;
    } catch (SQLException e) {
      throw Dialect.POSTGRESQL.failure(e);
    } catch (StoreException e) {
      if (e.getCause() instanceof SQLException cause && READ_ONLY.equals(cause.getSQLState())) {
        // New connections look for the primary again.
        source.getHikariPoolMXBean().softEvictConnections();
      }
      throw e;
    }
  }

  /** The server's own time-out misses a client that stops in the middle of a statement. */
  @Override
  public void evictFrozen() {
    query(
        """
        SELECT pg_terminate_backend(pid) FROM pg_stat_activity
        WHERE datname = current_database() AND usename = current_user AND application_name = 'swarmcast'
          AND xact_start IS NOT NULL AND wait_event IN ('ClientRead', 'ClientWrite')
          AND state_change < clock_timestamp() - ? * interval '1 millisecond'""",
        row -> true,
        lease.toMillis());
  }

  @Override
  public void close() {
    urgent.close();
    pool.close();
  }
}
