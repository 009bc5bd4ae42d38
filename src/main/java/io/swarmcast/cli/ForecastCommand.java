package io.swarmcast.cli;

import io.swarmcast.core.Settings;
import io.swarmcast.io.read.Reading;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.report.ForecastCsv;
import io.swarmcast.report.ForecastSummary;
import io.swarmcast.report.HtmlReport;
import io.swarmcast.report.ReadingSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "forecast",
    description = "Forecasts every series in a file.",
    footer = {
      "",
      "Examples:",
      "  swarmcast forecast datasets/air-passengers.csv --horizon 18",
      "  swarmcast forecast sales.xlsx --horizon 12 --value-column Units --output next.csv",
      "  cat load.csv | swarmcast forecast - --horizon 48 --method mimo --season 24,168"
    })
final class ForecastCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = InputFlags.FILE_HELP)
  Path file = Path.of("-");

  @Option(
      names = "--horizon",
      required = true,
      paramLabel = "H",
      description = "How many steps to forecast.")
  int horizon;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "auto (the default), pso-mismo, mimo, direct, naive or seasonal-naive.")
  String method = "auto";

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

  @Mixin RunFlags running;
  @Mixin SettingFlags flags;
  @Mixin InputFlags input;

  ForecastCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = flags.settings();
    if (report != null && settings.isAuto("search.optimum")) {
      settings = settings.with("search.optimum", true);
    }
    Destinations.check("--output", output, file);
    Destinations.check("--report", report, file);
    Reading reading = InputFlags.read(file, settings, terminal);
    ForecastRequest request =
        ForecastRequest.of(reading.series(), horizon).withSettings(settings).withMethod(method);
    ForecastResult result = running.run(request, settings, terminal);
    List<String> account = new ReadingSummary(reading).brief();
    if (!result.forecasts().isEmpty()) {
      terminal.write(new ForecastCsv(result), output);
      if (report != null) {
        terminal.write(HtmlReport.of(result, reading.shortName(), account), report);
      }
    }
    running.summarise(terminal, account);
    running.summarise(terminal, new ForecastSummary(result).choices());
    terminal.say(ForecastSummary.failures(result.failures()));
    return ExitStatus.of(result.forecasts().size(), result.failures().size());
  }
}
