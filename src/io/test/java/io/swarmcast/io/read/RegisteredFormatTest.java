package io.swarmcast.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.io.read.body.Contents;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.format.InputFile;
import io.swarmcast.io.read.format.InputFormat;
import io.swarmcast.io.table.Batch;
import io.swarmcast.io.table.Field;
import io.swarmcast.io.table.TableSource;
import io.swarmcast.io.table.Timestamp;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** {@link Ledger} is all that a new format needs, with its line in META-INF/services. */
public class RegisteredFormatTest {
  private static final List<Field> FIELDS =
      List.of(new Field("day", Field.Type.TIMESTAMP), new Field("cash", Field.Type.DOUBLE));

  /** Four letters, and then an epoch day and an amount for each row. */
  public static final class Ledger implements InputFormat {
    @Override
    public boolean recognises(InputFile file) throws IOException {
      return file.startsWith("LDGR");
    }

    @Override
    public Contents read(InputFile file, Grid.Filter filter, Notes notes) throws IOException {
      try (InputStream in = file.open()) {
        return Table.of(new Rows(in.readAllBytes()), file.name(), file.options(), filter);
      }
    }
  }

  private record Rows(byte[] bytes) implements TableSource {
    @Override
    public String format() {
      return "a ledger";
    }

    @Override
    public List<Field> fields() {
      return FIELDS;
    }

    @Override
    public void read(Consumer<Batch> sink) {
      for (ByteBuffer in = ByteBuffer.wrap(bytes).position(4); in.hasRemaining(); ) {
        Batch batch = new Batch(FIELDS);
        while (in.hasRemaining() && !batch.isFull()) {
          batch.add(0, Timestamp.of(LocalDate.ofEpochDay(in.getInt())));
          batch.add(1, in.getDouble());
        }
        sink.accept(batch);
      }
    }
  }

  private static byte[] ledger(int rowsADay, double... amounts) {
    ByteBuffer out = ByteBuffer.allocate(4 + 12 * amounts.length).put("LDGR".getBytes(UTF_8));
    for (int row = 0; row < amounts.length; row++) {
      out.putInt((int) LocalDate.of(2024, 2, 28).toEpochDay() + row / rowsADay)
          .putDouble(amounts[row]);
    }
    return out.array();
  }

  @Test
  void aRegisteredFormatIsFoundByItsContentEvenIfGzipped() throws IOException {
    Reading reading = Readings.read(Readings.gzip(ledger(1, 1.5, Double.NaN, 0.1 + 0.2)));
    assertThat(Readings.describe(reading))
        .isEqualTo("cash 2024-02-28: 1.5 _ 0.30000000000000004 > 2024-03-02");
    assertThat(reading.facts()).containsEntry("format", "a ledger, gzipped");
  }

  @Test
  void flagsAboutTextLeaveTypedValuesAlone() {
    Reading reading =
        Readings.read(
            ledger(1, 1.234, 2.345), "input.decimal=comma", "input.date-format=yyyy-dd-MM");
    assertThat(Readings.describe(reading)).isEqualTo("cash 2024-02-28: 1.234 2.345 > 2024-03-01");
  }

  @Test
  void aSourceWithoutAFileIsAggregatedBeyondItsSample() {
    double[] amounts = new double[45_000];
    Arrays.fill(amounts, 1.001);
    Settings settings =
        Settings.defaults()
            .with("input.aggregate", "sum")
            .with("input.frequency", "daily")
            .with("input.decimal", "comma");
    Reading reading = new SeriesReader(settings).read(new Rows(ledger(15_000, amounts)), "query");
    assertThat(Readings.describe(reading))
        .isEqualTo("cash 2024-02-28: 15015 15015 15015 > 2024-03-02");
  }

  @Test
  void aBadValueIsRefusedWithItsRowInAnyBatch() {
    double[] amounts = new double[20_000];
    amounts[19_998] = Double.POSITIVE_INFINITY;
    assertThatThrownBy(() -> Readings.read(ledger(1, amounts)))
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith("f row 19999, column \"cash\": \"Infinity\" is not a finite");
  }

  @Test
  void aBatchTakesOnlyValuesOfItsColumnsTypes() {
    assertThatThrownBy(() -> new Batch(FIELDS).add(1, "1.5"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("cash");
  }
}
