package io.swarmcast.cli;

import io.swarmcast.core.RefusedException;
import io.swarmcast.report.ForecastSummary;
import io.swarmcast.report.JobOutput;
import io.swarmcast.report.JobSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the forecasts of {@code forecast} and {@code predict} go, and the writing of them. */
final class ForecastOutput {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Where the forecasts go: CSV, or Parquet or xlsx by the ending. Default: standard output.")
  @Nullable Path output;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also writes a page with a plot of each series.")
  @Nullable Path report;

  @Option(
      names = "--explain",
      paramLabel = "FILE",
      description = "Also writes what each covariate, holiday and event adds to each forecast.")
  @Nullable Path explanation;

  Destinations check(Destinations destinations) throws IOException {
    if (output != null && output.toString().matches("(?i).*\\.xls")) {
      throw new RefusedException(
          "--output "
              + output
              + ": the old Excel format cannot be written. Give a name that ends in .xlsx, .csv or .parquet.");
    }
    return destinations
        .add("--output", output)
        .add("--report", report)
        .add("--explain", explanation);
  }

  /** Returns the exit status. */
  int write(FinishedJob result, RunFlags running, Terminal terminal) throws IOException {
    JobSummary summary = result.summary();
    if (summary.succeeded() > 0) {
      if (report != null) {
        result.write(JobOutput.REPORT, report, terminal);
      }
      if (explanation != null) {
        result.write(JobOutput.EXPLANATION, explanation, terminal);
      }
      result.write(JobOutput.FORECAST, output, terminal);
    }
    running.summarise(terminal, summary.reading());
    running.summarise(terminal, summary.notes());
    if (running.quiet && summary.cutShort()) {
      terminal.say(
          List.of("The time limit cut this job short, so some series have a simpler forecast."));
    }
    terminal.say(ForecastSummary.failures(summary.errors()));
    return ExitStatus.of(summary.succeeded(), summary.errors().size());
  }
}
