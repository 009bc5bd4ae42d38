package io.swarmcast.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Subprocess;
import io.swarmcast.core.Settings;
import io.swarmcast.series.Series;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class LargeFilesTest {
  @Test
  void everyCellComesBackAsItWasWritten() {
    Random random = new Random(1);
    Grid grid = new Grid("f", "line", GridRules.of(ReadOptions.from(Settings.defaults())));
    List<List<String>> rows =
        Stream.generate(
                () ->
                    Stream.generate(
                            () ->
                                random
                                    .ints(1 + random.nextInt(23), 0, 40)
                                    .mapToObj(
                                        at ->
                                            "-.,x"
                                                .concat("0123456789".repeat(4))
                                                .substring(at, at + 1))
                                    .collect(Collectors.joining()))
                        .limit(1 + random.nextInt(4))
                        .toList())
            .limit(20_000)
            .toList();
    rows.forEach(row -> grid.add(2L * grid.rows(), row));
    for (int row = 0; row < rows.size(); row++) {
      assertThat(grid.row(row)).isEqualTo(rows.get(row));
      assertThat(grid.line(row)).isEqualTo(2 * row);
      double plain = grid.plainValue(row, 0, DecimalMark.POINT);
      assertThat(Double.isNaN(plain) || plain == Double.parseDouble(rows.get(row).get(0))).isTrue();
    }
  }

  /** The first 200,000 of them fit either order of day and month. */
  @Test
  @Timeout(300)
  void transactionsAreGatheredInAHeapThatCouldNotHoldThem(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("orders.csv");
    int days = 60;
    int aDay = 20_000;
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("order,when,shop,amount\n");
      for (int row = 0; row < days * aDay; row++) {
        LocalDate day = LocalDate.of(2024, 1, 1).plusDays(row / aDay);
        out.write(
            new UUID(row, row)
                + ","
                + day.getDayOfMonth()
                + "/"
                + day.getMonthValue()
                + "/2024,"
                + (row % 2 == 0 ? "a,0.1\n" : "b,0.07\n"));
      }
    }
    Subprocess run =
        Subprocess.run(
            Subprocess.swarmcast(
                List.of("-Xmx64m"),
                "inspect",
                file.toString(),
                "--aggregate",
                "sum",
                "--frequency",
                "monthly",
                "--id-column",
                "shop",
                "--dump"));
    assertThat(run.out())
        .as(run.err())
        .isEqualTo(
            "unique_id,ds,y\na,2024-01-01,31000\na,2024-02-01,29000\nb,2024-01-01,21700\nb,2024-02-01,20300\n");
  }

  @Test
  void gatheredRowsKeepTheirCovariatesAndPlans() {
    Series series =
        Readings.read(
                "day,units,price,kind~2024-01-01,1,2,x~2024-01-01,2,4,x~2024-01-03,5,6,x~2024-01-04,,7,x",
                "input.aggregate=sum",
                "input.frequency=daily",
                "input.known=price",
                "input.static=kind")
            .series()
            .get(0);
    assertThat(series)
        .isEqualTo(
            Series.of("units", LocalDate.of(2024, 1, 1), "daily", 3, 0, 5)
                .withKnown("price", 3, Double.NaN, 6, 7)
                .withStatic("kind", "x"));
  }
}
