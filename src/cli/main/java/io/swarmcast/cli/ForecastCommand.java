package io.swarmcast.cli;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MethodSettings;
import io.swarmcast.job.JobSpec;
import java.io.IOException;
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
    name = "forecast",
    description = "Forecasts every series in a file.",
    footer = {
      "",
      "Examples:",
      "  swarmcast forecast datasets/air-passengers.csv --horizon 18",
      "  swarmcast forecast sales.xlsx --horizon 12 --level 80,95 --output next.csv --report next.html",
      "  swarmcast forecast s3://lake/sales/ --horizon 28 --output s3://lake/forecasts/",
      "  swarmcast forecast jdbc:sqlite:shop.db --table sales --horizon 28 --output jdbc:sqlite:shop.db --output-table plan",
      "  cat load.csv | swarmcast forecast - --horizon 48 --method pso-mismo --season 24,168"
    })
final class ForecastCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "FILE", description = InputFlags.FILE_HELP)
  String file = "-";

  @Parameters(index = "1..*", paramLabel = "FILE", description = InputFlags.MORE_HELP)
  List<String> more = new ArrayList<>();

  @Option(
      names = "--horizon",
      required = true,
      paramLabel = "H",
      description = "How many steps to forecast.")
  int horizon;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "auto (the default), trees, quantile-net, structural, theta, ets, arima, naive, seasonal-naive, or STRATEGY[:LEARNER]. "
              + "Strategies: pso-mismo, ga-mismo, exact-mismo, mismo, mimo, direct, dirrec, iterated. Learners: fnn, fnn-pooled, fnn-backprop, fnn-bfgs, lazy, lazy-acf, ncstar, ncstar-grid, ncstar-box, ar, svr, mars.")
  String method = "auto";

  @Mixin ForecastOutput destination;

  @Option(
      names = "--save-model",
      paramLabel = "FILE",
      description = "Also saves the fitted models, for predict.")
  @Nullable Path modelFile;

  @Mixin RunFlags running;
  @Mixin ServerFlag place;
  @Mixin SettingFlags flags;
  @Mixin InputFlags input;
  @Mixin PlanningFlags planning;

  ForecastCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = InputFlags.settings(file, flags);
    if (destination.report != null && settings.get(MethodSettings.SEARCH_OPTIMUM).isEmpty()) {
      settings = settings.with(MethodSettings.SEARCH_OPTIMUM, true);
    }

    Input source = planning.addTo(input.of(file, more, flags, terminal));
    destination.check(source.beside(), terminal).add("--save-model", modelFile);
    FinishedJob result =
        place.run(
            new JobSpec(JobSpec.Kind.FORECAST, horizon, List.of(method), settings),
            source,
            destination.files(modelFile, terminal),
            destination.location(terminal),
            running,
            terminal);
    return destination.write(result, modelFile, running, terminal);
  }
}
