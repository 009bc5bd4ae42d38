package io.swarmcast.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Subprocess;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class LargeFilesTest {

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
  @Timeout(120)
  void aGzipBombIsRefusedInASmallHeap(@TempDir Path folder) throws Exception {
    Path bomb = folder.resolve("bomb.csv.gz");
    byte[] member = Readings.gzip("1,2\n".repeat(1_000_000).getBytes(UTF_8));
    try (OutputStream out = Files.newOutputStream(bomb)) {
      for (int i = 0; i < 500; i++) {
        out.write(member);
      }
    }
    Subprocess run =
        Subprocess.run(Subprocess.swarmcast(List.of("-Xmx32m"), "inspect", bomb.toString()));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("20,000,000 rows");
  }
}
