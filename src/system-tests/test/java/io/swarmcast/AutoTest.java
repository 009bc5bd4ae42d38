package io.swarmcast;

import static io.swarmcast.Samples.monthly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.io.datasets.Dataset;
import io.swarmcast.job.EvaluateRequest;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.prepare.SeasonFinder;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import io.swarmcast.treat.Finding;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
class AutoTest extends EngineFixture {

  private static Forecast forecast(Series series, int horizon) {
    return swarmcast
        .submit(ForecastRequest.of(series, horizon).with("level", 95))
        .await()
        .forecast(series.id());
  }

  private static double[] noisy(int length, IntToDoubleFunction signal) {
    double[] noise = Samples.noise(length, length);
    return IntStream.range(0, length)
        .mapToDouble(t -> signal.applyAsDouble(t) + noise[t])
        .toArray();
  }

  private static List<Series> group(int count, int length) {
    return IntStream.range(0, count)
        .mapToObj(i -> monthly("s" + i, Samples.seasonal(length, 12, i)))
        .toList();
  }

  @Test
  void intermittentDemandGetsItsMeanRate() {
    Rng rng = new Seed(1).rng();
    Forecast forecast =
        forecast(
            monthly(
                "spares",
                DoubleStream.generate(() -> rng.chance(0.25) ? 8 : 0).limit(96).toArray()),
            6);
    double rate = DoubleStream.of(forecast.values()).average().orElseThrow();
    assertThat(rate).isBetween(1.0, 3.2);
    // One member may see a season in this luck, but the mix must stay nearly flat.
    assertThat(DoubleStream.of(forecast.values()))
        .allMatch(value -> Math.abs(value / rate - 1) < 0.25);
    assertThat(forecast.lower(95)).containsOnly(0);
  }

