package io.swarmcast.cli;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import io.swarmcast.io.write.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks where results will go, before any work is done. */
final class Destinations {
  private Destinations() {}

  /** The folder need not exist yet. */
  static void checkFolder(Path folder, List<String> names, Path input) throws IOException {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = requireNonNull(existing.getParent());
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new RefusedException(
          "--output "
              + folder
              + ": "
              + existing
              + " is not a folder that can be written to. Choose another.");
    }
    for (String name : Files.exists(folder) ? names : List.<String>of()) {
      check("--output", folder.resolve(name), input);
    }
  }

  static void check(String flag, @Nullable Path destination, Path input) throws IOException {
    if (destination == null || destination.toString().equals("-")) {
      return;
    }
    WholeFile.checkWritable(destination, flag);
    if (Files.isRegularFile(destination)
        && Files.exists(input)
        && Files.isSameFile(destination, input)) {
      throw new RefusedException(
          flag
              + " "
              + destination
              + ": this is the input, which would be lost. Give another name.");
    }
  }
}
