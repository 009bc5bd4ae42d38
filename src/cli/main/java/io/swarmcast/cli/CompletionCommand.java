package io.swarmcast.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;

@CommandLine.Command(
    name = "completion",
    description = "Prints a script that completes commands and flags in bash and zsh.",
    footer = {"", "Example:", "  source <(swarmcast completion)"})
final class CompletionCommand implements Callable<Integer> {
  private final Terminal terminal;

  CompletionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    terminal.print(
        List.of(
            picocli.AutoComplete.bash(
                "swarmcast", Main.commandLine(terminal, Main.COMMANDS.keySet()))));
    return ExitStatus.DONE;
  }
}
