package io.swarmcast.cli;

import io.swarmcast.job.JobSpec;
import io.swarmcast.report.JobOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "optimise",
    description = "Searches a problem of your own, which is a plug-in.",
    footer = {
      "",
      "Example:",
      "  SWARMCAST_PLUGINS=plugins swarmcast optimise depots --optimiser pso,ga,random --repeats 10 --budget 5000"
    })
final class OptimiseCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "PROBLEM", description = "The name of the plug-in.")
  String problem = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The file for the result, as JSON. Default: standard output.")
  @Nullable Path output;

  @Mixin SearchFiles files;
  @Mixin RunFlags running;
  @Mixin ServerFlag place;
  @Mixin SettingFlags flags;

  OptimiseCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    files.check(
        new Destinations(List.of(), Stream.ofNullable(flags.config).toList())
            .add("--output", output));
    return files.write(
        place.optimise(JobSpec.optimising(problem, flags.settings()), running, terminal),
        JobOutput.JSON,
        output,
        running,
        terminal);
  }
}
