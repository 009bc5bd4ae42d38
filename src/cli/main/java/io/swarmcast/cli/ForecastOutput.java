package io.swarmcast.cli;

import io.swarmcast.core.RefusedException;
import io.swarmcast.io.location.Location;
import io.swarmcast.report.Cutoffs;
import io.swarmcast.report.ForecastSummary;
import io.swarmcast.report.JobOutput;
import io.swarmcast.report.JobSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where the forecasts of {@code forecast} and {@code predict} go, and the writing of them. */
final class ForecastOutput {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Where the forecasts go: CSV, or Parquet or xlsx by the ending; DIR/ or s3://bucket/prefix/ for a folder of Parquet; or a jdbc: address. Default: standard output.")
  @Nullable String output;

  @Mixin OutputTableFlag table;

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

  @Option(
      names = "--paths",
      paramLabel = "FILE",
      description =
          "Also writes sample paths, as unique_id,ds,path,y. Those of a hierarchy add up.")
  @Nullable Path paths;

  @Option(
      names = "--workbook",
      paramLabel = "FILE.xlsx",
      description =
          "Also writes a workbook for people: series down, periods across, last year, and what needs a look.")
  @Nullable Path workbook;

  Destinations check(Destinations destinations, Terminal terminal) throws IOException {
    if (workbook != null && !workbook.toString().matches("(?is).*\\.xlsx")) {
      throw RefusedException.of(
          "--workbook %s: a workbook is an Excel file. Give a name that ends in .xlsx.", workbook);
    }
    if (output != null && output.matches("(?i).*\\.xls")) {
      throw new RefusedException(
          "--output "
              + Location.of(output)
              + ": the old Excel format cannot be written. Give a name that ends in .xlsx, .csv or .parquet.");
    }
    return destinations
        .addOutput(table.locate(output, terminal))
        .add("--report", report)
        .add("--explain", explanation)
        .add("--paths", paths)
        .add("--workbook", workbook);
  }

  @Nullable Location location(Terminal terminal) {
    return table.locate(output, terminal);
  }

  /** The job's files that will be written. */
  Set<String> files(@Nullable Path modelFile, Terminal terminal) {
    Set<String> files = new HashSet<>(Set.of(JobOutput.FORECAST));
    Optional.ofNullable(location(terminal))
        .filter(Location::isDatabase)
        .ifPresent(database -> files.add(Cutoffs.TABLE));
    files.addAll(further(modelFile).keySet());
    return files;
  }

  /** Where each file beside the forecasts goes, by its name in the job. */
  private Map<String, Path> further(@Nullable Path modelFile) {
    Map<String, Path> files = new LinkedHashMap<>();
    BiConsumer<String, @Nullable Path> add =
        (name, file) -> Optional.ofNullable(file).ifPresent(path -> files.put(name, path));
    add.accept(JobOutput.MODEL, modelFile);
    add.accept(JobOutput.REPORT, report);
    add.accept(JobOutput.EXPLANATION, explanation);
    add.accept(JobOutput.PATHS, paths);
    add.accept(JobOutput.WORKBOOK, workbook);
    return files;
  }

  /** Returns the exit status. */
  int write(FinishedJob result, @Nullable Path modelFile, RunFlags running, Terminal terminal)
      throws IOException {
    JobSummary summary = result.summary();
    if (summary.succeeded() > 0) {
      Location location = location(terminal);
      // A database may still refuse, and then nothing is to be written. A pipe may be closed early,
      // so it comes last.
      if (location != null) {
        result.writeForecasts(location);
      }
      for (Map.Entry<String, Path> file : further(modelFile).entrySet()) {
        result.write(file.getKey(), file.getValue(), terminal);
      }
      if (location == null) {
        result.write(JobOutput.FORECAST, null, terminal);
      }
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
