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

/** The flags that say how to read a file. {@link SettingFlags} turns them into settings. */
final class InputFlags {
  @Option(
      names = "--id-column",
      paramLabel = "NAME",
      description = "The column, or columns, that name the series.")
  @Nullable String idColumn;

  @Option(
      names = "--time-column",
      paramLabel = "NAME",
      description = "The column that holds the times.")
  @Nullable String timeColumn;

  @Option(
      names = "--value-column",
      paramLabel = "NAME",
      description = "The column, or columns, to forecast.")
  @Nullable String valueColumn;

  @Option(
      names = "--hierarchy",
      paramLabel = "KEYS",
      description =
          "Key columns whose sums are forecast too: / nests and * crosses, as in \"state/region*purpose\".")
  @Nullable String hierarchy;

  @Option(
      names = "--known",
      paramLabel = "NAME[,NAME]",
      description = "Columns whose future is known or planned, such as a price or a promotion.")
  @Nullable String known;

  @Option(
      names = "--past",
      paramLabel = "NAME[,NAME]",
      description = "Columns that are seen only up to the origin, such as footfall.")
  @Nullable String past;

  @Option(
      names = "--static",
      paramLabel = "NAME[,NAME]",
      description = "Columns with one value for each series, such as a region.")
  @Nullable String constant;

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

  @Option(
      names = "--holidays",
      paramLabel = "CODE",
      description = "A country's or region's holidays and shopping days, such as US or DE-BY.")
  @Nullable String holidays;

  @Option(
      names = "--date-format",
      paramLabel = "FORMAT",
      description =
          "day-first, month-first, year-first, index, epoch, serial, us-weeks, or a pattern such as dd/MM/yyyy.")
  @Nullable String dateFormat;

  @Option(
      names = "--frequency",
      paramLabel = "NAME",
      description = "Such as monthly, business-days or 15min.")
  @Nullable String frequency;

  @Option(
      names = "--aggregate",
      paramLabel = "HOW",
      description =
          "With --frequency, gathers transactions or finer rows into periods: sum, mean, count, last, min or max.")
  @Nullable String aggregate;

  @Option(
      names = "--missing",
      paramLabel = "MARK[,MARK]",
      description = "More marks for a missing value, as in --missing=-999,n.v.")
  @Nullable String missing;

  @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
  @Nullable String decimal;

  @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1250.")
  @Nullable String encoding;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook, by name or number.")
  @Nullable String sheet;

  @Option(
      names = "--table",
      paramLabel = "N",
      description = "Which of several tables in a file or sheet, from 1.")
  @Nullable String table;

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
