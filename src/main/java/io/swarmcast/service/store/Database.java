package io.swarmcast.service.store;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.core.Version;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationState;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/**
 * The database in a data folder, which one process holds at a time. A write is on disk when it
 * returns.
 */
public final class Database implements AutoCloseable {
  static final String FILE = "swarmcast.db";

  private static final int READERS = 4;

  /** Closing any channel on a file frees the process's lock on it, so a second is never opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final FileChannel lock;
  private final Sql writer;

  /** Readers never wait for a write to reach the disk. */
  private final List<Sql> readers = new ArrayList<>();

  private final AtomicInteger reads = new AtomicInteger();

  private Database(Path folder, FileChannel lock) throws SQLException {
    this.folder = folder;
    this.lock = lock;
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    // On macOS a plain sync leaves the data in the drive's cache.
    config.enableFullSync(true);
    config.setTempStore(SQLiteConfig.TempStore.MEMORY);
    config.enforceForeignKeys(true);
    config.setBusyTimeout(10_000);
    config.setJournalSizeLimit(32 << 20);
    SQLiteDataSource source = new SQLiteDataSource(config);

    source.setUrl(url(folder));
    migrate(source, folder);
    writer = new Sql(source.getConnection());
    for (int i = 0; i < READERS; i++) {
      readers.add(new Sql(source.getConnection()));
    }
  }

  /**
   * As a URI, since the driver would read a question mark in a plain path as the start of options.
   */
  static String url(Path folder) {
    return "jdbc:sqlite:" + folder.resolve(FILE).toUri().toASCIIString();
  }

  /** Opens the folder, and makes or migrates it as needed. */
  public static Database open(Path given) {
    try {
      NativeLibrary.load();
      Path folder = Files.createDirectories(given.toAbsolutePath()).toRealPath();
      if (!HELD.add(folder)) {
        throw inUse(given);
      }
      FileChannel lock = null;
      try {
        lock =
            FileChannel.open(
                folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
          throw inUse(given);
        }
        return new Database(folder, lock);
      } catch (IOException | SQLException | RuntimeException e) {
        HELD.remove(folder);
        if (lock != null) {
          lock.close();
        }
        throw e;
      }
    } catch (IOException | SQLException | FlywayException e) {
      String reason =
          e instanceof FileSystemException
              ? e.getClass().getSimpleName() + " at " + e.getMessage()
              : String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new RefusedException(
          "--data-dir "
              + given
              + ": it cannot be opened ("
              + reason
              + "). Give a folder that can be written to, or restore it from a backup.",
          e);
    }
  }

  private static RefusedException inUse(Path folder) {
    return new RefusedException(
        "--data-dir "
            + folder
            + ": another Swarmcast is using it. Stop that one, or give another folder.");
  }

  private static void migrate(SQLiteDataSource source, Path folder) {
    Flyway flyway =
        Flyway.configure(Database.class.getClassLoader())
            .dataSource(source)
            .locations("classpath:io/swarmcast/service/store/migrations")
            .load();
    for (MigrationInfo applied : flyway.info().applied()) {
      if (applied.getState() == MigrationState.FUTURE_SUCCESS
          || applied.getState() == MigrationState.FUTURE_FAILED) {
        throw new RefusedException(
            Text.format(
                "--data-dir %s: it has format version %s, from a later Swarmcast than this one (%s). Upgrade, or give another folder.",
                folder, applied.getVersion(), Version.current()));
      }
    }
    flyway.migrate();
  }

  <T> T read(Function<Sql, T> work) {
    Sql reader = readers.get(Math.floorMod(reads.incrementAndGet(), READERS));
    synchronized (reader) {
      return work.apply(reader);
    }
  }

  /** All or nothing. */
  synchronized <T> T write(Function<Sql, T> work) {
    writer.update("BEGIN IMMEDIATE");
    try {
      T result = work.apply(writer);
      writer.update("COMMIT");
      return result;
    } catch (RuntimeException | Error e) {
      try {
        writer.update("ROLLBACK");
      } catch (StoreException alreadyUndone) {
        e.addSuppressed(alreadyUndone);
      }
      throw e;
    }
  }

  /** Refuses to go on if the disk has less room than this. */
  void requireRoom(long bytes) {
    if (folder.toFile().getUsableSpace() < bytes) {
      throw new StoreException(
          Text.format(
              "the data folder's disk has under %,d MB free. Make room on it", bytes / 1_000_000),
          null);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    try {
      readers.forEach(Sql::close);
      writer.close();
    } finally {
      lock.close();
      HELD.remove(folder);
    }
  }
}
