package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.core.RefusedException;
import io.swarmcast.job.EvaluateRequest;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.PredictRequest;
import io.swarmcast.job.SavedModel;
import io.swarmcast.plugin.Fitting;
import io.swarmcast.plugin.MethodPlugin;
import io.swarmcast.plugin.Plugins;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Vectors;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class PluginsTest extends EngineFixture {
  private static final List<Series> SERIES = Jobs.series(2, 60, 1);

  private final OwnPlugins plugins = new OwnPlugins();

  @AfterEach
  void unregister() {
    plugins.close();
  }

  private static double[] valuesOf(ForecastResult result) {
    return result.forecasts().get(0).values();
  }

  @Test
  void aLearnerWorksUnderEveryStrategyAndInAutoAndItsSavedModelForecastsAlike(@TempDir Path folder)
      throws IOException {
    for (String method :
        List.of(
            "iterated:lean",
            "direct:lean",
            "dirrec:lean",
            "mimo:lean",
            "mismo:lean",
            "pso-mismo:lean",
            "ga-mismo:lean",
            "exact-mismo:lean",
            "lifted",
            "auto")) {
      ForecastResult result =
          swarmcast
              .submit(
                  ForecastRequest.of(SERIES, 4)
                      .withMethod(method)
                      .with("auto.members", "mimo:lean,lifted")
                      .withLevels(80)
                      .with("keep-model", true))
              .await();
      assertThat(result.failures()).as(method).isEmpty();
      assertThat(valuesOf(result)[0]).as(method).isBetween(80.0, 140.0);
      Path file = folder.resolve("model.json");
      result.model().orElseThrow().write(file);
      assertThat(file).content().contains("\"type\":\"plugin-").doesNotContain("OwnPlugins");
      assertThat(valuesOf(PredictRequest.of(SavedModel.read(file), SERIES).run()))
          .as(method)
          .isEqualTo(valuesOf(result));
    }
  }

  @Test
  void aSavedModelIsRefusedByNameWithoutItsPluginOrWithAnotherVersion(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("model.json");
    ForecastResult result =
        ForecastRequest.of(SERIES, 2)
            .withMethod("lifted")
            .with("plugin.lifted.lift", -2)
            .with("keep-model", true)
            .run();
    assertThat(valuesOf(result)).containsOnly(SERIES.get(0).value(59) - 2);
    result.model().orElseThrow().write(file);
    Plugins.register(new OwnPlugins.Lifted(2));
    assertThatThrownBy(() -> SavedModel.read(file))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("\"lifted\" (version 1) is not here", "SWARMCAST_PLUGINS");
    Plugins.unregister("lifted");
    assertThatThrownBy(() -> SavedModel.read(file))
        .hasMessageContaining("\"lifted\"")
        .hasMessageNotContaining("damaged");
  }

  private record Odd(String name, double... forecast) implements MethodPlugin {
    @Override
    public double[] fit(double[] values, int season, int horizon, Fitting fitting) {
      return new double[0];
    }

    @Override
    public double[] forecast(double[] model, double[] values, int season, int horizon) {
      return values[0] < 0 ? forecast : Vectors.filled(horizon, 1);
    }
  }

  @Test
  void aWrongAnswerFailsItsSeriesAloneAndNamesThePlugin() {
    for (Odd odd :
        List.of(
            new Odd("odd", 1), new Odd("odd", 1, Double.NaN), new Odd("odd", (double[]) null))) {
      Plugins.register(odd);
      try {
        ForecastResult result =
            swarmcast
                .submit(
                    ForecastRequest.of(
                            List.of(Series.of("bad", -1, 2, 3), Series.of("good", 1, 2, 3)), 2)
                        .withMethod("odd"))
                .await();
        assertThat(result.forecasts()).hasSize(1);
        assertThat(result.failures())
            .singleElement()
            .matches(
                failure ->
                    failure.id().equals("bad") && failure.reason().contains("the plug-in odd"));
      } finally {
        Plugins.unregister("odd");
      }
    }
  }

  @Test
  void namesAreCheckedAndNoRequestCanNameAClass() {
    assertThatThrownBy(() -> Plugins.register(new Odd("My Method")))
        .hasMessageContaining("small letters");
    assertThatThrownBy(() -> Plugins.register(new Odd("lean")))
        .hasMessageContaining("two plug-ins have the name lean");
    assertThatThrownBy(
            () ->
                ForecastRequest.of(SERIES, 2).withMethod("mimo:" + OwnPlugins.Lean.class.getName()))
        .hasMessageContainingAll("there is no learner", "lean");
    assertThatThrownBy(() -> ForecastRequest.of(SERIES, 2).with("plugin.lean.share", 11))
        .hasMessageContaining("from 0 to 10");
    assertThatThrownBy(() -> ForecastRequest.of(SERIES, 2).with("plugin.lean.shar", 1))
        .hasMessageContaining("Did you mean plugin.lean.share");
    Plugins.register(new Odd("theta"));
    try {
      assertThatThrownBy(() -> ForecastRequest.of(SERIES, 2))
          .hasMessageContaining("a name that Swarmcast uses itself");
    } finally {
      Plugins.unregister("theta");
    }
  }

  @Test
  void aBacktestRanksByALossOfOnesOwn() {
    Evaluation result =
        EvaluateRequest.of(
                List.of(Series.of("a", 10, 10, 10, 11, 12)),
                2,
                List.of("low=lifted[plugin.lifted.lift=1]", "lifted"))
            .withMeasure("shortage")
            .run();
    assertThat(
            List.of(
                result.score("low", "shortage"),
                result.score("lifted", "shortage"),
                result.rank("lifted")))
        .containsExactly(9.0, 7.0, 1.0);
  }
}
