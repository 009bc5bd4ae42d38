package io.swarmcast.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The planners' overrides, which {@code track} scores and the other commands apply. */
final class OverridesFlag {
  @Option(
      names = "--overrides",
      paramLabel = "FILE",
      description =
          "Planners' changes to the forecast: unique_id,from,to, one of set, add or percent, and optionally reason and author.")
  @Nullable Path file;

  Input addTo(Input input) {
    return input.and(Input.OVERRIDES, file);
  }
}
