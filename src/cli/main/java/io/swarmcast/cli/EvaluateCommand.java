package io.swarmcast.cli;

import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.job.JobSpec;
import io.swarmcast.report.ForecastSummary;
import io.swarmcast.report.JobOutput;
import io.swarmcast.report.JobSummary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "evaluate",
    description = "Backtests methods on a file, and compares them.",
    footer = {
      "",
      "Examples:",
      "  swarmcast evaluate sales.csv --horizon 12 --methods auto,pso-mismo,mimo --windows 3 --output backtest",
      "  swarmcast evaluate nn3.csv --horizon 18 --preset bao2013 --methods direct,pso-mismo --output study"
    })
final class EvaluateCommand implements Callable<Integer> {

  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = InputFlags.FILE_HELP)
  Path file = Path.of("-");

  @Option(
      names = "--horizon",
      required = true,
      paramLabel = "H",
      description = "How many steps each forecast covers.")
  int horizon;

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "NAME",
      description = "The methods to compare. Default: auto.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description =
          "The folder for the tables and the report. Without it, only the leaderboard is printed.")
  @Nullable Path output;

  @Mixin RunFlags running;
  @Mixin ServerFlag place;
  @Mixin SettingFlags flags;
  @Mixin InputFlags input;

  EvaluateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    JobSpec spec =
        new JobSpec(
            JobSpec.Kind.EVALUATE,
            horizon,
            methods.isEmpty() ? List.of("auto") : methods.stream().map(String::strip).toList(),
            flags.settings());
    boolean isFlat = spec.settings().get(JobSettings.HIERARCHY).isEmpty();
    List<String> files = new ArrayList<>(JobOutput.backtestTables(!isFlat).keySet());
    files.add(JobOutput.REPORT);
    if (output != null) {
      input.beside(file).addFolder(output, files);
    }
    FinishedJob result = place.run(spec, file, input, running, terminal);
    JobSummary summary = result.summary();
    running.summarise(terminal, summary.reading());
    if (summary.succeeded() > 0) {
      if (output != null) {
        Files.createDirectories(output);
        for (String name : files) {
          result.write(name, output.resolve(name), terminal);
        }
        running.summarise(
            terminal, List.of("Wrote the tables and " + output.resolve(JobOutput.REPORT) + "."));
      }
      running.summarise(terminal, summary.notes());
      terminal.print(summary.leaderboard());
      if (summary.cutShort()) {
        terminal.say(
            List.of(
                "The time limit cut this job short, so theta stands in for the methods on some series."));
      }
    }
    terminal.say(ForecastSummary.failures(summary.errors()));
    return ExitStatus.of(summary.succeeded(), summary.errors().size());
  }
}
