package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the servers that tests run. A test that needs one is skipped where it is missing, and fails
 * under CI.
 */
public final class Programs {
  private Programs() {}

  public static Path find(String name, String product) {
    return find(name, product, Stream.of(Path.of("/usr/sbin")));
  }

  /** Looks in some folders, and then along the PATH. */
  public static Path find(String name, String product, Stream<Path> folders) {
    Optional<Path> found =
        Stream.concat(
                folders,
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1)).map(Path::of))
            .map(bin -> bin.resolve(name))
            .filter(Files::isExecutable)
            .findFirst();
    if (found.isEmpty()) {
      assertThat(System.getenv("CI")).as("CI needs %s's %s", product, name).isNotEqualTo("true");
      System.err.println("Skipped a test that needs " + product + ": there is no " + name + ".");
    }
    assumeTrue(found.isPresent(), "there is no " + product);
    return found.get();
  }
}
