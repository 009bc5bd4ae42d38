package io.swarmcast.service.store;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.core.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicReference;
import org.sqlite.SQLiteConfig;

/**
 * Copies a data folder's database as it stands at one moment, whether or not a service is writing
 * to it.
 */
public final class Backup {
  private static final String OWN_FILES = "lock|swarmcast\\.db(-wal|-shm|-journal)?";

  private Backup() {}

  /** What a copy holds. */
  public record Counts(int jobs, int datasets) {}

  /** The copy is written whole or not at all. */
  public static Counts write(Path folder, Path output) throws IOException {
    DataFolder.requireExisting(folder);
    WholeFile.checkWritable(output, "--output");
    Path target =
        Files.isRegularFile(output)
            ? output.toRealPath()
            : requireNonNull(output.toAbsolutePath().getParent())
                .toRealPath()
                .resolve(output.getFileName());
    if (WholeFile.isDevice(output)
        || (folder.toRealPath().equals(target.getParent())
            && target.getFileName().toString().matches(OWN_FILES))) {
      throw RefusedException.of(
          "--output %s: this is a device, or one of the service's own files. Give another name.",
          output);
    }
    AtomicReference<Counts> counts = new AtomicReference<>();
    WholeFile.replace(output, copy -> counts.set(copy(folder.resolve(DataFolder.FILE), copy)));
    return requireNonNull(counts.get());
  }

  private static Counts copy(Path from, Path to) throws IOException {
    try (Sql source = connect(from)) {
      // One read transaction, which writers neither wait for nor restart.
      source.update("VACUUM INTO ?", to.toString());
      try (Sql copy = connect(to)) {
        // A folder is copied as it is, and one of an earlier release has no datasets.
        return new Counts(
            copy.count("jobs"),
            copy.count("sqlite_master WHERE name = 'datasets'") == 0 ? 0 : copy.count("datasets"));
      }
    } catch (SQLException | StoreException e) {
      Throwable reason = e instanceof StoreException && e.getCause() != null ? e.getCause() : e;
      throw new IOException(
          Text.format(
              "no backup was written (%s). Check the folder, and that the output's disk has room",
              reason.getMessage()),
          e);
    }
  }

  private static Sql connect(Path file) throws IOException, SQLException {
    NativeLibrary.load();
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(DataFolder.BUSY_MILLIS);
    return new Sql(config.createConnection(DataFolder.url(file)), Dialect.SQLITE);
  }
}
