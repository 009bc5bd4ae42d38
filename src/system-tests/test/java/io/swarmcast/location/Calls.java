package io.swarmcast.location;

import io.swarmcast.Background;
import io.swarmcast.Jobs;
import io.swarmcast.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The forecasts that these tests ask for. */
final class Calls {
  static final String CSV = Jobs.csv(3, 1);
  static final List<Object> USUAL = List.of("--horizon", 4, "--level", 80);
  static final String EXPECTED = Jobs.forecast(CSV, USUAL.toArray());

  private Calls() {}

  static Cli forecast(Map<String, String> environment, Object... arguments) {
    return Cli.in(
        environment,
        Stream.of(List.of("forecast"), USUAL, List.of(arguments)).flatMap(List::stream).toArray());
  }

  /** The file as Hive keeps it: a folder for each id, whose part lacks that column. */
  static Map<String, String> partitions(String csv) {
    return csv.lines()
        .skip(1)
        .collect(
            Collectors.groupingBy(
                line -> "unique_id=" + line.split(",", 2)[0] + "/part-0.csv",
                Collectors.mapping(
                    line -> line.split(",", 2)[1], Collectors.joining("\n", "ds,y\n", "\n"))));
  }

  static Path write(Path folder, Map<String, String> files) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.createDirectories(folder.resolve(file.getKey()).getParent());
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    return folder;
  }

  /** A quick job with 1,000 rows for each series, which hardly pack. */
  static Object[] large(Path folder, int series, long seed, Object... output) throws IOException {
    Path file = Files.writeString(folder.resolve("large-" + seed + ".csv"), Jobs.csv(series, seed));
    return Stream.concat(
            Stream.of(
                "forecast",
                file,
                "--horizon",
                1_000,
                "--method",
                "theta",
                "--level",
                "80,95",
                "--quiet"),
            Stream.of(output))
        .toArray();
  }

  static Background apart(Map<String, String> environment, Object... arguments) throws IOException {
    ProcessBuilder command = Background.command(arguments);
    command.environment().putAll(environment);
    return new Background(command);
  }
}
