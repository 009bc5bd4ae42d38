package io.swarmcast.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.Samples;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.core.setting.SettingCatalog;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.series.Series;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class TypedOptionsTest {
  private static final List<Series> SERIES = List.of(Series.of("a", Samples.seasonal(60, 12, 1)));

  @Test
  void eachTypedMethodSetsItsSetting() {
    ForecastRequest request =
        ForecastRequest.of(SERIES, 6)
            .withLevels(80, 97.5)
            .withQuantiles(0.0005)
            .withBounds(0, Double.POSITIVE_INFINITY)
            .withCumulative()
            .withHolidays("DE-BY")
            .withHierarchy("state/region")
            .withExplanation()
            .withSeasons(24, 168)
            .withSeed(-7)
            .withTimeLimit(Duration.ofDays(30))
            .withModel();

    assertThat(request.settings().describe())
        .containsEntry("level", "80,97.5")
        .containsEntry("quantiles", "0.0005")
        .containsEntry("bounds", "0,")
        .containsEntry("cumulative", "true")
        .containsEntry("holidays", "DE-BY")
        .containsEntry("hierarchy", "state/region")
        .containsEntry("explain", "true")
        .containsEntry("season", "24,168")
        .containsEntry("seed", "-7")
        .containsEntry("keep-model", "true");
    assertThat(request.settings().get(JobSettings.TIME_LIMIT)).contains(Duration.ofDays(30));
    assertThat(
            EvaluateRequest.of(SERIES, 6, List.of("theta"))
                .withWindows(3)
                .settings()
                .get(JobSettings.EVALUATE_WINDOWS))
        .contains(3);
  }

  @Test
  void aValueOutOfRangeIsRefusedAtOnce() {
    ForecastRequest request = ForecastRequest.of(SERIES, 6);
    assertThatThrownBy(() -> request.withLevels(0.95))
        .hasMessageContaining("level cannot be \"0.95\"");
    assertThatThrownBy(() -> request.withLevels(Double.NaN))
        .hasMessageContaining("level cannot be \"NaN\"");
    assertThatThrownBy(() -> request.withBounds(Double.NaN, 1))
        .hasMessageContaining("bounds cannot be");
    assertThatThrownBy(() -> request.withHolidays("Atlantis")).hasMessageContaining("Atlantis");
    assertThatThrownBy(() -> request.withTimeLimit(Duration.ZERO))
        .hasMessageContaining("above zero");
  }

  /** The words of a setting are declared apart from the enum that they stand for. */
  @Test
  void everyWordOfAChoiceIsUnderstood() {
    int tried = 0;
    for (Setting<?> setting : SettingCatalog.OF_A_JOB) {
      String words = setting.type().expected();
      for (String word :
          words.startsWith("one of ") ? words.substring(7).split(", ", -1) : new String[0]) {
        Settings settings = Settings.defaults().with("hierarchy", "k").with(setting, word);
        assertThat(ForecastRequest.of(SERIES, 6).withSettings(settings).settings().text(setting))
            .isEqualTo(word);
        assertThat(Reconciler.Rule.from(settings)).isNotNull();
        tried++;
      }
    }
    assertThat(tried).isGreaterThan(25);
  }
}
