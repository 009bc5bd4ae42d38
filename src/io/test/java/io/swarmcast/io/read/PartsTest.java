package io.swarmcast.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.io.location.ConnectionException;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.location.Snapshot;
import io.swarmcast.io.location.Source;
import io.swarmcast.io.read.options.Limits;
import io.swarmcast.io.table.Batch;
import io.swarmcast.io.table.Field;
import io.swarmcast.io.table.PackedRows;
import io.swarmcast.io.table.TableSource;
import io.swarmcast.series.Series;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several files as one table. */
class PartsTest {
  @TempDir Path folder;

  /** Each file is "path: content", with a tilde for a line end. */
  private Path write(String files) throws IOException {
    for (String file : files.split(" && ", -1)) {
      String[] parts = file.split(": ?", 2);
      Files.createDirectories(folder.resolve(parts[0]).getParent());
      Files.writeString(folder.resolve(parts[0]), parts[1].replace('~', '\n'));
    }
    return folder;
  }

  private static SeriesReader reader(String settings) {
    Settings all = Settings.defaults();
    for (String setting : settings == null ? new String[0] : settings.split(" ", -1)) {
      all = all.with(setting.split("=", 2)[0], setting.split("=", 2)[1]);
    }
    return new SeriesReader(all);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.csv: ds,y~1,1~2,2 && b.csv: Y;DS~3;3|| y 1: 1 2 3 > 4",
        "a.csv: Sales~~ds,y~1,1~2,2~Total,3 && b.json: [{\"y\": 3, \"ds\": 3}]|| y 1: 1 2 3 > 4",
        "a.csv: ds,y~1,1~2,2 && b.csv: ds,y && c.csv: && _SUCCESS: x && .a.crc: x && _temporary/d.csv: ds,y~3,9|| y 1: 1 2 > 3",
        "part-10.txt: 5~6 && part-9.txt: 3~4|| y 1: 3 4 5 6 > 5",
        "store=007/p.csv: ds,y~1,1~2,2 && store=a%2Fb+%C3%A9 5%/p.csv: ds,y~1,3~2,4|| 007 1: 1 2 > 3 & a/b+é 5% 1: 3 4 > 3",
        "year=2023/month=12/p.csv: sales~1 && year=2024/month=1/p.csv: sales~2 && year=2024/month=2/p.csv: sales~3|| sales 2023-12-01: 1 2 3 > 2024-03-01",
        "store=a/item=x/p.csv: ds,y~1,1~2,2 && store=a/item=z/p.csv: ds,y~1,3~2,4 && store=b/item=x/p.csv: ds,y~1,5~2,6|| a/x 1: 1 2 > 3 & a/z 1: 3 4 > 3 & b/x 1: 5 6 > 3",
        "store=x/p.csv: store,ds,y~a,1,1~a,2,2|| a 1: 1 2 > 3",
        "batch=1/p.csv: date,sales~2024-01-01,1~2024-01-02,2 && batch=2/p.csv: date,sales~2024-01-03,3|| sales 2024-01-01: 1 2 3 > 2024-01-04",
        "a.csv: ds,y~1,1~2,2 && b.csv: ds,y,note~3,3,late|| y 1: 1 2 3 > 4",
        "a.csv: id,2024-01,2024-02,2024-03~a,1,2,3~b,4,5,6 && b.csv: id,2024-01,2024-02,2024-03~a,7,8,9|input.duplicates=last| a 2024-01-01: 7 8 9 > 2024-04-01 & b 2024-01-01: 4 5 6 > 2024-04-01",
        "9.csv: ds,y~1,1~2,2~3,3 && 10.csv: ds,y~2,7~2,8|input.duplicates=last| y 1: 1 8 3 > 4",
        "9.csv: ds,y~1,1~2,2~3,3 && 10.csv: ds,y~2,7|input.duplicates=first| y 1: 1 2 3 > 4",
        "a.csv: ds,y~5,5~4,4~3,3~2,2~1,1~1,7|input.duplicates=last| y 1: 7 2 3 4 5 > 6",
        "a.csv: ds,y~2024-01-01,1~2024-01-01,2 && b.csv: y,ds~4,2024-01-02~8,2024-01-01|input.aggregate=sum input.frequency=daily| y 2024-01-01: 11 4 > 2024-01-03",
        "a.csv: ds,y~1,1~2,-5 && b.csv: ds,y~3,3|input.missing=-5| y 1: 1 _ 3 > 4"
      })
  void filesAreOneTable(String files, String settings, String expected) throws IOException {
    assertThat(Readings.describe(reader(settings).read(write(files)))).isEqualTo(expected);
    byte[] snapshot = reader(settings).snapshot(List.of(Location.of(folder))).bytes();
    assertThat(Readings.describe(reader(settings).read(snapshot, "f"))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.csv: ds,y~1,1~2,2 && b.csv: ds,sales~3,3|| a.csv has the column \"y\" ... missing from ... b.csv, which has the column \"sales\"",
        "a.csv: ds,y,price~1,1,5~2,2,5 && b.csv: ds,price~3,3|| a.csv has the column \"y\" ... missing from ... b.csv. Give every file",
        "a.csv: ds,y~1,1~2,2 && b.csv: ds,y~~3,3~2,5|| a.csv line 3 and ... b.csv line 4: ... --duplicates last",
        "a.csv: ds,y~1,1~2,2 && b.csv: y,ds~3,3~four,4|| b.csv line 3, column \"y\": \"four\"",
        "unique_id=a/p.csv: ds,y~1,1~2,2 && unique_id=__HIVE_DEFAULT_PARTITION__/p.csv: ds,y~1,1|| PARTITION__/p.csv line 2 ... the id is empty",
        "a.csv: ds,y~1,15.250~2,16.125 && b.csv: ds;y~3;21,5|| a.csv line 2 ... decimal comma of ... b.csv line 2",
        "a.csv: ds,y~1,15.25~2,16.5 && b.csv: ds;y~3;21,500|| b.csv line 2 ... decimal point of ... a.csv line 2",
        "a.csv: ds,y && b.csv:|| no file has any rows",
        "a.csv: ds,y~1,1~2,2 && b.parquet:|| b.parquet: ... cut short",
        "a.csv: ds,y~1,1 && b.csv: ds,y~2,2|limits.files=1| more than 1 files ... limits.files",
        "a.csv: ds,y~1,1~2,2 && b.csv: ds,y~3,3~4,4|limits.rows=3| more than 3 rows",
        "a.csv: ds,y~1,1|input.duplicates=last input.aggregate=sum input.frequency=daily| Give one of them"
      })
  void aClashNamesItsPlaces(String files, String settings, String words) throws IOException {
    Path all = write(files);
    assertThatThrownBy(() -> reader(settings).read(all))
        .isInstanceOf(RefusedException.class)
        .satisfies(
            refusal ->
                assertThat(refusal.getMessage())
                    .containsSubsequence(words.split(" \\.\\.\\. ", -1)));
  }

  @Test
  void filesCountInTheOrderGiven() throws IOException {
    write("a.csv: ds,y~1,1~2,2 && b.csv: ds,y~2,7");
    List<Location> files =
        Stream.of("b.csv", "a.csv").map(folder::resolve).map(Location::of).toList();
    assertThat(Readings.describe(reader("input.duplicates=last").readFrom(files)))
        .isEqualTo("y 1: 1 2 > 3");
  }

  @Test
  void aFileAloneTakesOnlyAnIdFromItsFolders() throws IOException {
    write(
        "date=2024-05-01/store=a/p.csv: year,month,sales~2024,1,1~2024,2,2 && env=prod/p.csv: ds,y~1,1~2,2");
    assertThat(
            Readings.describe(reader(null).read(folder.resolve("date=2024-05-01/store=a/p.csv"))))
        .isEqualTo("a 2024-01-01: 1 2 > 2024-03-01");
    assertThat(Readings.describe(reader(null).read(folder.resolve("env=prod/p.csv"))))
        .isEqualTo("y 1: 1 2 > 3");
    assertThat(
            Readings.describe(reader("input.id-column=env").read(folder.resolve("env=prod/p.csv"))))
        .isEqualTo("prod 1: 1 2 > 3");
  }

  private void writeTyped(String name, Field.Type type, long step, Object value)
      throws IOException {
    List<Field> fields = List.of(new Field("ds", Field.Type.INTEGER), new Field("y", type));
    Batch batch = new Batch(fields);
    batch.add(0, step);
    batch.add(1, value);
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      PackedRows.write(
          new TableSource() {
            @Override
            public String format() {
              return "rows";
            }

            @Override
            public List<Field> fields() {
              return fields;
            }

            @Override
            public void read(Consumer<Batch> sink) {
              sink.accept(batch);
            }
          },
          out);
    }
  }

  @Test
  void typesMayDifferInWidthButNotInKind() throws IOException {
    writeTyped("a", Field.Type.INTEGER, 1, 1L);
    writeTyped("b", Field.Type.TEXT, 2, null);
    writeTyped("c", Field.Type.DOUBLE, 3, 0.1 + 0.2);
    writeTyped("d", Field.Type.DECIMAL, 4, new BigDecimal("1.250"));
    assertThat(Readings.describe(reader(null).read(folder)))
        .isEqualTo("y 1: 1 _ 0.30000000000000004 1.25 > 5");
    writeTyped("e", Field.Type.TEXT, 5, "5");
    assertThatThrownBy(() -> reader(null).read(folder))
        .hasMessageContaining(
            "\"y\" holds numbers in "
                + folder.resolve("a")
                + ", but text in "
                + folder.resolve("e"));
  }

  @Test
  void aFileThatChangesAfterItWasListedFailsTheReading() throws IOException {
    Location all = Location.of(write("a.csv: ds,y~1,1 && b.csv: ds,y~2,2"));
    Limits limits = Limits.from(Settings.defaults());
    assertThatThrownBy(
            () ->
                Source.open(
                    List.of(all),
                    limits,
                    source -> {
                      write("b.csv: ds,y~2,25");
                      return Snapshot.of(source, limits);
                    }))
        .isInstanceOf(ConnectionException.class)
        .hasMessageContaining("b.csv changed while it was read");
  }

  @Test
  void aSnapshotThatIsCutShortAnywhereIsRefused() throws IOException {
    byte[] whole =
        reader(null)
            .snapshot(List.of(Location.of(write("id=a/a.csv: ds,y~1,1 && id=a/b.csv: ds,y~2,2"))))
            .bytes();
    for (int length = 10; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> reader(null).read(cut, "f"))
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("cut short");
    }
  }

  @Test
  void aFileWithIdsOfItsOwnKeepsThemInAnyFolder() throws IOException {
    write("store=eu/wide.csv: ds,a,b~1,1,2~2,3,4 && store=eu/long.csv: item,ds,y~a,1,1~a,2,2");
    assertThat(reader(null).read(folder.resolve("store=eu/wide.csv")).series())
        .extracting(Series::id)
        .containsExactly("a", "b");
    assertThat(reader(null).read(folder.resolve("store=eu/long.csv")).series())
        .extracting(Series::id)
        .containsExactly("a");
  }

  @Test
  void aDecimalCommaInOneFileNeverChangesTheTypedNumbersOfAnother() throws IOException {
    writeTyped("a", Field.Type.DOUBLE, 1, 1.125);
    write("b.csv: ds,y~2,\"21,5\"");
    assertThatThrownBy(() -> reader(null).read(folder))
        .hasMessageContaining("\"1.125\" does not have the decimal comma");
  }

  @Test
  void longPartsGiveTheValuesOfTheirRowsExactly() throws IOException {
    Random random = new Random(1);
    double[][] expected = new double[2][9_000];
    StringBuilder part = new StringBuilder("store,item,ds,y\n");
    for (int step = 0; step < 9_000; step++) {
      for (int item = 0; item < 2; item++) {
        int digits = 1 + random.nextInt(17);
        String value =
            step > 0 && step < 8_999 && random.nextInt(50) == 0
                ? ""
                : BigDecimal.valueOf(
                        random.nextLong() % (long) StrictMath.pow(10, digits), random.nextInt(4))
                    .toPlainString();
        expected[item][step] = value.isEmpty() ? Double.NaN : Double.parseDouble(value);
        part.append(
            "s,i"
                + item
                + ","
                + (step + 1)
                + ","
                + value
                + (random.nextInt(900) == 0 ? "\n\n" : "\n"));
      }
      if (step == 8_999 || random.nextInt(1_500) == 0) {
        Files.writeString(folder.resolve(step + ".csv"), part);
        part.setLength("store,item,ds,y\n".length());
      }
    }
    List<Series> series =
        reader("input.id-column=store,item input.sentinels=false").read(folder).series();
    assertThat(series).extracting(Series::id).containsExactly("s/i0", "s/i1");
    assertThat(series).extracting(Series::values).containsExactly(expected);
  }
}
