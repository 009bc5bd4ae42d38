package io.swarmcast;

import static io.swarmcast.Samples.monthly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.io.write.SeriesCsv;
import io.swarmcast.job.EvaluateRequest;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Moments;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
class DistributionTest extends EngineFixture {
  private static List<Series> group(int count, int length, BiFunction<Rng, Integer, Double> value) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              Rng rng = new Seed(i).rng();
              return monthly(
                  "s" + i,
                  IntStream.range(0, length).mapToDouble(t -> value.apply(rng, t)).toArray());
            })
        .toList();
  }

  private static ForecastResult run(List<Series> series, String method, Object... settings) {
    ForecastRequest request =
        ForecastRequest.of(series, 12)
            .withMethod(method)
            .withSettings(Shops.quick())
            .with("level", "80,95");
    for (int i = 0; i < settings.length; i += 2) {
      request = request.with((String) settings[i], settings[i + 1]);
    }
    return swarmcast.submit(request).await();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void boundsLeanTheWayThatTheErrorsDo(int sign) {
    Forecast forecast =
        run(group(40, 80, (rng, t) -> 500 + sign * 10 * Math.exp(rng.gaussian())), "theta")
            .forecast("s0");
    double above = forecast.upper(95)[0] - forecast.values()[0];
    double below = forecast.values()[0] - forecast.lower(95)[0];
    assertThat(sign > 0 ? above / below : below / above).isGreaterThan(1.7);
  }

  @Test
  void aPeakIsWiderThanATroughAndADeadMonthHasNoWidth() {
    double[] year = {0, 0, 0, 0, 0, 40, 120, 400, 150, 50, 0, 0};
    Forecast forecast =
        run(group(1, 72, (rng, t) -> year[t % 12] * (1 + 0.15 * rng.gaussian())), "auto")
            .forecast("s0");
    double[] widths =
        IntStream.range(0, 12)
            .mapToDouble(step -> forecast.upper(95)[step] - forecast.lower(95)[step])
            .toArray();
    assertThat(widths[7]).isGreaterThan(3 * widths[5]);
    assertThat(widths[5]).isGreaterThan(5);
    assertThat(forecast.upper(95)[1]).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"theta", "auto"})
  void aWildSeriesDoesNotWidenItsNeighbours(String method) {
    List<Series> calm = group(8, 60, (rng, t) -> 100 + 3 * rng.gaussian());
    List<Series> mixed = new ArrayList<>(calm);
    mixed.add(
        monthly(
            "wild",
            IntStream.range(0, 60)
                .mapToDouble(t -> t < 50 ? t % 2 : 9_000 + 5_000 * (t % 3))
                .toArray()));
    ToDoubleFunction<ForecastResult> width =
        result -> result.forecast("s0").upper(80)[5] - result.forecast("s0").lower(80)[5];
    assertThat(width.applyAsDouble(run(mixed, method)))
        .isLessThan(1.35 * width.applyAsDouble(run(calm, method)));
  }

  @Test
  void sparseCountsGetWholeQuantilesAroundARate() {
    Forecast forecast =
        run(group(30, 72, (rng, t) -> rng.chance(0.25) ? 1.0 + rng.below(3) : 0), "auto")
            .forecast("s0");
    assertThat(forecast.values()[0]).isBetween(0.25, 0.8);
    assertThat(forecast.quantile(0.5)).containsOnly(0);
    assertThat(forecast.quantile(0.95)[0]).isIn(2.0, 3.0, 4.0);
  }

  @Test
  void aTrueFallInTheLastPeriodLiesInsideTheInterval() {
    Forecast forecast =
        run(group(1, 60, (rng, t) -> (t == 59 ? 400 : 1_000) + 20 * rng.gaussian()), "auto")
            .forecast("s0");
    assertThat(forecast.values()[0]).isBetween(950.0, 1_050.0);
    assertThat(forecast.lower(80)[0]).isBetween(250.0, 400.0);
    assertThat(forecast.upper(80)[0]).isLessThan(1_100);
  }

  @Test
  void growthIsContinuedAndACounterNeverFalls() {
    assertThat(
            run(
                    group(1, 72, (rng, t) -> 100 * Math.pow(1.04, t) * (1 + 0.02 * rng.gaussian())),
                    "auto")
                .forecast("s0")
                .values()[11])
        .isCloseTo(100 * Math.pow(1.04, 83), withinPercentage(8));
    double[] total =
        DoubleStream.of(Samples.noise(50, 1)).map(value -> Math.max(0, value) * 30).toArray();
    Arrays.parallelPrefix(total, Double::sum);
    Forecast counter = run(List.of(monthly("a", total)), "auto").forecast("a");
    assertThat(counter.values()).isSorted();
    assertThat(counter.lower(95)).isSorted();
    assertThat(counter.lower(95)[0]).isGreaterThanOrEqualTo(total[49]);
  }

  @Test
  void boundsHoldWhetherGivenOrWrittenAsPercent() {
    List<Series> rising = group(1, 40, (rng, t) -> 55.0 + t + rng.gaussian());
    assertThat(Moments.max(run(rising, "ets").forecast("s0").values())).isGreaterThan(103);
    assertThat(Moments.max(run(rising, "ets", "bounds", ",101").forecast("s0").upper(95)))
        .isEqualTo(101);
    String csv = new SeriesCsv(rising).asString().replaceAll("(\\d)\n", "$1%\n");
    assertThat(Jobs.forecast(csv, "--horizon", 12, "--method", "ets", "--level", 95))
        .endsWith(",100\n");
    assertThatThrownBy(() -> run(rising, "ets", "bounds", "5,1"))
        .hasMessageContaining("a lower and a higher number");
  }

  @Test
  void quantilesFollowTheLevelsInOrderAndNeverCross() {
    List<String> rows =
        Jobs.forecast(
                Jobs.csv(3, 1),
                "--horizon",
                5,
                "--method",
                "theta",
                "--level",
                80,
                "--quantiles",
                "0.9,0.025,0.07,0.5")
            .lines()
            .toList();
    assertThat(rows.get(0))
        .isEqualTo(
            "unique_id,ds,forecast,forecast-lo-80,forecast-hi-80,forecast-q-2.5,forecast-q-7,forecast-q-50,forecast-q-90");
    for (String row : rows.subList(1, rows.size())) {
      double[] cells =
          Stream.of(row.split(",", -1)).skip(2).mapToDouble(Double::parseDouble).toArray();
      assertThat(new double[] {cells[3], cells[4], cells[1], cells[5], cells[6]}).isSorted();
      assertThat(cells[6]).isCloseTo(cells[2], within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void runningTotalsCoverWhatTheySayWhetherErrorsCancelOrPersist(boolean persist) {
    double[] level = {0};
    List<Series> series =
        group(
            300,
            90,
            (rng, t) -> {
              level[0] = (persist && t > 0 ? level[0] : 0) + rng.gaussian();
              return 100 + level[0];
            });
    Evaluation evaluation =
        swarmcast
            .submit(
                EvaluateRequest.of(series, 8, List.of("theta"))
                    .with("season", 1)
                    .with("level", 90)
                    .with("cumulative", true))
            .await();
    assertThat(evaluation.comparison().scores(0).coverageByStep(0)[7]).isBetween(84.0, 96.0);
  }

  @Test
  void theScoresAgreeWithTheirDefinitions() {
    Evaluation evaluation =
        swarmcast
            .submit(
                EvaluateRequest.of(
                        List.of(
                            Series.of("a", 10, 12, 10, 12, 20), Series.of("b", 50, 40, 50, 40, 36)),
                        1,
                        List.of("naive"))
                    .with("season", 1)
                    .with("quantiles", 0.5))
            .await();
    // The errors are -8 and +4 on values of 20 and 36, whose mean changes were 2 and 10.
    assertThat(evaluation.comparison().scores(0).measures())
        .containsOnlyKeys("wape", "bias", "wql", "sql");
    assertThat(
            evaluation.comparison().scores(0).measures().values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray())
        .containsExactly(
            new double[] {1_200 / 56.0, -400 / 56.0, 12 / 56.0, (4 + 0.4) / 2}, within(1e-9));
  }

  @Test
  void aBacktestsPageDrawsItsCalibration(@TempDir Path folder) throws Exception {
    Evaluation evaluation =
        swarmcast
            .submit(
                EvaluateRequest.of(Jobs.series(5, 60, 1), 4, List.of("theta")).with("level", 80))
            .await();
    Path page =
        Files.writeString(folder.resolve("report.html"), Jobs.report(Jobs.output(evaluation)));
    assertThat(
            Browser.evaluate(
                page,
                1_100,
                "return document.querySelectorAll('#calibration canvas, #coverage canvas').length"))
        .isEqualTo("2");
  }

  @Test
  void presetsAndPlainMethodsTakeAHistoryAsItIs() {
    List<Series> launched = group(1, 60, (rng, t) -> t < 30 ? 0 : 900 + 30 * rng.gaussian());
    assertThat(String.join("\n", Jobs.output(run(launched, "auto")).summary().notes()))
        .contains("launched on 2012-07-01", "treat.launch=false");
    assertThat(run(launched, "theta").forecast("s0").summary().findings()).isEmpty();
    assertThat(
            swarmcast
                .submit(
                    ForecastRequest.of(launched, 2)
                        .withSettings(Settings.defaults().withPreset("ben-taieb2009")))
                .await()
                .forecast("s0")
                .summary()
                .findings())
        .isEmpty();
  }
}
