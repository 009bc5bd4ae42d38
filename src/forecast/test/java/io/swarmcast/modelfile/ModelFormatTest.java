package io.swarmcast.modelfile;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.job.SavedModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ModelFormatTest {
  /** A field that is renamed or removed makes its fixture unreadable, so none may lack one. */
  @Test
  void everyTypeOfModelOccursInAFixture() throws IOException {
    StringBuilder fixtures = new StringBuilder();
    try (Stream<Path> files =
        Files.find(
            Path.of("src/system-tests/test/resources"),
            2,
            (file, attributes) -> file.toString().matches(".*model-v\\d+.*\\.json"))) {
      for (Path file : files.toList()) {
        assertThat(SavedModel.read(file).ids()).isNotEmpty();
        fixtures.append(Files.readString(file));
      }
    }
    assertThat(
            Pattern.compile("\"type\":\"([a-z-]+)\"")
                .matcher(fixtures)
                .results()
                .map(found -> found.group(1))
                .distinct())
        // Version 1 has this calibration without naming it.
        .containsExactlyInAnyOrderElementsOf(
            ModelFormat.NAMES.values().stream().filter(name -> !name.equals("symmetric")).toList());
  }
}
