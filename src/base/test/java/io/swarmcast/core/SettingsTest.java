package io.swarmcast.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import io.swarmcast.core.setting.InputSettings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.MethodSettings;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.core.setting.SettingCatalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    assertThat(settings.get(JobSettings.SEED)).isEqualTo(7);
    assertThat(settings.get(JobSettings.SEASON)).contains(List.of(24, 168));
    assertThatThrownBy(() -> settings.get(MethodSettings.PSO_PARTICLES))
        .hasMessageContainingAll("my.conf: 3", "\"many\"", "from 1 to 1000");
  }

  @Test
  void aValueIsNeverParsedAsHocon() {
    assertThat(Settings.defaults().with("input.sheet", "${HOME} # {x}").get(InputSettings.SHEET))
        .contains("${HOME} # {x}");
  }

  @Test
  void everySettingHasHelpAndADefaultOfItsType() {
    assertThat(SettingCatalog.ALL)
        .hasSizeGreaterThan(150)
        .allSatisfy(
            setting -> {
              assertThat(setting.help()).as(setting.key()).endsWith(".");
              assertThat(setting.type().parse(setting.byDefault())).as(setting.key()).isPresent();
            });
    assertThat(
            SettingCatalog.ALL.stream()
                .filter(setting -> setting.flag() != null)
                .map(setting -> setting.flag().name()))
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      seed               | 1.5     | a whole number.
      pso.particles      | 0       | a whole number from 1 to 1000.
      pso.particles      | 9999999999999 | a whole number from 1 to 1000.
      trees.rate         | NaN     | a number from 0.0001 to 1.
      season             | 24,     | a whole number from 1 to 1000000.
      level              | 80,100  | a number from 1 to 99.99.
      cumulative         | maybe   | true or false.
      time-limit         | 0s      | a time above zero
      bounds             | 5,5     | a lower and a higher number
      bounds             | 1e999,  | a lower and a higher number
      prepare.level      | mean,x  | one of smoothed, mean, last, none.
      input.time-zone    | Mars    | a zone such as Europe/Berlin.
      input.encoding     | utf-99  | an encoding such as
      kafka.brokers      | a:1,b   | HOST:PORT
      """)
  void aValueOutsideItsTypeIsRefusedWithWhatToGive(String key, String value, String expected) {
    Setting<?> setting = declared(key);
    assertThatThrownBy(() -> Settings.defaults().with(key, value, "--set").get(setting))
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith("--set: " + key + " cannot be \"" + value + "\". Give " + expected);
  }

  @Test
  void aValueComesWithItsType() {
    Settings settings =
        Settings.defaults()
            .with("time-limit", "1.5 min")
            .with("bounds", " [0, ]")
            .with("level", "[95, 80]")
            .with("explain", "on")
            .with("input.known", "price, net");
    assertThat(settings.get(JobSettings.TIME_LIMIT)).contains(Duration.ofSeconds(90));
    assertThat(settings.get(JobSettings.BOUNDS)).contains(List.of(0.0, Double.MAX_VALUE));
    assertThat(settings.get(JobSettings.LEVEL)).containsExactly(95.0, 80.0);
    assertThat(settings.get(JobSettings.EXPLAIN)).isTrue();
    assertThat(settings.get(InputSettings.KNOWN)).containsExactly("price", " net");
    assertThat(settings.get(JobSettings.QUANTILES)).isEmpty();
    assertThat(settings.get(JobSettings.HOLIDAYS)).isEmpty();
  }

  private static Setting<?> declared(String key) {
    return SettingCatalog.ALL.stream()
        .filter(one -> one.key().equals(key))
        .findFirst()
        .orElseThrow();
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
                assertThat(settings.isDefault(declared(entry.getKey())))
                    .as(entry.getKey())
                    .isTrue());
  }
}
