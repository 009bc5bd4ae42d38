package io.swarmcast.cli;

import io.swarmcast.job.JobSpec;
import io.swarmcast.report.JobOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "tune",
    description = "Searches a method's settings by backtests, and writes a file for --config.",
    footer = {
      "",
      "Examples:",
      "  swarmcast tune sales.csv --horizon 12 --method pso-mismo --output best.conf --report tuning.html",
      "  swarmcast tune sales.csv --horizon 12 --method trees --space trees.leaves=4..127 --space 'treat.shock=true|false'",
      "  swarmcast forecast sales.csv --horizon 12 --method pso-mismo --config best.conf"
    })
final class TuneCommand implements Callable<Integer> {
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
      names = "--method",
      paramLabel = "NAME",
      description = "The method to tune, as forecast names it. Default: auto.")
  String method = "auto";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The file for the settings. Default: standard output.")
  @Nullable Path output;

  @Mixin SearchFiles files;
  @Mixin RunFlags running;
  @Mixin ServerFlag place;
  @Mixin SettingFlags flags;
  @Mixin InputFlags input;

  TuneCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    JobSpec spec =
        new JobSpec(JobSpec.Kind.TUNE, horizon, List.of(method), InputFlags.settings(file, flags));
    Input source = input.of(file, more, flags, terminal);
    // The file of --config may hold more than a method's settings, and those would be lost.
    files.check(
        source
            .beside(Stream.ofNullable(flags.config).toArray(Path[]::new))
            .add("--output", output));
    return files.write(
        place.run(spec, source, Set.of(), null, running, terminal),
        JobOutput.CONFIG,
        output,
        running,
        terminal);
  }
}
