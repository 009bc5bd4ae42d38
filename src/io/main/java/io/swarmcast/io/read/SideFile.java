package io.swarmcast.io.read;

import java.nio.file.Path;

/** The future of the known covariates, or a table of events, as it was given. */
public record SideFile(String name, byte[] bytes) {
  public static SideFile of(Path file) {
    return new SideFile(file.toString(), SeriesReader.bytesOf(file));
  }
}
