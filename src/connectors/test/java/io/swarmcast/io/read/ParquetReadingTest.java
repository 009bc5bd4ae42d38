package io.swarmcast.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.core.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** pyarrow wrote these files, through {@code benchmarks/parquet}. */
class ParquetReadingTest {
  static final Path FOLDER = Path.of("src/connectors/test/resources/parquet");

  static List<Path> files() throws IOException {
    try (Stream<Path> all = Files.list(FOLDER)) {
      return all.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyCodecEncodingAndTypeReadsAlike(Path file) throws IOException {
    Map<String, String> times =
        Map.of(
            "days",
            "2024-03-29 2024-04-04",
            "months",
            "2024-03-01 2024-09-01",
            "weeks",
            "2024-03-04 2024-04-15",
            "hours",
            "2024-03-31T00:00:00+01:00 2024-03-31T07:00:00+02:00",
            "clock",
            "2024-03-31T00:00:00 2024-03-31T06:00:00");
    assertThat(Readings.describe(Readings.read(Files.readAllBytes(file))))
        .isEqualTo(
            "007 "
                + times
                    .get(file.getFileName().toString().replaceAll("-.*", ""))
                    .replace(" ", ": 1.5 _ 3.25 -4 5 6.75 > "));
  }

  @Test
  void aFileThatIsCutShortIsRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(FOLDER.resolve("days-zstd.parquet"));
    assertThatThrownBy(() -> Readings.read(Arrays.copyOf(bytes, bytes.length - 20)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("cut short");
  }
}
