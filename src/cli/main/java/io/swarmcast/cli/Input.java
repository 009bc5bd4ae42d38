package io.swarmcast.cli;

import io.swarmcast.core.Settings;
import io.swarmcast.io.location.Listing;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.read.PlanningReader;
import io.swarmcast.io.read.Reading;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.io.read.SideFile;
import io.swarmcast.series.Planning;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a command reads.
 *
 * @param locations none for standard input
 * @param sideFiles the future, the events and the like, by the names of their flags
 */
record Input(List<Location> locations, Map<String, Path> sideFiles, Terminal terminal) {
  static final String LIFECYCLE = "lifecycle";
  static final String OVERRIDES = "overrides";

  private static final String PIPE = "standard input";

  Map<String, SideFile> readSideFiles() {
    Map<String, SideFile> files = new LinkedHashMap<>();
    sideFiles.forEach((name, file) -> files.put(name, SideFile.of(file)));
    return files;
  }

  /** With one more file, if there is one. */
  Input and(String part, @Nullable Path file) {
    Map<String, Path> all = new LinkedHashMap<>(sideFiles);
    if (file != null) {
      all.put(part, file);
    }
    return new Input(locations, all, terminal);
  }

  /** For a folder that is read in parts. */
  Optional<Listing> listing(Settings settings) {
    return sideFiles.isEmpty()
        ? new SeriesReader(settings).listing(locations, settings)
        : Optional.empty();
  }

  /** The data, and the lifecycle and the overrides that came with it. */
  record Read(Reading reading, Planning planning) {}

  Reading read(Settings settings) {
    return readAll(settings, Set.of()).reading;
  }

  /** {@code items} may be new, unless a lifecycle is given. */
  Read readAll(Settings settings, Set<String> items) {
    Map<String, SideFile> side = readSideFiles();
    PlanningReader planning = new PlanningReader(settings);
    SeriesReader reader =
        new SeriesReader(settings)
            .with(side.get("future"), side.get("events"))
            .withNewItems(
                side.containsKey("future") && side.containsKey(LIFECYCLE)
                    ? planning.idsIn(side.get(LIFECYCLE))
                    : items);
    Reading reading =
        locations.isEmpty() ? reader.read(terminal.in(), PIPE) : reader.readFrom(locations);
    return new Read(
        reading, planning.read(side.get(LIFECYCLE), side.get(OVERRIDES), reading.facts()));
  }

  /** For a service, which gets the data and never its address. */
  SideFile snapshot(Settings settings) throws IOException {
    return locations.isEmpty()
        ? new SideFile(PIPE, terminal.in().readAllBytes())
        : new SeriesReader(settings).snapshot(locations);
  }

  /** Places for results that spare these inputs and some others. */
  Destinations beside(Path... others) throws IOException {
    Stream<Path> files =
        Stream.of(
                locations.stream().filter(Location::isLocal).map(Location::path),
                locations.stream().flatMap(location -> location.databaseFile().stream()),
                sideFiles.values().stream(),
                Stream.of(others))
            .flatMap(Function.identity());
    return new Destinations(locations, files.toList());
  }
}