  @Test
  void zerosThatComeByTheClockStayInTheirPlace() {
    Forecast forecast =
        forecast(
            Series.of(
                "solar",
                LocalDateTime.of(2024, 1, 1, 0, 0),
                "hourly",
                DoubleStream.of(noisy(240, t -> -60 * Math.cos(t * Math.PI / 12) - 10))
                    .map(value -> Math.max(0, value))
                    .toArray()),
            24);
    assertThat(forecast.values()[2]).isLessThan(2);
    assertThat(forecast.values()[12]).isCloseTo(50, within(4.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 20})
  void aLevelShiftIsFollowedAndNotTakenForATrend(int ago) {
    assertThat(
            DoubleStream.of(
                forecast(monthly("shift", noisy(90, t -> t < 90 - ago ? 50 : 100)), 12).values()))
        .allMatch(value -> Math.abs(value - 100) < 10);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void aWildOutlierNearTheEndIsPassedOver(int ago) {
    double[] all = Samples.seasonal(108, 12, 3);
    double[] values = Arrays.copyOf(all, 96);
    values[96 - ago] = 5_000;
    Forecast forecast = forecast(monthly("typo", values), 12);
    assertThat(forecast.values()).containsExactly(Arrays.copyOfRange(all, 96, 108), within(8.0));
    assertThat(forecast.upper(95)[11]).isLessThan(140);
    if (ago == 1) {
      assertThat(forecast.summary().findings())
          .extracting(Finding::kind)
          .containsExactly(Finding.Kind.LAST_SPIKE);
    } else {
      assertThat(forecast.summary().facts()).contains(new Fact.OutliersReplaced(1));
    }
  }

  @Test
  void aPeakOnTheFirstOfEachMonthOrOnOneDayOfEachYearIsNoOutlier() {
    LocalDate start = LocalDate.of(2021, 1, 1);
    double[] rent =
        forecast(
                Series.of(
                    "rent",
                    start,
                    "daily",
                    noisy(725, t -> start.plusDays(t).getDayOfMonth() == 1 ? 1_000 : 100)),
                12)
            .values();
    assertThat(rent)
        .containsExactly(
            IntStream.range(0, 12).mapToDouble(step -> step == 5 ? 1_000 : 100).toArray(),
            within(5.0));
    assertThat(
            forecast(
                    Series.of(
                        "sale", start, "daily", noisy(1_100, t -> t % 365 == 10 ? 1_000 : 100)),
                    12)
                .values()[5])
        .isGreaterThan(500);
  }

  @ParameterizedTest
  @ValueSource(ints = {18, 24})
  void aShortHistoryThatRepeatsCloselyKeepsItsSeason(int length) {
    double[] year = {0, 0, 0, 0, 20, 80, 120, 110, 30, 0, 0, 0};
    double[] all = IntStream.range(0, length + 12).mapToDouble(t -> year[t % 12]).toArray();
    assertThat(forecast(monthly("ice", Arrays.copyOf(all, length)), 12).values())
        .containsExactly(Arrays.copyOfRange(all, length, all.length), within(5.0));
  }

  @Test
  void aTrendRunsOnThroughEmptyRowsAtTheEndAndGetsUsefulBounds() {
    double[] values = noisy(24, t -> 100 + 10 * t);
    Forecast whole = forecast(monthly("a", values), 6);
    assertThat(whole.upper(95)[0] - whole.lower(95)[0]).isLessThan(0.15 * 340);
    Arrays.fill(values, 19, 24, Double.NaN);
    Forecast late = forecast(monthly("a", values), 6);
    assertThat(late.values()[0]).isCloseTo(340, within(15.0));
    assertThat(late.upper(95)[0] - late.lower(95)[0])
        .isGreaterThan(whole.upper(95)[0] - whole.lower(95)[0]);
  }

  @Test
  void aDiscontinuedItemLosesItsDemand() {
    assertThat(
            forecast(
                    monthly(
                        "old",
                        Arrays.copyOf(new double[] {4, 0, 3, 0, 0, 6, 2, 0, 5, 0, 0, 4}, 36)),
                    3)
                .values()[0])
        .isLessThan(0.01);
  }

  @Test
  void aDeclineStopsAtZeroUnlessTheSettingAllowsMore() {
    Series series = monthly("fading", noisy(60, t -> 185 - 3 * t));
    Forecast floored = forecast(series, 12);
    assertThat(floored.values()[11]).isBetween(0.0, 2.0);
    assertThat(Moments.min(floored.lower(95))).isZero();
    assertThat(
            swarmcast
                .submit(ForecastRequest.of(series, 12).with("allow-negative", true))
                .await()
                .forecast("fading")
                .values()[11])
        .isNegative();
  }

  @Test
  void aPowerOfTwoInTheUnitsChangesOnlyTheUnits() {
    double[] values = Samples.seasonal(70, 12, 4);
    double[] expected = forecast(monthly("a", values), 4).upper(95);
    for (double unit : new double[] {0x1p-900, 0x1p900}) {
      assertThat(
              DoubleStream.of(
                      forecast(
                              monthly(
                                  "a",
                                  DoubleStream.of(values).map(value -> value * unit).toArray()),
                              4)
                          .upper(95))
                  .map(value -> value / unit)
                  .toArray())
          .containsExactly(expected, within(1e-6));
    }
  }

  @Test
  void theWeekIsFoundInHourlyData() {
    double[] all =
        noisy(24 * 35, t -> 100 + 20 * Math.sin(t * Math.PI / 12) - (t / 24 % 7 >= 5 ? 30 : 0));
    Forecast forecast =
        swarmcast
            .submit(
                ForecastRequest.of(Series.of("load", Arrays.copyOf(all, 24 * 32)), 48)
                    .with("season", 24))
            .await()
            .forecast("load");
    assertThat(forecast.seasons()).containsExactly(24, 168);
    assertThat(forecast.values())
        .containsExactly(Arrays.copyOfRange(all, 24 * 32, 24 * 34), within(7.0));
  }

  @ParameterizedTest
  @CsvSource({"weekly,52,13", "daily,365,60"})
  void aLongSeasonIsFollowed(String frequency, int period, int horizon) {
    double[] all =
        noisy(
            3 * period + horizon,
            t ->
                100
                    + 15 * Math.sin(2 * Math.PI * t / period)
                    + 5 * Math.cos(6 * Math.PI * t / period));
    assertThat(
            forecast(
                    Series.of(
                        "a", LocalDate.of(2020, 1, 6), frequency, Arrays.copyOf(all, 3 * period)),
                    horizon)
                .values())
        .containsExactly(Arrays.copyOfRange(all, 3 * period, all.length), within(5.0));
  }

  @Test
  void cleanDynamicsAreLeftToTheNetworks() throws IOException {
    Series chaos = Dataset.MACKEY_GLASS.load(Settings.defaults()).get(13);
    Forecast forecast =
        swarmcast
            .submit(ForecastRequest.of(chaos.head(500), 6).with("season", 1))
            .await()
            .forecast(chaos.id());
    assertThat(forecast.values())
        .containsExactly(Arrays.copyOfRange(chaos.values(), 500, 506), within(0.005));
    assertThat(forecast.summary().members())
        .extracting(FitSummary.Member::name)
        .containsExactly("local");
  }

  @Test
  void aGroupIsPooledWhateverItsOrderAndItsNewSeriesAreServed() {
    List<Series> series = new ArrayList<>(group(12, 72));
    series.addAll(
        List.of(monthly("new", new double[] {40, 44, 42}), monthly("young", noisy(10, t -> 30))));
    ForecastResult result =
        swarmcast.submit(ForecastRequest.of(series, 6).with("level", 80)).await();
    assertThat(result.forecast("s0").summary().members())
        .extracting(FitSummary.Member::name)
        .contains("pooled", "trees", "quantile-net", "theta", "ets");
    // Its own level, in the season of its group.
    assertThat(result.forecast("new").values())
        .containsExactly(
            Vectors.of(3, 9, t -> 38 * (1 + 0.2 * Math.sin(Math.PI * t / 6))), within(2.0));
    assertThat(result.forecast("new").upper(80)[0]).isGreaterThan(43);
    assertThat(DoubleStream.of(result.forecast("young").values()))
        .allMatch(value -> Math.abs(value - 30) < 3);
    Collections.reverse(series);
    assertThat(
            swarmcast.submit(ForecastRequest.of(series, 6).with("level", 80)).await().forecasts())
        .allSatisfy(
            forecast ->
                assertThat(forecast.upper(80)).isEqualTo(result.forecast(forecast.id()).upper(80)));
  }

  @Test
  void poolingStepsAsideWhereThereIsTooLittleData() {
    assertThat(
            swarmcast
                .submit(ForecastRequest.of(group(1, 60), 6).withMethod("mimo:fnn-pooled"))
                .await()
                .forecast("s0")
                .fallback())
        .get()
        .asString()
        .contains("too little data to pool");
  }

  @ParameterizedTest
  @ValueSource(strings = {"naive", "theta", "mimo:fnn-pooled"})
  void intervalsCoverWhatTheySay(String method) {
    List<Series> walks =
        IntStream.range(0, 400)
            .mapToObj(
                i -> {
                  double[] values = Samples.noise(70, i);
                  Arrays.parallelPrefix(values, Double::sum);
                  return Series.of(
                      "w" + i, DoubleStream.of(values).map(value -> value * (1 + i)).toArray());
                })
            .toList();
    Map<String, Double> measures =
        swarmcast
            .submit(
                EvaluateRequest.of(walks, 6, List.of(method))
                    .with("level", "80,95")
                    .with("season", 1)
                    .with("pooled.max-rows", 2_000))
            .await()
            .comparison()
            .scores(0)
            .measures();
    assertThat(measures.get("coverage-80")).isBetween(76.0, 84.0);
    assertThat(measures.get("coverage-95")).isBetween(92.0, 97.5);
  }

  @Test
  void aTimeLimitLeavesNoSeriesWithoutAForecastAndAWideOneChangesNothing() {
    ForecastRequest request = ForecastRequest.of(group(20, 60), 6).with("level", 80);
    ForecastResult cut = swarmcast.submit(request.with("time-limit", "1ms")).await();
    assertThat(cut.wasCutShort()).isTrue();
    assertThat(cut.forecast("s19").upper(80))
        .isEqualTo(swarmcast.submit(request.withMethod("theta")).await().forecast("s19").upper(80));
    ForecastResult whole = swarmcast.submit(request.with("time-limit", "9000h")).await();
    assertThat(whole.wasCutShort()).isFalse();
    assertThat(whole.forecast("s19").upper(80))
        .isEqualTo(swarmcast.submit(request).await().forecast("s19").upper(80));
  }

  @Test
  void aChaoticOscillationIsNoSeasonButAnExactWaveIs() throws IOException {
    assertThat(Dataset.MACKEY_GLASS.load(Settings.defaults()))
        .allMatch(series -> SeasonFinder.find(series.values()).isEmpty());
    assertThat(
            SeasonFinder.find(
                IntStream.range(0, 120).mapToDouble(t -> Math.sin(t * Math.PI / 6)).toArray()))
        .containsExactly(12);
  }
}
