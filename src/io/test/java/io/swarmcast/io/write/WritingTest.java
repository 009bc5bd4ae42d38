package io.swarmcast.io.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WritingTest {
  @Test
  void aFailedWriteLeavesNothingBehind(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("out.csv"), "old");
    assertThatThrownBy(
            () ->
                WholeFile.write(
                    file,
                    out -> {
                      out.write("x".repeat(200_000));
                      throw new IOException("disk full");
                    }))
        .hasMessage("disk full");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "=1+1|'=1+1",
        "+a|'+a",
        "-a|'-a",
        "@a|'@a",
        "''=a|'''=a",
        "`\ta`|`'\ta`",
        "-1|-1",
        "-1.5e3|-1.5e3",
        "'-1|''-1",
        "'a|'a",
        "a=b|a=b"
      })
  void textThatASpreadsheetWouldRunGainsOneApostrophe(String text, String cell) {
    assertThat(FormulaGuard.add(text)).isEqualTo(cell);
    assertThat(FormulaGuard.remove(cell)).isEqualTo(text);
  }

  @Test
  void numbersAreShortPlainAndExact() {
    assertThat(
            DoubleStream.of(112, -0.0, 0.1, 1.25e-5, 2e15, Double.parseDouble("2e23"), Double.NaN)
                .mapToObj(Decimals::exact))
        .containsExactly("112", "0", "0.1", "0.0000125", "2000000000000000", "2.0E23", "");
  }
}
