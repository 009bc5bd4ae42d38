package io.swarmcast.io.read;

import java.nio.file.Path;

/** A file that comes with the data: the future of the known covariates, or a table of events. */
public record SideFile(String name, byte[] bytes) {
  public static SideFile of(Path file) {
    return new SideFile(file.toString(), SeriesReader.bytesOf(file));
  }
}
