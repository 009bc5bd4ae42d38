package io.swarmcast.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.core.RefusedException;
import io.swarmcast.io.write.DeclaredTable;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.io.write.TableFormat;
import io.swarmcast.series.Series;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** pyarrow wrote these files, through {@code benchmarks/parquet}. */
class ParquetReadingTest {
  static final Path FOLDER = Path.of("src/connectors/test/resources/parquet");

  static List<Path> files() throws IOException {
    try (Stream<Path> all = Files.list(FOLDER)) {
      return all.filter(Files::isRegularFile).sorted().toList();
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

  private static Reading special(String name, String... settings) throws IOException {
    return Readings.read(
        Files.readAllBytes(FOLDER.resolve("special/" + name + ".parquet")), settings);
  }

  @ParameterizedTest
  @CsvSource({
    "period-ends, y 2022-07-31T23:59:59: 1 2 3 > 2022-10-31T23:59:59",
    "zone-cet, y 2022-07-01T00:00:00+02:00: 1 2 3 > 2022-07-04T00:00:00+02:00",
    "zone-offset, y 2022-07-01T00:00:00+09:00: 1 2 3 > 2022-07-04T00:00:00+09:00",
    "int96-zoned, y 2022-07-01T00:00:00+09:00: 1 2 3 > 2022-07-04T00:00:00+09:00",
    "range-of-years, y 1990-01-01: 1 2 3 > 2005-01-01",
    "range-of-a-slice, y 2022-07-01: 1 2 3 > 2022-07-04",
    "index-of-years, y 2001-01-01: 1 2 _ 3 > 2005-01-01",
    "uuids, 0000abc0-0000-0000-0000-000000000000 1: 1 2 3 > 4"
  })
  void whatTheFooterNotesIsHeeded(String name, String expected) throws IOException {
    assertThat(Readings.describe(special(name))).isEqualTo(expected);
  }

  @Test
  void sparksInstantsTakeTheZoneThatIsGiven() throws IOException {
    assertThat(special("int96-bare").notes()).anyMatch(note -> note.contains("is then 2022-07-01"));
    assertThat(Readings.describe(special("int96-bare", "input.time-zone=Asia/Seoul")))
        .startsWith("y 2022-07-01T00:00:00+09:00");
  }

  @Test
  void aTextCountsTowardsTheLimitAsOftenAsItStands() throws IOException {
    assertThat(special("one-long-id", "limits.megabytes=6").series()).hasSize(1);
    assertThatThrownBy(() -> special("one-long-id", "limits.megabytes=4"))
        .hasMessageContaining("more than 4 MB");
  }

  @Test
  void writtenFilesKeepIdsAndColumnsApart() throws IOException {
    List<String> ids = List.of("ab", "a\u0001b", "a_x0001_b", "a\rb", "a\nb");
    OutputTable table =
        new DeclaredTable<>(ids::stream)
            .text("unique_id", id -> id)
            .varying("ds", id -> LocalDateTime.of(2024, 1, 1, 9, 0))
            .number("y", id -> 1)
            .text("y", id -> "a key");
    assertThat(table.names()).endsWith("y", "y_2");
    for (String name : List.of("a.xlsx", "a.parquet")) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      TableFormat.of(name).write(table, out);
      byte[] bytes = out.toByteArray();
      assertThat(Readings.read(bytes).series()).extracting(Series::id).isEqualTo(ids);
      if (name.endsWith("parquet")) {
        int length = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
        SchemaElement time =
            Util.readFileMetaData(
                    new ByteArrayInputStream(bytes, bytes.length - 8 - length, length))
                .schema
                .get(2);
        assertThat(time.converted_type).isEqualTo(ConvertedType.TIMESTAMP_MICROS);
        assertThat(time.logicalType.getTIMESTAMP().isAdjustedToUTC).isFalse();
      }
    }
  }
}
