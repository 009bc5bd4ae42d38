package io.swarmcast.cli;

import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.io.location.Destination;
import io.swarmcast.io.location.Location;
import io.swarmcast.job.JobSpec;
import io.swarmcast.method.catalog.Variant;
import io.swarmcast.report.ForecastSummary;
import io.swarmcast.report.JobOutput;
import io.swarmcast.report.JobSummary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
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

  @Parameters(index = "0", paramLabel = "FILE", description = InputFlags.FILE_HELP)
  String file = "-";

  @Parameters(index = "1..*", paramLabel = "FILE", description = InputFlags.MORE_HELP)
  List<String> more = new ArrayList<>();

  @Option(
      names = "--horizon",
      required = true,
      paramLabel = "H",
      description = "How many steps each forecast covers.")
  int horizon;

  @Option(
      names = "--methods",
      paramLabel = "NAME[,NAME...]",
      description =
          "The methods to compare. One may have a label and settings of its own, as in small=mimo[fnn.hidden-units=2]. Default: auto.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description =
          "The folder or s3:// prefix for the tables and the report, or a jdbc: address for the forecasts. Without it, only the leaderboard is printed.")
  @Nullable String output;

  @Mixin OutputTableFlag table;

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
            methods.isEmpty()
                ? List.of("auto")
                : methods.stream()
                    .flatMap(list -> Variant.split(list.replaceFirst(",+$", "")).stream())
                    .toList(),
            InputFlags.settings(file, flags));
    boolean isFlat = spec.settings().get(JobSettings.HIERARCHY).isEmpty();
    List<String> files = new ArrayList<>(JobOutput.backtestTables(!isFlat));
    files.add(JobOutput.REPORT);
    Input source = input.of(file, more, flags, terminal);
    Location folder =
        table.locate(
            output == null || output.startsWith("jdbc:")
                ? output
                : output + (output.endsWith("/") || output.isEmpty() ? "" : "/"),
            terminal);
    if (folder != null) {
      source.beside().addFolder(folder, files);
    }
    FinishedJob result =
        place.run(
            spec,
            source,
            folder == null
                ? Set.of()
                : folder.isDatabase() ? Set.of(JobOutput.BACKTEST) : Set.copyOf(files),
            null,
            running,
            terminal);
    JobSummary summary = result.summary();
    running.summarise(terminal, summary.reading());
    if (summary.succeeded() > 0) {
      if (folder != null && folder.isDatabase()) {
        Destination.write(folder, result.tables().named(JobOutput.BACKTEST));
      } else if (folder != null) {
        result.writeAll(files, folder);
        running.summarise(
            terminal, List.of("Wrote the tables and " + folder.nameOf(JobOutput.REPORT) + "."));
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
