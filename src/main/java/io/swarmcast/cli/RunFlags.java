package io.swarmcast.cli;

import io.swarmcast.Job;
import io.swarmcast.Swarmcast;
import io.swarmcast.core.Settings;
import io.swarmcast.job.Request;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that runs a job, and the running of it. */
final class RunFlags {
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
      names = "--threads",
      paramLabel = "N",
      description = "Training threads. Default: one for each core.")
  @Nullable String threads;

  @Option(
      names = {"-q", "--quiet"},
      description = "No progress and no summary; errors are still shown.")
  boolean quiet;

  <R> R run(Request<R> request, Settings settings, Terminal terminal) {
    try (Swarmcast swarmcast = Swarmcast.start(settings);
        ProgressBar bar = new ProgressBar(terminal, quiet)) {
      Job<R> job = swarmcast.submit(request);
      bar.follow(job::progress);
      return job.await();
    }
  }

  void summarise(Terminal terminal, List<String> lines) {
    if (!quiet) {
      terminal.say(lines);
    }
  }
}
