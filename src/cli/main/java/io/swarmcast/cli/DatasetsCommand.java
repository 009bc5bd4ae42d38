package io.swarmcast.cli;

import io.swarmcast.core.Text;
import io.swarmcast.io.datasets.Dataset;
import io.swarmcast.io.write.SeriesCsv;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "datasets",
    description = "Generates or downloads benchmark data.",
    footer = {
      "",
      "Examples:",
      "  swarmcast datasets list",
      "  swarmcast datasets get mackey-glass --output mackey-glass.csv"
    })
final class DatasetsCommand {
  private final Terminal terminal;

  DatasetsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Command(
      name = "list",
      description = "Names the data sets.",
      footer = {"", "Examples:", "  swarmcast datasets list"})
  int list() throws IOException {
    terminal.print(
        Stream.of(Dataset.values())
            .map(dataset -> Text.format("%-14s%s", dataset.title(), dataset.description()))
            .toList());
    return ExitStatus.DONE;
  }

  @Command(
      name = "get",
      description = "Writes a data set as unique_id,ds,y.",
      footer = {"", "Examples:", "  swarmcast datasets get nn3 --output nn3.csv"})
  int get(
      @Parameters(paramLabel = "NAME", description = "A name from `datasets list`.") String name,
      @Option(
              names = {"-o", "--output"},
              paramLabel = "FILE",
              description = "Default: standard output.")
          @Nullable Path output,
      @Mixin SettingFlags flags)
      throws IOException {
    Dataset dataset = Dataset.named(name);
    new Destinations(List.of(), List.of()).add("--output", output);
    terminal.write(new SeriesCsv(dataset.load(flags.settings())), output);
    return ExitStatus.DONE;
  }
}
