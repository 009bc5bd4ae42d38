package io.swarmcast.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.swarmcast.search.Swarm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsTest {
  @TempDir Path folder;

  @Test
  void anUnknownKeyIsRefusedWithTheNearest() {
    assertThatThrownBy(() -> Settings.defaults().with("pso.particels", 3))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("Did you mean pso.particles?");
    assertThatThrownBy(() -> Settings.defaults().with("threads", 3))
        .hasMessageContaining("Did you mean engine.threads?");
  }

  @Test
  void aFileMayUseEitherSpellingAndItsErrorsNameTheLine() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("my.conf"),
            "swarmcast { seed = 7 }\nseason = [24, 168]\npso.particles = many\n");
    Settings settings = Settings.defaults().withFile(file);
    assertThat(settings.integer("seed", 0, 9)).isEqualTo(7);
    assertThat(settings.integers("season", 1, 999)).containsExactly(24, 168);
    assertThatThrownBy(() -> Swarm.from(settings))
        .hasMessageContainingAll("my.conf: 3", "\"many\"", "from 1 to 1000");
  }

  @Test
  void aValueIsNeverParsedAsHocon() {
    assertThat(Settings.defaults().with("input.sheet", "${HOME} # {x}").verbatim("input.sheet"))
        .isEqualTo("${HOME} # {x}");
  }

  @Test
  void everyDefaultHasAOneLineComment() {
    Config defaults =
        ConfigFactory.parseFile(new File("src/base/main/resources/reference.conf"))
            .getConfig("swarmcast");
    assertThat(defaults.entrySet())
        .isNotEmpty()
        .allSatisfy(
            entry ->
                assertThat(entry.getValue().origin().comments()).as(entry.getKey()).hasSize(1));
  }

  @Test
  void theExampleFileHoldsOnlyKnownKeysAtTheirDefaults() throws IOException {
    String uncommented =
        Files.readString(Path.of("conf/swarmcast.conf")).replaceAll("(?m)^# (?=[a-z.-]+ = )", "");
    Path file = Files.writeString(folder.resolve("all.conf"), uncommented);
    Settings settings = Settings.defaults().withFile(file);
    assertThat(ConfigFactory.parseFile(file.toFile()).entrySet())
        .isNotEmpty()
        .allSatisfy(
            entry ->
                assertThat(settings.text(entry.getKey()))
                    .isEqualTo(Settings.defaults().text(entry.getKey())));
  }
}
