package io.swarmcast.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.core.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the cases in reading-cases.txt, whose first lines give their form. */
class ReadingCasesTest {
  static Stream<Arguments> cases() throws IOException {
    return Files.readAllLines(Path.of("src/io/test/resources/reading-cases.txt")).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("//"))
        .map(line -> Arguments.of((Object[]) line.split(" +==> ", 2)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void readsAsExpected(String call, String expected) {
    String[] parts = call.split(" --set ", -1);
    String[] settings = Arrays.copyOfRange(parts, 1, parts.length);
    if (expected.startsWith("refused: ")) {
      assertThatThrownBy(() -> Readings.read(parts[0], settings), "%s", call)
          .isInstanceOf(RefusedException.class)
          .hasMessageContainingAll(expected.substring(9).split(" \\.\\.\\. ", -1));
    } else {
      assertThat(Readings.describe(Readings.read(parts[0], settings))).as(call).isEqualTo(expected);
    }
  }
}
