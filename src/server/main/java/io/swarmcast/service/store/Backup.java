package io.swarmcast.service.store;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;
import org.sqlite.SQLiteConfig;

/**
 * Copies a data folder's database as it stands at one moment, whether or not a service is writing
 * to it.
 */
public final class Backup {
  private Backup() {}

  /** Returns the number of jobs in the copy, which is written whole or not at all. */
  public static int write(Path folder, Path output) throws IOException {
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
            && target
                .getFileName()
                .toString()
                .matches("lock|swarmcast\\.db(-wal|-shm|-journal)?"))) {
      throw new RefusedException(
          "--output "
              + output
              + ": this is a device, or one of the service's own files. Give another name.");
    }
    AtomicInteger jobs = new AtomicInteger();
    WholeFile.replace(
        output,
        copy -> {
          try {
            NativeLibrary.load();
            SQLiteConfig config = new SQLiteConfig();
            config.setBusyTimeout(10_000);
            try (Sql sql =
                new Sql(config.createConnection(DataFolder.url(folder)), Dialect.SQLITE)) {
              // One read transaction, which writers neither wait for nor restart.
              sql.update("VACUUM INTO ?", copy.toString());
            }
            try (Sql sql =
                new Sql(
                    config.createConnection("jdbc:sqlite:" + copy.toUri().toASCIIString()),
                    Dialect.SQLITE)) {
              jobs.set(sql.first("SELECT count(*) FROM jobs", row -> row.getInt(1)).orElseThrow());
            }
          } catch (SQLException | StoreException e) {
            throw new IOException(
                "no backup was written ("
                    + (e instanceof StoreException && e.getCause() != null ? e.getCause() : e)
                        .getMessage()
                    + "). Check the folder, and that the output's disk has room",
                e);
          }
        });
    return jobs.get();
  }
}
