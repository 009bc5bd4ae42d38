package io.swarmcast.cli;

import io.swarmcast.core.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that runs a job, and the running of it. */
final class RunFlags {
  @Option(
      names = "--level",
      paramLabel = "L[,L]",
      description = "Prediction intervals, in percent, such as 80,95.")
  @Nullable String level;

  @Option(
      names = "--quantiles",
      paramLabel = "Q[,Q]",
      description = "Quantiles, as shares, such as 0.1,0.5,0.9.")
  @Nullable String quantiles;

  @Option(
      names = "--bounds",
      paramLabel = "LO,HI",
      description = "Nothing leaves this range. Either side may be empty.")
  @Nullable String bounds;

  @Option(
      names = "--cumulative",
      description = "Every column is of the running total from the first step.")
  boolean cumulative;

  @Option(
      names = "--reconcile",
      paramLabel = "HOW",
      description = "With --hierarchy: mint (the default), bottom-up, top-down or none.")
  @Nullable String reconcile;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Training threads. Default: one for each core.")
  @Nullable String threads;

  @Option(
      names = {"-q", "--quiet"},
      description = "No progress and no summary; errors are still shown.")
  boolean quiet;

  LocalEngine start(Settings settings, Terminal terminal) {
    return new LocalEngine(settings, terminal, quiet);
  }

  void summarise(Terminal terminal, List<String> lines) {
    if (!quiet) {
      terminal.say(lines);
    }
  }
}
