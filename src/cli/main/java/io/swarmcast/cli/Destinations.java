package io.swarmcast.cli;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.WholeFile;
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

  Destinations(Path... inputs) throws IOException {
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
    String other =
        taken.put(
            Files.exists(file) ? file.toRealPath() : file.toAbsolutePath().normalize(),
            "the file of " + flag);
    if (other != null) {
      throw new RefusedException(
          flag + " " + file + ": this is " + other + ", which would be lost. Give another name.");
    }
    return this;
  }

  /** The folder need not exist yet. */
  void addFolder(Path folder, List<String> names) throws IOException {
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
}
