package io.swarmcast.cli;

import io.swarmcast.ResultWriter;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.read.Reading;
import io.swarmcast.job.TrackRequest;
import io.swarmcast.report.JobOutput;
import io.swarmcast.report.follow.FollowSummary;
import io.swarmcast.report.follow.FollowTables;
import io.swarmcast.report.follow.ForecastReader;
import io.swarmcast.series.Series;
import io.swarmcast.track.IssuedForecast;
import io.swarmcast.track.Tracking;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "track",
    description = "Scores forecasts that were issued earlier against what came.",
    footer = {
      "",
      "Examples:",
      "  swarmcast track sales.csv forecast-week-1.csv forecast-week-2.csv",
      "  swarmcast track sales.csv forecasts/ --output tracking"
    })
final class TrackCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      index = "0",
      paramLabel = "ACTUALS",
      description = "The history up to now, in any form that forecast reads.")
  String actuals = "-";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FORECAST",
      description =
          "What forecast or predict wrote: files, folders of them, or a jdbc: address with --forecast-table.")
  List<String> forecasts = new ArrayList<>();

  @Option(
      names = "--forecast-table",
      paramLabel = "NAME",
      description = "For forecasts in a database: the table of --output-table.")
  @Nullable String table;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description =
          "The folder or s3:// prefix for the tables and the report. Without it, only the summary is printed.")
  @Nullable String output;

  @Mixin RunFlags running;
  @Mixin SettingFlags flags;
  @Mixin InputFlags input;
  @Mixin OverridesFlag overrides;

  TrackCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = InputFlags.settings(actuals, flags);
    Input source = overrides.addTo(input.of(actuals, List.of(), flags, terminal));
    List<Location> issued = forecasts.stream().map(this::locate).toList();
    Location folder =
        output == null
            ? null
            : Location.of(output.replaceFirst("(?<=[^/])$", "/"))
                .withEnvironment(terminal.environment());
    if (folder != null) {
      ResultWriter.requireFolder(folder);
      source
          .beside(
              issued.stream().filter(Location::isLocal).map(Location::path).toArray(Path[]::new))
          .addFolder(
              folder,
              Stream.concat(FollowTables.OF_TRACKING.stream(), Stream.of(JobOutput.REPORT))
                  .toList());
    }
    List<IssuedForecast> earlier =
        issued.stream().flatMap(one -> ForecastReader.read(one, settings).stream()).toList();
    Input.Read read = source.readAll(settings, Set.of());
    Reading reading = read.reading();
    TrackRequest request = TrackRequest.of(reading.series(), earlier).withSettings(settings);
    Tracking tracking =
        Optional.ofNullable(read.planning().overrides())
            .map(request::withOverrides)
            .orElse(request)
            .run();
    if (tracking.scored() == 0) {
      Series some = reading.series().get(0);
      throw RefusedException.of(
          "%s: no actual has the id and the time of a forecast. Series %s ends at %s, and the forecast of %s starts at %s. Give newer actuals, with the flags that forecast had.",
          reading.name(),
          Text.quote(some.id()),
          some.timeline().label(some.length() - 1L),
          Text.quote(earlier.get(0).id()),
          earlier.get(0).times().get(0));
    }
    running.summarise(terminal, tracking.notes());
    if (folder != null) {
      ResultWriter.write(tracking, folder, reading.shortName());
      running.summarise(
          terminal, List.of("Wrote the tables and " + folder.nameOf(JobOutput.REPORT) + "."));
    }
    terminal.print(FollowSummary.lines(tracking));
    return ExitStatus.DONE;
  }

  private Location locate(String address) {
    Location location = Location.of(address).withEnvironment(terminal.environment());
    if (!location.isDatabase()) {
      return location;
    }
    if (table == null) {
      throw RefusedException.of(
          "%s: name the table of the forecasts with --forecast-table.", location);
    }
    Location named = location.withTable(table);
    return named.variable(InputFlags.SOURCE_PASSWORD).map(named::withPassword).orElse(named);
  }
}
