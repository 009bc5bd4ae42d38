package io.swarmcast.service.store;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.stream.Stream;

/** Loads SQLite. Its driver unpacks a file for that, which a killed process would leave behind. */
final class NativeLibrary {
  private static final String FOLDER = "org.sqlite.tmpdir";

  private NativeLibrary() {}

  static synchronized void load() throws IOException, SQLException {
    if (System.getProperty(FOLDER) != null) {
      return;
    }
    File folder = Files.createTempDirectory("swarmcast-sqlite").toFile();
    System.setProperty(FOLDER, folder.toString());
    try {
      DriverManager.getConnection("jdbc:sqlite::memory:").close();
    } finally {
      Stream.of(requireNonNull(folder.listFiles())).forEach(File::delete);
      folder.delete();
    }
  }
}
