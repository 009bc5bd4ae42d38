package io.swarmcast.cli;

import io.swarmcast.core.Settings;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.SavedModel;
import java.io.IOException;
import java.nio.file.Path;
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

  @Parameters(index = "0", paramLabel = "MODEL", description = "A file from forecast --save-model.")
  Path modelFile = Path.of("-");

  @Parameters(index = "1", paramLabel = "FILE", description = InputFlags.FILE_HELP)
  String file = "-";

  @Parameters(index = "2..*", paramLabel = "FILE", description = InputFlags.MORE_HELP)
  List<String> more = new ArrayList<>();

  @Option(names = "--horizon", paramLabel = "H", description = "Fewer steps than the model's own.")
  @Nullable Integer horizon;

  @Mixin ForecastOutput destination;
  @Mixin RunFlags running;
  @Mixin ServerFlag place;
  @Mixin SettingFlags flags;
  @Mixin InputFlags input;

  PredictCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Settings given = InputFlags.settings(file, flags);
    Input source = input.of(file, more, flags, terminal);
    destination.check(source.beside(modelFile), terminal);
    return destination.write(predict(given, source), null, running, terminal);
  }

  private FinishedJob predict(Settings given, Input source) throws IOException {
    if (place.server != null) {
      JobSpec spec = JobSpec.predicting(SavedModel.read(modelFile), horizon, given);
      return place.run(spec, source.and("model", modelFile), Set.of(), null, running, terminal);
    }
    try (LocalEngine engine = running.start(given, terminal)) {
      JobSpec spec = JobSpec.predicting(SavedModel.read(modelFile), horizon, given);
      return engine.run(
          spec, source, destination.files(null, terminal), destination.location(terminal));
    }
  }
}
