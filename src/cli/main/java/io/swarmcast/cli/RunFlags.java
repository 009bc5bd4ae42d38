package io.swarmcast.cli;

import io.swarmcast.core.Settings;
import java.util.List;
import picocli.CommandLine.Option;

/** What every command that runs a job shares: its engine, and how much it says. */
final class RunFlags {

  @Option(
      names = {"-q", "--quiet"},
      description = "No progress and no summary; errors are still shown.")
  boolean quiet;

  LocalEngine start(Settings settings, Terminal terminal) {
    return new LocalEngine(settings, terminal, quiet);
  }

  void summarise(Terminal terminal, List<String> lines) {
    if (!quiet) {
      terminal.say(lines);
    }
  }
}
