package io.swarmcast.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the commands that train. {@link SettingFlags} turns them into settings. */
final class TrainingFlags {
  @Option(
      names = "--season",
      paramLabel = "N[,N]",
      description = "Cycle lengths; 1 is none. Default: from the calendar, or from the values.")
  @Nullable String season;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The root of all randomness. Default: 1.")
  @Nullable String seed;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Such as 30s or 5m. Series that are not done by then get a simpler forecast.")
  @Nullable String timeLimit;
}
