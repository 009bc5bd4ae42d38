package io.swarmcast.cli;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.io.read.Reading;
import io.swarmcast.io.write.TableFormat;
import io.swarmcast.job.AnomalyRequest;
import io.swarmcast.job.AnomalyResult;
import io.swarmcast.job.SavedModel;
import io.swarmcast.report.ForecastSummary;
import io.swarmcast.report.follow.AnomalyPage;
import io.swarmcast.report.follow.FollowSummary;
import io.swarmcast.report.follow.FollowTables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "anomalies",
    description = "Finds the values after a model's training that it did not expect.",
    footer = {
      "",
      "Examples:",
      "  swarmcast forecast sales.csv --horizon 14 --save-model sales.model",
      "  swarmcast anomalies sales.model newer-sales.csv --report anomalies.html"
    })
final class AnomaliesCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin ModelAndFiles paths;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Where the anomalies go: CSV, or Parquet or xlsx by the ending. Default: standard output.")
  @Nullable Path output;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also writes a page with a plot of each series that has any.")
  @Nullable Path report;

  @Option(
      names = "--level",
      paramLabel = "L",
      description = "The bounds, in percent. Default: " + AnomalyRequest.USUAL_LEVEL + ".")
  String level = Double.toString(AnomalyRequest.USUAL_LEVEL);

  @Mixin RunFlags running;
  @Mixin SettingFlags flags;
  @Mixin InputFlags input;

  AnomaliesCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Settings given =
        InputFlags.settings(paths.file, flags).with(JobSettings.LEVEL.key(), level, "--level");
    double percentage = AnomalyRequest.levelIn(given);
    Input source = input.of(paths.file, paths.more, flags, terminal);
    source.beside(paths.model).add("--output", output).add("--report", report);
    SavedModel model = SavedModel.read(paths.model);
    Reading reading = source.read(model.withRoles(given));
    AnomalyResult result;
    try (LocalEngine engine = running.start(given, terminal)) {
      result =
          engine.run(
              AnomalyRequest.of(model, reading.series())
                  .withLevel(percentage)
                  .withSettings(given)
                  .workflow());
    }
    if (!result.screened().isEmpty()) {
      if (report != null) {
        terminal.write(new AnomalyPage(result, reading.shortName()), report);
      }
      terminal.writeBytes(
          out ->
              TableFormat.of(Objects.toString(output, ".csv"))
                  .write(FollowTables.of(result.anomalies()), out),
          output);
      running.summarise(terminal, List.of(FollowSummary.line(result)));
    }
    terminal.say(ForecastSummary.failures(result.failures()));
    return ExitStatus.of(result.screened().size(), result.failures().size());
  }
}
