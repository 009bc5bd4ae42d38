package io.swarmcast.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.io.write.ColumnType;
import io.swarmcast.io.write.CsvOutput;
import io.swarmcast.io.write.DeclaredTable;
import io.swarmcast.io.write.OutputRow;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.io.write.TableFormat;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WrittenTablesTest {
  private record Point(String id, String day, double value) {}

  private static byte[] write(String name, OutputTable table) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    TableFormat.of(name).write(table, bytes);
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.csv", "a.PARQUET", "a.xlsx"})
  void whatIsWrittenReadsBackWithIdsAsText(String name) throws IOException {
    List<Point> points =
        List.of(
            new Point("007", "2020-01-31", 0.1),
            new Point("007", "2020-02-29", Double.NaN),
            new Point("007", "2020-03-31", 1e-9),
            new Point("=1+1", "2020-01-31", 5),
            new Point("=1+1", "2020-02-29", -6));
    OutputTable table =
        new DeclaredTable<>(points::stream)
            .text("unique_id", Point::id)
            .varying("ds", point -> LocalDate.parse(point.day))
            .number("y", Point::value);
    assertThat(name).endsWithIgnoringCase(TableFormat.of(name).ending());
    assertThat(Readings.describe(Readings.read(write(name, table))))
        .isEqualTo(
            "007 2020-01-31: 0.1 _ 1.0E-9 > 2020-04-30 & =1+1 2020-01-31: 5 -6 > 2020-03-31");
  }

  /** 1,000,000 numbers, which are two row groups of Parquet and many flushes of a sheet. */
  private static OutputTable wide(Supplier<Stream<Integer>> rows) {
    return new DeclaredTable<>(rows)
        .time("ds", row -> LocalDate.EPOCH.plusDays(row), () -> Stream.of(LocalDate.EPOCH))
        .numbers(
            IntStream.range(0, 100).mapToObj(column -> "s" + column).toList(),
            (row, column) -> row % 11 == 3 ? Double.NaN : row + column / 4.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.csv", "a.parquet", "a.xlsx"})
  void aWideTableIsWrittenInOnePassWhileItsRowsCome(String name) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    List<Integer> sizeAtEachRow = new ArrayList<>();
    TableFormat.of(name)
        .write(
            wide(
                () ->
                    IntStream.range(0, 10_000)
                        .boxed()
                        .peek(row -> sizeAtEachRow.add(bytes.size()))),
            bytes);

    assertThat(sizeAtEachRow).hasSize(10_000).last().matches(size -> size > bytes.size() / 3);
    List<Series> read = Readings.read(bytes.toByteArray()).series();
    assertThat(read).hasSize(100);
    assertThat(read.get(99).values())
        .containsExactly(
            IntStream.range(0, 10_000)
                .mapToDouble(row -> row % 11 == 3 ? Double.NaN : row + 24.75)
                .toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.csv", "a.parquet", "a.xlsx"})
  void aFullDiskIsAnIoException(String name) {
    OutputStream full =
        new OutputStream() {
          private int room = 5_000;

          @Override
          public void write(int value) throws IOException {
            if (room-- <= 0) {
              throw new IOException("disk full");
            }
          }
        };
    assertThatThrownBy(
            () -> TableFormat.of(name).write(wide(() -> IntStream.range(0, 10_000).boxed()), full))
        .isInstanceOf(IOException.class)
        .hasMessage("disk full");
  }

  @Test
  void aColumnHasTheTypeThatHoldsAllItsCells() throws IOException {
    LocalDate day = LocalDate.of(2020, 1, 1);
    OutputTable table =
        new DeclaredTable<>(() -> Stream.of(true, false))
            .varying("days and hours", first -> first ? day : day.atTime(5, 0))
            .varying("days and indexes", first -> first ? day : (Object) 7L)
            .varying("numbers and gaps", first -> first ? 1.5 : "")
            .varying("far", first -> day.plusYears(8_000));
    assertThat(table.types())
        .containsExactly(
            ColumnType.CLOCK_TIME, ColumnType.TEXT, ColumnType.NUMBER, ColumnType.TEXT);
    assertThat(CsvOutput.text(table).asString().lines().skip(1))
        .containsExactly(
            "2020-01-01,2020-01-01,1.5,'+10020-01-01", "2020-01-01T05:00:00,7,,'+10020-01-01");
  }

  @Test
  void aTypedTimeIsWrittenAsItsTimelineLabelsIt() {
    ZoneId berlin = ZoneId.of("Europe/Berlin");
    LocalDate beforeSummerTime = LocalDate.of(2024, 3, 30);
    long second = beforeSummerTime.atStartOfDay(berlin).toEpochSecond();
    long day = beforeSummerTime.toEpochDay();
    for (Timeline timeline :
        List.of(
            Timeline.INDEX,
            new Timeline(new Calendar.Days(), day, 7),
            new Timeline(new Calendar.Clock(berlin, true), second, 3_600),
            new Timeline(new Calendar.Clock(berlin, false), second, 3_600),
            new Timeline(
                new Calendar.Sessions(new Calendar.Days(), 3_600, 1_800, 4, berlin), 4 * day, 1),
            new Timeline(
                new Calendar.Sessions(new Calendar.Days(), 3_600, 1_800, 4, null), 4 * day, 1))) {
      for (int position = -3; position < 48; position++) {
        assertThat(new OutputRow(List.of(OutputRow.time(timeline, position))).text(0))
            .isEqualTo(timeline.label(position));
      }
    }
  }
}
