package io.swarmcast.cli;

import io.swarmcast.core.Settings;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.io.read.Reading;
import io.swarmcast.io.write.SeriesCsv;
import io.swarmcast.prepare.SeasonRule;
import io.swarmcast.report.HierarchySummary;
import io.swarmcast.report.ReadingSummary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Says how a file is read.",
    footer = {
      "",
      "Examples:",
      "  swarmcast inspect export.csv",
      "  swarmcast inspect export.csv --date-format day-first --dump > clean.csv"
    })
final class InspectCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "FILE", description = InputFlags.FILE_HELP)
  String file = "-";

  @Parameters(index = "1..*", paramLabel = "FILE", description = InputFlags.MORE_HELP)
  List<String> more = new ArrayList<>();

  @Option(names = "--dump", description = "Prints the series as unique_id,ds,y.")
  boolean dump;

  @Option(
      names = {"-q", "--quiet"},
      description = "With --dump, no account of the reading.")
  boolean quiet;

  @Mixin InputFlags input;
  @Mixin SettingFlags flags;

  InspectCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = InputFlags.settings(file, flags);
    Reading reading = input.of(file, more, flags, terminal).read(settings);
    Hierarchy hierarchy = Hierarchy.of(reading.series(), 0, settings);
    if (dump) {
      terminal.write(
          new SeriesCsv(hierarchy == null ? reading.series() : hierarchy.series()), null);
      terminal.say(quiet ? List.of() : new ReadingSummary(reading).brief());
    } else {
      terminal.print(new ReadingSummary(reading).full(SeasonRule.from(settings)::seasonsOf));
      if (hierarchy != null) {
        terminal.print(new HierarchySummary(hierarchy).levels());
      }
    }
    return ExitStatus.DONE;
  }
}
