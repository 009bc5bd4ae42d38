package io.swarmcast.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What planners know beyond the data. */
final class PlanningFlags {
  @Option(
      names = "--lifecycle",
      paramLabel = "FILE",
      description =
          "New, succeeding and ending items: unique_id, and any of like, replaces, share, start and end.")
  @Nullable Path lifecycle;

  @Mixin OverridesFlag overrides;

  Input addTo(Input input) {
    return overrides.addTo(input.and(Input.LIFECYCLE, lifecycle));
  }
}
