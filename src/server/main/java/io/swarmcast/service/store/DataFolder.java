package io.swarmcast.service.store;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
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
import org.flywaydb.core.api.FlywayException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/**
 * The database in a data folder, which one process holds at a time. A write is on disk when it
 * returns.
 */
public final class DataFolder extends Database {
  static final String FILE = "swarmcast.db";

  private static final int READERS = 4;

  /** How long a connection waits for another's lock, as a service and a backup may. */
  static final int BUSY_MILLIS = 10_000;

  /** The write-ahead log is cut back to this after a large job. */
  private static final int MAX_IDLE_LOG_BYTES = 32 << 20;

  /** Closing any channel on a file frees the process's lock on it, so a second is never opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final FileChannel lock;
  private final Sql writer;

  /** Readers never wait for a write to reach the disk. */
  private final List<Sql> readers = new ArrayList<>();

  private final AtomicInteger reads = new AtomicInteger();

  private DataFolder(Path folder, FileChannel lock) throws SQLException {
    this.folder = folder;
    this.lock = lock;
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);

    config.setTempStore(SQLiteConfig.TempStore.MEMORY);
    config.enforceForeignKeys(true);
    config.setBusyTimeout(BUSY_MILLIS);
    config.setJournalSizeLimit(MAX_IDLE_LOG_BYTES);
    SQLiteDataSource source = new SQLiteDataSource(config);

    source.setUrl(url(folder.resolve(FILE)));
    migrate(source, "migrations", "--data-dir " + folder);
    writer = new Sql(source.getConnection(), Dialect.SQLITE);
    // On macOS a plain sync leaves the data in the drive's cache. The driver's own setter misspells
    // this.
    writer.update("PRAGMA fullfsync = ON");
    // The lock shows that whoever held these is gone.
    writer.update("UPDATE jobs SET lease_until = 0, live = NULL WHERE " + JobStore.UNFINISHED);
    writer.update("UPDATE dataset_keeping SET lease_until = 0");
    writer.update("DELETE FROM publishers");
    for (int i = 0; i < READERS; i++) {
      readers.add(new Sql(source.getConnection(), Dialect.SQLITE));
    }
  }

  /**
   * As a URI, since the driver would read a question mark in a plain path as the start of options.
   */
  static String url(Path file) {
    return "jdbc:sqlite:" + file.toUri().toASCIIString();
  }

  /** Refuses a folder that no service has used. */
  public static void requireExisting(Path folder) {
    if (!Files.isRegularFile(folder.resolve(FILE))) {
      throw new RefusedException(
          "--data-dir " + folder + ": it holds no " + FILE + ". Give the folder of a service.");
    }
  }

  /** Opens the folder, and makes or migrates it as needed. */
  public static DataFolder open(Path given) {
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
        return new DataFolder(folder, lock);
      } catch (IOException | SQLException | RuntimeException e) {
        HELD.remove(folder);
        if (lock != null) {
          lock.close();
        }
        throw e;
      }
    } catch (IOException | SQLException | FlywayException | StoreException e) {
      String reason =
          e instanceof FileSystemException
              ? e.getClass().getSimpleName() + " at " + e.getMessage()
              : StoreException.firstLine(e);
      throw new RefusedException(
          Text.format(
              "--data-dir %s: it cannot be opened (%s). Give a folder that can be written to, or restore it from a backup.",
              given, reason),
          e);
    }
  }

  private static RefusedException inUse(Path folder) {
    return new RefusedException(
        "--data-dir "
            + folder
            + ": another Swarmcast is using it. Stop that one, or give another folder.");
  }

  @Override
  public boolean isShared() {
    return false;
  }

  @Override
  <T> T read(Function<Sql, T> work) {
    Sql reader = readers.get(Math.floorMod(reads.incrementAndGet(), READERS));
    synchronized (reader) {
      return work.apply(reader);
    }
  }

  @Override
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

  @Override
  void requireRoom(long bytes) {
    if (folder.toFile().getUsableSpace() < bytes) {
      throw new StoreException(
          Text.format(
              "the data folder's disk has under %,d MB free. Make room on it", bytes / 1_000_000),
          StoreException.Kind.FAULTY,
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
