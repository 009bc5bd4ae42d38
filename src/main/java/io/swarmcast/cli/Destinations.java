package io.swarmcast.cli;

import io.swarmcast.core.RefusedException;
import io.swarmcast.io.write.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Checks where results will go, before any work is done. */
final class Destinations {
  private Destinations() {}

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
