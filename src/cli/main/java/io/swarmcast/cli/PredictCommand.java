package io.swarmcast.cli;

import io.swarmcast.core.Settings;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.SavedModel;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "predict",
    description = "Forecasts from newer data with a saved model, without training.",
    footer = {
      "",
      "Examples:",
      "  swarmcast forecast sales.csv --horizon 12 --save-model sales.model",
      "  swarmcast predict sales.model newer-sales.csv --level 90"
    })
final class PredictCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin ModelAndFiles paths;

  @Option(names = "--horizon", paramLabel = "H", description = "Fewer steps than the model's own.")
  @Nullable Integer horizon;

  @Mixin ForecastOutput destination;
  @Mixin RunFlags running;
  @Mixin ServerFlag place;
  @Mixin SettingFlags flags;
  @Mixin InputFlags input;
  @Mixin PlanningFlags planning;

  PredictCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Settings given = InputFlags.settings(paths.file, flags);
    Input source = planning.addTo(input.of(paths.file, paths.more, flags, terminal));
    destination.check(source.beside(paths.model), terminal);
    return destination.write(predict(given, source), null, running, terminal);
  }

  private FinishedJob predict(Settings given, Input source) throws IOException {
    if (place.server != null) {
      return place.run(
          spec(given), source.and("model", paths.model), Set.of(), null, running, terminal);
    }
    try (LocalEngine engine = running.start(given, terminal)) {
      return engine.run(
          spec(given), source, destination.files(null, terminal), destination.location(terminal));
    }
  }

  private JobSpec spec(Settings given) {
    return JobSpec.predicting(SavedModel.read(paths.model), horizon, given);
  }
}
