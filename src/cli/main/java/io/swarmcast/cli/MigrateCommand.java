package io.swarmcast.cli;

import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.service.store.DataFolder;
import io.swarmcast.service.store.Database;
import io.swarmcast.service.store.FolderCopy;
import io.swarmcast.service.store.SharedDatabase;
import io.swarmcast.service.store.StoreException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "migrate",
    description =
        "Copies a stopped service's jobs, datasets, models and tokens into PostgreSQL. The folder keeps them too.",
    footer = {
      "",
      "Example:",
      "  swarmcast migrate --data-dir swarmcast-data --database 'jdbc:postgresql://db/forecasts?user=swarmcast'"
    })
final class MigrateCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin DataFolderFlag data = new DataFolderFlag();

  @Option(
      names = "--database",
      required = true,
      paramLabel = "URL",
      description = "As for serve. The password comes from SWARMCAST_DATABASE_PASSWORD.")
  String url = "";

  MigrateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    DataFolder.requireExisting(data.folder);
    try (Database to =
            SharedDatabase.open(
                url, Database.leaseOf(Settings.defaults()), terminal.environment());
        DataFolder from = DataFolder.open(data.folder)) {
      FolderCopy.Counts counts = new FolderCopy(from, to).run();
      String jobs = Text.count(counts.copied(), "job");
      String records = Text.count(counts.records(), "record");
      String line = "Copied %s and %s for Kafka; %,d were there already.";
      terminal.say(List.of(Text.format(line, jobs, records, counts.present())));
      if (counts.datasets() + counts.models() + counts.tokens() > 0) {
        terminal.say(
            List.of(
                Text.format(
                    "Copied %s, %s and %s.",
                    Text.count(counts.datasets(), "dataset"),
                    Text.count(counts.models(), "model"),
                    Text.count(counts.tokens(), "token"))));
      }
      return ExitStatus.DONE;
    } catch (StoreException e) {
      throw new IOException(e.detail(), e);
    }
  }
}
