package io.swarmcast.cli;

import io.swarmcast.core.Settings;
import io.swarmcast.io.read.Reading;
import io.swarmcast.io.read.SeriesReader;
import java.nio.file.Path;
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
      names = "--date-format",
      paramLabel = "FORMAT",
      description =
          "day-first, month-first, year-first, index, epoch, or a pattern such as dd/MM/yyyy.")
  @Nullable String dateFormat;

  @Option(
      names = "--frequency",
      paramLabel = "NAME",
      description = "Such as monthly, business-days or 15min.")
  @Nullable String frequency;

  @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
  @Nullable String decimal;

  @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1250.")
  @Nullable String encoding;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook, by name or number.")
  @Nullable String sheet;

  static final String PIPE = "standard input";

  static final String FILE_HELP =
      "CSV or other delimited text, xlsx, JSON or tsf, gzipped or not; - for standard input.";

  static Reading read(Path file, Settings settings, Terminal terminal) {
    SeriesReader reader = new SeriesReader(settings);
    return file.toString().equals("-") ? reader.read(terminal.in(), PIPE) : reader.read(file);
  }
}
