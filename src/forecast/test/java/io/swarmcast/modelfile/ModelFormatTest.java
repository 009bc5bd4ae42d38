package io.swarmcast.modelfile;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.job.SavedModel;
import io.swarmcast.plugin.Fitting;
import io.swarmcast.plugin.LearnerPlugin;
import io.swarmcast.plugin.MethodPlugin;
import io.swarmcast.plugin.Plugin;
import io.swarmcast.plugin.Plugins;
import io.swarmcast.stats.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ModelFormatTest {
  private record Steady(String name) implements LearnerPlugin {
    @Override
    public double[] fit(double[][] inputs, double[][] targets, Fitting fitting) {
      return targets[0];
    }

    @Override
    public double[] predict(double[] model, double[] inputs) {
      return model.clone();
    }
  }

  private record Level(String name) implements MethodPlugin {
    @Override
    public double[] fit(double[] values, int season, int horizon, Fitting fitting) {
      return new double[] {values[values.length - 1]};
    }

    @Override
    public double[] forecast(double[] model, double[] values, int season, int horizon) {
      return Vectors.filled(horizon, model[0]);
    }
  }

  /** Those that a fixture was trained with. */
  private static final List<Plugin> PLUGINS = List.of(new Steady("steady"), new Level("level"));

  @BeforeEach
  void register() {
    PLUGINS.forEach(Plugins::register);
  }

  @AfterEach
  void unregister() {
    PLUGINS.forEach(plugin -> Plugins.unregister(plugin.name()));
  }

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
