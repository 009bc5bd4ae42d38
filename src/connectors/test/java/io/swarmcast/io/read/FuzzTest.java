package io.swarmcast.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Subprocess;
import io.swarmcast.core.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Damages good files at random. Each must end in a reading or a refusal, in a small heap. */
class FuzzTest {
  private static final List<String> PIECES =
      List.of(
          ",",
          ";",
          "\t",
          " ",
          "\n",
          "\n\n",
          "\"",
          "#",
          "-",
          ".",
          "9999",
          "-9999",
          "0",
          "13",
          "53",
          "2020",
          "Q1",
          "Jan",
          "W",
          " - ",
          "K",
          "*",
          "[",
          "]",
          "{",
          "}",
          ":",
          "1e308",
          "99999999999999999999",
          "\u00a0",
          "é",
          "Total",
          "2020-02-30",
          "24:00",
          "+25:00",
          "");

  @Test
  @Timeout(600)
  void everyInputEndsInAReadingOrARefusal() throws Exception {
    Subprocess run =
        Subprocess.run(
            new ProcessBuilder(
                Subprocess.JAVA,
                "-Xmx96m",
                "-cp",
                Subprocess.CLASS_PATH,
                FuzzTest.class.getName(),
                System.getProperty("seed", "1"),
                System.getProperty("inputs", "6000")));
    assertThat(run.out()).as(run.err()).matches("\\d{3,} read, \\d{3,} refused\\R");
  }

  public static void main(String[] arguments) throws IOException {
    Random random = new Random(Long.parseLong(arguments[0]));
    List<String> calls = ReadingCasesTest.cases().map(one -> (String) one.get()[0]).toList();
    List<Path> parquet = ParquetReadingTest.files();
    byte[] workbook = BytesAndLimitsTest.workbook();
    Set<String> faults = new HashSet<>();
    int read = 0;
    int inputs = Integer.parseInt(arguments[1]);
    for (int input = 0; input < inputs; input++) {
      String[] call = calls.get(random.nextInt(calls.size())).split(" --set ", -1);
      String text = damaged(call[0].replace('~', '\n').replace("<T>", "\t"), random);
      int kind = random.nextInt(50);
      byte[] bytes =
          kind == 0
              ? BytesAndLimitsTest.edited(
                  workbook, xml -> xml.contains("<sheetData") ? damaged(xml, random) : xml)
              : kind < 8
                  ? flipped(Files.readAllBytes(parquet.get(random.nextInt(parquet.size()))), random)
                  : kind < 10 ? flipped(text.getBytes(UTF_8), random) : text.getBytes(UTF_8);
      try {
        // The default limits let a few far-apart times stand for a series that is larger than this
        // heap.
        Readings.describe(
            Readings.read(
                bytes,
                Stream.concat(
                        Stream.of(call).skip(kind < 8 ? call.length : 1),
                        Stream.of("limits.rows=20000", "limits.megabytes=20"))
                    .toArray(String[]::new)));
        read++;
      } catch (RefusedException refusal) {
        // That is one of the two good ends.
      } catch (RuntimeException | Error e) {
        String place =
            Stream.of(e.getStackTrace())
                .map(String::valueOf)
                .filter(frame -> frame.contains("swarmcast"))
                .limit(2)
                .toList()
                .toString();
        if (faults.add(place)) {
          System.out.println(
              e
                  + " at "
                  + place
                  + " for "
                  + (kind < 8 ? "input " + input : text.replace('\n', '~')));
        }
      }
    }
    System.out.println(read + " read, " + (inputs - read) + " refused");
  }

  private static String damaged(String text, Random random) {
    StringBuilder changed = new StringBuilder(text);
    for (int change = random.nextInt(3); change >= 0; change--) {
      int from = random.nextInt(changed.length() + 1);
      int to = Math.min(changed.length(), from + random.nextInt(random.nextInt(4) == 0 ? 40 : 3));
      changed.replace(
          from,
          to,
          random.nextInt(8) == 0
              ? changed.substring(from, to).repeat(3)
              : PIECES.get(random.nextInt(PIECES.size())));
    }
    return changed.toString();
  }

  private static byte[] flipped(byte[] bytes, Random random) {
    for (int change = random.nextInt(3); change >= 0 && bytes.length > 0; change--) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return bytes;
  }
}
