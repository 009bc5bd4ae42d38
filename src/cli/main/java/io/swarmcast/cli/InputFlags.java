package io.swarmcast.cli;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.InputSettings;
import io.swarmcast.io.location.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what is read, beside the FILE of each command. */
final class InputFlags {
  static final String SOURCE_PASSWORD = "SWARMCAST_SOURCE_PASSWORD";

  @Option(
      names = "--query",
      paramLabel = "SQL",
      description =
          "For a database: the query whose rows are read. --table NAME reads a whole table. The password comes from "
              + SOURCE_PASSWORD
              + ".")
  @Nullable String query;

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

  static final String FILE_HELP =
      "CSV or other delimited text, xlsx, Parquet, JSON or tsf, gzipped or not; a folder, s3://bucket/prefix or a jdbc: address; - for standard input.";
  static final String MORE_HELP = "More files or folders, which are read with it as one table.";

  /** For a database, {@code --table} is a name, and so no setting of the reader. */
  static Settings settings(String file, SettingFlags flags) {
    return file.startsWith("jdbc:")
        ? flags.settings().with(InputSettings.TABLE, InputSettings.TABLE.byDefault())
        : flags.settings();
  }

  Input of(String file, List<String> more, SettingFlags flags, Terminal terminal) {
    List<Location> locations = new ArrayList<>();
    if (!file.equals("-")) {
      locations.add(locate(file, flags, terminal));
    }
    for (String further : more) {
      Location location = locate(further, flags, terminal);
      if (!further.equals("-") && location.isLocal() && !Files.exists(location.path())) {
        throw RefusedException.of(
            "%s: there is no such file. Write a list with commas and no spaces, and a path with spaces in quotes.",
            location);
      }
      if (file.equals("-") || further.equals("-")) {
        throw new RefusedException("standard input is read alone. Give files, or only -.");
      }
      locations.add(location);
    }
    if (query != null && locations.stream().noneMatch(Location::isDatabase)) {
      throw new RefusedException(
          "--query is for a database. Give its address as the input, as in jdbc:postgresql://HOST/NAME?user=USER.");
    }
    Map<String, Path> sideFiles = new LinkedHashMap<>();
    Optional.ofNullable(future).ifPresent(path -> sideFiles.put("future", path));
    Optional.ofNullable(events).ifPresent(path -> sideFiles.put("events", path));
    return new Input(locations, sideFiles, terminal);
  }

  private Location locate(String address, SettingFlags flags, Terminal terminal) {
    Location location = Location.of(address).withEnvironment(terminal.environment());
    if (!location.isDatabase()) {
      return location;
    }
    location = query == null ? location : location.withQuery(query);
    location = flags.has("--table") ? location.withTable(flags.valueOf("--table")) : location;
    return location.variable(SOURCE_PASSWORD).map(location::withPassword).orElse(location);
  }
}
