package io.swarmcast.cli;

import io.swarmcast.core.Settings;
import io.swarmcast.io.read.Reading;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.io.read.SideFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name the files beside the input, and the reading of them all. */
final class InputFlags {

  @Option(
      names = "--future",
      paramLabel = "FILE",
      description =
          "The known columns' future, by id and time. Default: the rows after a series' last value.")
  @Nullable Path future;

  @Option(
      names = "--events",
      paramLabel = "FILE",
      description = "Your own events: name,date, and optionally end and an id column.")
  @Nullable Path events;

  static final String PIPE = "standard input";

  static final String FILE_HELP =
      "CSV or other delimited text, xlsx, Parquet, JSON or tsf, gzipped or not; - for standard input.";

  /** The future and the events, by the names of their flags. */
  Map<String, SideFile> sideFiles() {
    Map<String, SideFile> files = new LinkedHashMap<>();
    if (future != null) {
      files.put("future", SideFile.of(future));
    }
    if (events != null) {
      files.put("events", SideFile.of(events));
    }
    return files;
  }

  /** Places for results that spare these inputs and some others. */
  Destinations beside(Path... others) throws IOException {
    return new Destinations(
        Stream.concat(Stream.of(others), Stream.of(future, events).filter(Objects::nonNull))
            .toArray(Path[]::new));
  }

  Reading read(Path file, Settings settings, Terminal terminal) {
    Map<String, SideFile> side = sideFiles();
    SeriesReader reader = new SeriesReader(settings).with(side.get("future"), side.get("events"));
    return file.toString().equals("-") ? reader.read(terminal.in(), PIPE) : reader.read(file);
  }
}
