package io.swarmcast.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Text;
import io.swarmcast.io.write.SeriesCsv;
import io.swarmcast.series.Series;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ReadingPropertiesTest {
  private static final int TABLES = Integer.getInteger("tables", 400);

  private static List<String> lines(List<Series> series) {
    return new SeriesCsv(series).asString().lines().sorted().toList();
  }

  @Test
  void aTableInAnyMixOfFormsReadsBackOrIsRefusedAsAmbiguous() throws IOException {
    int ambiguous = 0;
    List<String> wrong = new ArrayList<>();
    for (int seed = 0; seed < TABLES; seed++) {
      RandomTable table = new RandomTable(seed);
      String start = "seed " + seed + " " + Text.printable(table.text.substring(0, 150));
      try {
        List<Series> read = Readings.read(table.bytes).series();
        if (!lines(read).equals(lines(table.series))) {
          wrong.add(start + " read as " + Text.some(read, 3));
        }
      } catch (RefusedException refusal) {
        if (refusal.getMessage().matches(".* could be .* Give --.*")) {
          ambiguous++;
        } else {
          wrong.add(start + " refused: " + refusal.getMessage());
        }
      }
    }
    assertThat(wrong).isEmpty();
    assertThat(ambiguous).isLessThan(TABLES / 20);
  }

  @Test
  @Timeout(300)
  void mutatedBytesAreReadOrRefusedAndNothingElse() throws IOException {
    byte[] telling = "\",;\t\n-.:0 9e[{}@'/T+".getBytes(UTF_8);
    int refused = 0;
    for (int seed = 0; seed < 3 * TABLES; seed++) {
      Rng rng = new Seed(seed).with("mutation").rng();
      byte[] bytes = new RandomTable(seed).bytes;
      bytes =
          Arrays.copyOf(
              bytes, rng.chance(0.3) ? 1 + rng.below(Math.min(bytes.length, 150)) : bytes.length);
      for (int changes = 1 + rng.below(6); changes > 0; changes--) {
        bytes[rng.below(rng.chance(0.5) ? bytes.length : Math.min(60, bytes.length))] =
            rng.chance(0.7) ? telling[rng.below(telling.length)] : (byte) rng.below(256);
      }
      byte[] mutated = bytes;
      Throwable thrown = catchThrowable(() -> Readings.describe(Readings.read(mutated)));
      if (thrown != null) {
        assertThat(thrown).as("seed %d", seed).isInstanceOf(RefusedException.class);
        refused++;
      }
    }
    assertThat(refused).isBetween(TABLES / 10, 3 * TABLES - TABLES / 10);
  }
}
