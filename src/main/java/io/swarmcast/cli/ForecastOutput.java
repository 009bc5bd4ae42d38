package io.swarmcast.cli;

import io.swarmcast.core.RefusedException;
import io.swarmcast.io.read.Reading;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.report.ForecastCsv;
import io.swarmcast.report.ForecastSummary;
import io.swarmcast.report.HtmlReport;
import io.swarmcast.report.ReadingSummary;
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
      description = "Where the CSV goes. Default: standard output.")
  @Nullable Path output;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also writes a page with a plot of each series.")
  @Nullable Path report;

  Destinations check(Destinations destinations) throws IOException {
    if (output != null && output.toString().matches("(?i).*\\.xlsx?")) {
      throw new RefusedException(
          "--output "
              + output
              + ": forecasts are written as CSV, which spreadsheets open. Give a name that ends in .csv.");
    }
    return destinations.add("--output", output).add("--report", report);
  }

  /** Returns the exit status. */
  int write(ForecastResult result, Reading reading, RunFlags running, Terminal terminal)
      throws IOException {
    List<String> account = new ReadingSummary(reading).brief();
    if (!result.forecasts().isEmpty()) {
      if (report != null) {
        terminal.write(HtmlReport.of(result, reading.shortName(), account), report);
      }
      terminal.write(new ForecastCsv(result), output);
    }
    running.summarise(terminal, account);
    running.summarise(terminal, new ForecastSummary(result).choices());
    if (running.quiet && result.wasCutShort()) {
      terminal.say(
          List.of("The time limit cut this job short, so some series have a simpler forecast."));
    }
    terminal.say(ForecastSummary.failures(result.failures()));
    return ExitStatus.of(result.forecasts().size(), result.failures().size());
  }
}
