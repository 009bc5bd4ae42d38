package io.swarmcast.service.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.function.Function;

/** A PostgreSQL database, which any number of services share. */
public final class SharedDatabase extends Database {
  private static final String PASSWORD = "SWARMCAST_DATABASE_PASSWORD";
  private static final int CONNECTIONS = 10;

  /** While the database is away, a request must be answered soon. */
  private static final long CONNECT_MILLIS = 3_000;

  private static final long VALIDATE_MILLIS = 1_000;

  private final HikariDataSource pool;
  private final Duration lease;

  private SharedDatabase(HikariDataSource pool, Duration lease) {
    this.pool = pool;
    this.lease = lease;
  }

  /** Makes or migrates the tables as needed. */
  public static SharedDatabase open(String url, Duration lease, Map<String, String> environment) {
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
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(url);
    config.setDriverClassName("org.postgresql.Driver");
    config.setPassword(environment.get(PASSWORD));
    config.setPoolName("swarmcast-database");
    config.setMaximumPoolSize(CONNECTIONS);
    config.setMinimumIdle(2);
    config.setConnectionTimeout(CONNECT_MILLIS);
    config.setValidationTimeout(VALIDATE_MILLIS);
    // By then the other services have long taken over this one's jobs.
    config.addDataSourceProperty("socketTimeout", Long.toString(3 * lease.toSeconds()));
    config.addDataSourceProperty("ApplicationName", "swarmcast");
    HikariDataSource pool = null;
    try {
      pool = new HikariDataSource(config);
      migrate(pool, "postgresql", place);
      return new SharedDatabase(pool, lease);
    } catch (RuntimeException e) {
      if (pool != null) {
        pool.close();
      }
      if (e instanceof RefusedException) {
        throw e;
      }
      Throwable reason = e.getCause() instanceof SQLException cause ? cause : e;
      throw new RefusedException(
          Text.format(
              "%s: it cannot be opened (%s). Check that it runs, the user, %s, and that its schema is empty or Swarmcast's.",
              place, StoreException.firstLine(reason).replace(url, "the address"), PASSWORD),
          e);
    }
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

  /** The pool rolls back what was not committed. */
  @Override
  <T> T write(Function<Sql, T> work) {
    try (Connection connection = pool.getConnection()) {
      connection.setAutoCommit(false);
      T result = work.apply(new Sql(connection, Dialect.POSTGRESQL));
      connection.commit();
      return result;
    } catch (SQLException e) {
      throw Dialect.POSTGRESQL.failure(e);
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
    pool.close();
  }
}
