package io.swarmcast.cli;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.WholeFile;
import io.swarmcast.io.location.Destination;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.location.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks where results will go, before any work is done. No result may replace an input or another.
 */
final class Destinations {
  private final Map<Path, String> taken = new HashMap<>();

  private final List<Location> sources;

  Destinations(List<Location> sources, List<Path> inputs) throws IOException {
    this.sources = sources;
    for (Path input : inputs) {
      if (Files.isRegularFile(input)) {
        taken.put(input.toRealPath(), "the input");
      }
    }
  }

  Destinations add(String flag, @Nullable Path file) throws IOException {
    if (file == null || file.toString().equals("-")) {
      return this;
    }
    WholeFile.checkWritable(file, flag);
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      return this;
    }
    String other = taken.put(identityOf(file), "the file of " + flag);
    if (other != null) {
      throw new RefusedException(
          flag + " " + file + ": this is " + other + ", which would be lost. Give another name.");
    }
    Destination.checkApart(Location.of(file), sources);
    return this;
  }

  Destinations addOutput(@Nullable Location output) throws IOException {
    if (output == null) {
      return this;
    }
    if (output.isLocal() && !output.isFolder()) {
      if (Files.isDirectory(output.path())) {
        throw RefusedException.of(
            "--output %s: this is a folder. Give the name of a file, or end it in a slash for a folder of Parquet.",
            output);
      }
      return add("--output", output.path());
    }
    Path database = output.databaseFile().orElse(null);
    if (database != null) {
      taken.putIfAbsent(identityOf(database), "the database of --output");
    }
    Destination.checkApart(output, sources);
    Destination.check(output);
    return this;
  }

  /** For several files, in a folder that need not exist yet. */
  void addFolder(Location output, List<String> names) throws IOException {
    Destination.checkApart(output, sources);
    if (!output.isLocal()) {
      try (Store store = Store.open(output)) {
        store.checkWritable();
      }
      return;
    }
    Path folder = output.path();
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = requireNonNull(existing.getParent());
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      String problem = "--output %s: %s is not a folder that can be written to. Choose another.";
      throw RefusedException.of(problem, folder, existing);
    }
    for (String name : Files.exists(folder) ? names : List.<String>of()) {
      add("--output", folder.resolve(name));
    }
  }

  private static Path identityOf(Path file) throws IOException {
    return Files.exists(file) ? file.toRealPath() : file.toAbsolutePath().normalize();
  }
}
