package io.swarmcast.io.read.body;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.Settings;
import io.swarmcast.io.read.cell.DecimalMark;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.table.Timestamp;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GridTest {
  @Test
  void everyCellComesBackAsItWasWritten() {
    Random random = new Random(1);
    Grid grid = new Grid("f", "line", ReadOptions.from(Settings.defaults()), Grid.Filter.ALL);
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

  @Test
  void typedValuesComeBackExactlyAndShowAsTheyAreWritten() {
    Random random = new Random(2);
    Grid grid = new Grid("f", "row", ReadOptions.from(Settings.defaults()), Grid.Filter.ALL);
    for (int row = 0; row < 20_000; row++) {
      long whole = random.nextLong() >> random.nextInt(64);
      BigDecimal decimal = BigDecimal.valueOf(whole, random.nextInt(26));
      double number = row % 2 == 0 ? decimal.doubleValue() : random.nextGaussian();
      Timestamp time =
          Timestamp.at(random.nextInt(), row % 3 == 0 ? ZoneId.of("Asia/Tokyo") : null);
      grid.add(row, List.of(whole, decimal, number, time));
      assertThat(grid.value(row, 0)).isEqualTo(whole);
      assertThat(grid.plainValue(row, 0, null)).isEqualTo((double) whole);
      assertThat(grid.cell(row, 1)).isEqualTo(decimal.toPlainString());
      assertThat(grid.plainValue(row, 2, DecimalMark.POINT)).isEqualTo(number);
      assertThat(grid.cell(row, 2)).isEqualTo(Decimals.exact(number));
      assertThat(grid.value(row, 3)).isEqualTo(time);
    }
  }
}
