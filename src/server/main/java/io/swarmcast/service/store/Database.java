package io.swarmcast.service.store;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Version;
import io.swarmcast.core.setting.MachineSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationState;
import org.jspecify.annotations.Nullable;

/**
 * Where jobs are kept: SQLite in a data folder, or a PostgreSQL that several services share. A
 * write is on disk when it returns.
 */
public abstract sealed class Database implements AutoCloseable permits DataFolder, SharedDatabase {
  public static Database open(Settings settings, Map<String, String> environment)
      throws IOException {
    String url = settings.get(MachineSettings.SERVICE_DATABASE).orElse(null);
    return url == null
        ? DataFolder.open(Path.of(settings.get(MachineSettings.SERVICE_DATA_DIR)))
        : SharedDatabase.open(url, leaseOf(settings), environment);
  }

  /** How long a service may be silent before others take over its work. */
  public static Duration leaseOf(Settings settings) {
    Duration lease = settings.get(MachineSettings.SERVICE_LEASE);
    if (lease.toSeconds() < 1 || lease.toHours() > 0) {
      throw settings.refuse(MachineSettings.SERVICE_LEASE, "a time from a second to under an hour");
    }
    return lease;
  }

  /** {@code place} starts an error message. */
  static void migrate(DataSource source, String scripts, String place) {
    Flyway flyway =
        Flyway.configure(Database.class.getClassLoader())
            .dataSource(source)
            .locations("classpath:io/swarmcast/service/store/" + scripts)
            .load();
    for (MigrationInfo applied : flyway.info().applied()) {
      if (applied.getState() == MigrationState.FUTURE_SUCCESS
          || applied.getState() == MigrationState.FUTURE_FAILED) {
        throw RefusedException.of(
            "%s: it has format version %s, from a later Swarmcast than this one (%s). Upgrade, or give another.",
            place, applied.getVersion(), Version.current());
      }
    }
    flyway.migrate();
  }

  /** True if other services may be using it too. */
  public abstract boolean isShared();

  abstract <T> T read(Function<Sql, T> work);

  /** In one transaction. */
  abstract <T> T write(Function<Sql, T> work);

  /** A short write that must not wait for the others, however many and long they are. */
  <T> T writeUrgently(Function<Sql, T> work) {
    return write(work);
  }

  /** False for a standby. */
  public boolean takesWrites() {
    return true;
  }

  <T> List<T> query(String text, Sql.Row<T> reader, @Nullable Object... values) {
    return read(sql -> sql.query(text, reader, values));
  }

  <T> Optional<T> first(String text, Sql.Row<T> reader, @Nullable Object... values) {
    return query(text, reader, values).stream().findFirst();
  }

  int count(String rows, @Nullable Object... values) {
    return read(sql -> sql.count(rows, values));
  }

  /** A transaction of one statement. Returns the number of rows that were changed. */
  int update(String text, @Nullable Object... values) {
    return write(sql -> sql.update(text, values));
  }

  /** Refuses to go on if the disk is known to have less room than this. */
  void requireRoom(long bytes) {}

  /** Frees what a frozen service has locked. */
  public void evictFrozen() {}

  @Override
  public abstract void close() throws IOException;
}
