package io.swarmcast.cli;

import io.swarmcast.core.Text;
import io.swarmcast.service.store.Backup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "backup",
    description = "Copies all that a service keeps into one file, also while it runs.",
    footer = {
      "",
      "Example:",
      "  swarmcast backup --data-dir swarmcast-data --output backup.db",
      "",
      "To restore, put the file into an empty folder as swarmcast.db, and serve from that."
    })
final class BackupCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin DataFolderFlag data = new DataFolderFlag();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "Where the copy goes.")
  Path output = Path.of("");

  BackupCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Backup.Counts counts = Backup.write(data.folder, output);
    String datasets =
        counts.datasets() == 0 ? "" : " and " + Text.count(counts.datasets(), "dataset");
    terminal.say(
        List.of("Copied " + Text.count(counts.jobs(), "job") + datasets + " to " + output + "."));
    return ExitStatus.DONE;
  }
}
