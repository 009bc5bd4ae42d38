package io.swarmcast.cli;

import io.swarmcast.report.ForecastSummary;
import io.swarmcast.report.JobOutput;
import io.swarmcast.report.JobSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that both commands that search can write, and how they end. */
final class SearchFiles {
  @Option(
      names = "--trials",
      paramLabel = "FILE",
      description = "Also writes every candidate, with its generation and loss.")
  @Nullable Path trials;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "Also writes a page: convergence, the spread of the population, and what mattered.")
  @Nullable Path report;

  void check(Destinations places) throws IOException {
    places.add("--trials", trials).add("--report", report);
  }

  /** The file {@code main} goes to {@code output}, or without one to standard output. */
  int write(
      FinishedJob result, String main, @Nullable Path output, RunFlags running, Terminal terminal)
      throws IOException {
    JobSummary summary = result.summary();
    running.summarise(terminal, summary.reading());
    result.write(main, output, terminal);
    if (trials != null) {
      result.write(JobOutput.TRIALS, trials, terminal);
    }
    if (report != null) {
      result.write(JobOutput.REPORT, report, terminal);
    }
    running.summarise(terminal, summary.notes());
    if (output != null) {
      running.summarise(terminal, summary.leaderboard().stream().map(line -> "  " + line).toList());
      running.summarise(terminal, List.of("Wrote " + output + "."));
    }
    terminal.say(ForecastSummary.failures(summary.errors()));
    return ExitStatus.of(summary.succeeded(), summary.errors().size());
  }
}
