package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.swarmcast.job.Concern;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.PredictRequest;
import io.swarmcast.job.SavedModel;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.review.Delivered;
import io.swarmcast.review.GroupCheck;
import io.swarmcast.review.OwnCheck;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.History;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import io.swarmcast.wording.FitWording;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Histories and plans on which one rule, deciding alone, would be confidently wrong. */
class AwkwardFuturesTest {
  private static final LocalDate START = LocalDate.of(2020, 2, 3);
  private final Random random = new Random(24);

  private double[] noisy(int length, double noise, IntToDoubleFunction mean) {
    return Vectors.of(length, t -> mean.applyAsDouble(t) * (1 + noise * random.nextGaussian()));
  }

  private double count(double mean) {
    int count = 0;
    for (double left = -Math.log(random.nextDouble());
        left < mean;
        left -= Math.log(random.nextDouble())) {
      count++;
    }
    return count;
  }

  private static Forecast forecast(Series series, int horizon, String method) {
    return ForecastRequest.of(series, horizon)
        .withMethod(method)
        .with("level", 95)
        .run()
        .forecast(series.id());
  }

  @Test
  void aSeasonalItemSellsAgainAfterItsMonthsOfZeros() {
    IntToDoubleFunction mean = t -> Math.max(0, 45 * Math.sin(2 * Math.PI * (t - 20) / 365.25) - 8);
    Series item =
        Series.of("sledges", START, "daily", Vectors.of(1_096, t -> count(mean.applyAsDouble(t))));
    assertThat(Moments.sum(forecast(item, 100, "auto").values()))
        .isCloseTo(Moments.sum(Vectors.of(1_096, 1_196, mean)), withinPercentage(30));
  }

  /** 1 from day 30 to day 200 of each year, and else 0. */
  private static double inSeason(double day) {
    return (day + 335.25) % 365.25 < 170 ? 1 : 0;
  }

  @Test
  void aSteadySellerBetweenItsSeasonsIsNotSparse() {
    Series item = Series.of("pools", START, "daily", noisy(1_110, 0.05, t -> 400 * inSeason(t)));
    Forecast made = forecast(item, 60, "auto");
    assertThat(made.summary().members()).noneMatch(member -> member.name().equals("rate"));
    assertThat(Moments.mean(made.values(), 30, 60)).isCloseTo(400, withinPercentage(15));
  }

  @Test
  void aMissedFirstSeasonDoesNotHideTheDeadOne() {
    double[] sales = noisy(136, 0.05, t -> t < 40 ? 0 : 150 * inSeason(7 * t));
    Forecast made = forecast(Series.of("fans", START, "weekly", sales), 13, "auto");
    assertThat(made.upper(95)).containsOnly(0);
  }

  @Test
  void aSparseItemStaysAtZeroWhereItNeverSold() {
    Series item = Series.of("wax", START, "daily", Vectors.of(970, t -> count(1.2 * inSeason(t))));
    assertThat(forecast(item, 14, "auto").quantile(0.9)).containsOnly(0);
  }

  @Test
  void anOffSeasonDoesNotDrownAnEffect() {
    double[] price = Vectors.of(78, t -> t == 74 ? 4 : t == 75 ? 6 : 4 + 2 * random.nextDouble());
    double[] sales = noisy(72, 0.05, t -> t % 12 < 6 ? 20_000 / price[t] / price[t] : 0);
    Series item = Series.of("skis", START, "monthly", sales).withKnown("price", price);
    double[] made = forecast(item, 6, "structural").values();
    assertThat(made[2] / made[3]).isCloseTo(2.25, withinPercentage(12));
  }

  @Test
  void aSparseItemKeepsItsPromotions() {
    double[] offer = Vectors.of(628, t -> t % 61 < 9 ? 1 : 0);
    Series item =
        Series.of("capers", START, "daily", Vectors.of(600, t -> count(offer[t] == 1 ? 4 : 0.15)))
            .withKnown("offer", offer);
    Forecast made = forecast(item, 28, "auto");
    assertThat(made.values()[12]).isBetween(2.7, 5.3);
    assertThat(made.values()[3]).isBetween(0.03, 0.5);
    assertThat(Moments.min(made.upper(95))).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "structural", "quantile-net", "mimo"})
  void aPlanFarOutsideItsRangeHasABoundedEffectAWiderIntervalAndANote(String method) {
    double[] fee = Vectors.of(400, t -> random.nextBoolean() ? 20 : 20.1);
    Series sales =
        Series.of("tickets", START, "daily", noisy(400, 0.02, t -> fee[t] == 20 ? 300 : 285));
    Forecast usual =
        forecast(sales.withKnown("fee", Vectors.concat(fee, Vectors.filled(7, 20))), 7, method);
    Forecast far =
        forecast(sales.withKnown("fee", Vectors.concat(fee, Vectors.filled(7, 12))), 7, method);
    assertThat(far.values()[0]).isBetween(280.0, 4 * 310.0);
    assertThat(far.concerns())
        .anyMatch(
            note ->
                note.contains(
                    "\"fee\" is planned at 12 for 2021-03-09, but was only seen from 20 to 20.1"));
    assertThat(usual.concerns()).noneMatch(note -> note.contains("fee"));
    if (!method.equals("mimo")) {
      assertThat(far.lower(95)[0]).isLessThan(0.6 * far.values()[0]);
      assertThat(usual.lower(95)[0]).isGreaterThan(0.85 * usual.values()[0]);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3600, 2023-10-28T00:00, false",
    "900, 2023-03-25T12:00, false",
    "3600, 2023-11-01T00:00, false",
    "3600, 2023-10-28T00:00, true"
  })
  void aDailyPatternFollowsTheLocalClock(int seconds, LocalDateTime end, boolean offsetOnly) {
    ZoneId zone = ZoneId.of("Europe/Berlin");
    int length = 21 * 86_400 / seconds;
    int horizon = 2 * 86_400 / seconds;
    long start = end.atZone(zone).toEpochSecond() - (long) length * seconds;
    Timeline real = new Timeline(new Calendar.Clock(zone, true), start, seconds);
    IntToDoubleFunction mean = t -> real.timeAt(t).getHour() == 7 ? 400 : 100;
    Timeline given =
        offsetOnly
            ? new Timeline(new Calendar.Clock(ZoneOffset.ofHours(2), true), start, seconds)
            : real;
    Forecast made = forecast(Series.of("trams", given, noisy(length, 0.02, mean)), horizon, "auto");
    assertThat(made.values())
        .containsExactly(Vectors.of(length, length + horizon, mean), within(25.0));
    assertThat(made.concerns().stream().anyMatch(note -> note.contains("Europe/Berlin")))
        .isEqualTo(offsetOnly);
    if (offsetOnly) {
      // The peak's old hour, in case the zone has no daylight saving.
      assertThat(made.upper(95)[31]).isGreaterThan(350);
    }
  }

  @Test
  void aWaveThatComesEveryYearIsNoShockAndNoNewLevel() {
    int[] onsets = {20, 76, 121};
    IntToDoubleFunction mean =
        t -> IntStream.of(onsets).anyMatch(onset -> t >= onset && t < onset + 9) ? 900 : 100;
    Forecast made = forecast(Series.of("flu", START, "weekly", noisy(127, 0.06, mean)), 13, "auto");
    assertThat(made.summary().findings()).isEmpty();
    assertThat(made.lower(95)[12]).isLessThan(200);
  }

  @Test
  void intervalsKeepTheirWidthForAYear() {
    double[] all =
        noisy(
            1_460,
            0.08,
            t ->
                (300 + 0.1 * t)
                    * (1 + 0.35 * Math.cos(2 * Math.PI * t / 365.25))
                    * (t % 7 == 5 ? 1.4 : 1));
    Forecast made =
        forecast(Series.of("load", START, "daily", Arrays.copyOf(all, 1_095)), 365, "auto");
    double[] low = made.lower(95);
    double[] high = made.upper(95);
    assertThat(Indices.count(0, 365, t -> low[t] <= all[1_095 + t] && all[1_095 + t] <= high[t]))
        .isGreaterThan(320);
    assertThat(Moments.mean(Vectors.minus(high, low))).isLessThan(300);
  }

  @Test
  void onlyALongConstantHistoryHasNoWidth() {
    assertThat(forecast(Series.of("few", Vectors.filled(9, 5)), 3, "auto").upper(95)[0])
        .isGreaterThan(5);
    assertThat(forecast(Series.of("many", Vectors.filled(60, 5)), 3, "auto").upper(95)[0])
        .isEqualTo(5);
    Series tariff =
        Series.of("tariff", START, "daily", Vectors.of(900, t -> 10 + Math.min(5, t / 100)));
    assertThat(forecast(tariff, 7, "auto").upper(95)[6]).isGreaterThan(15);
  }

  private List<Series> toys(int count) {
    return Indices.map(
        count,
        i ->
            Series.of(
                "toy" + i,
                LocalDate.of(2019, 1, 1),
                "monthly",
                noisy(57, 0.05, t -> (100 + 30 * i) * (t % 12 == 11 ? 3 : 1))));
  }

  @Test
  void aYoungItemGetsItsNeighboursDecemberAlsoFromASavedModel(@TempDir Path folder)
      throws IOException {
    List<Series> old = toys(10);
    Series young = Series.of("new", LocalDate.of(2023, 6, 1), "monthly", 52, 48, 50, 51);
    double[] together =
        ForecastRequest.of(Stream.concat(old.stream(), Stream.of(young)).toList(), 3)
            .run()
            .forecast("new")
            .values();
    assertThat(together).containsExactly(new double[] {50, 50, 150}, within(12.0));

    Path file = folder.resolve("model.json");
    ForecastRequest.of(old, 3).withModel().run().model().orElseThrow().write(file);
    Series older = Series.of("older", LocalDate.of(2023, 1, 1), "monthly", noisy(9, 0.03, t -> 50));
    for (Forecast served :
        PredictRequest.of(SavedModel.read(file), List.of(young, older))
            .with("level", 80)
            .run()
            .forecasts()) {
      assertThat(served.values()).containsExactly(new double[] {50, 50, 150}, within(25.0));
      assertThat(served.upper(80)[2]).isGreaterThan(served.values()[2]);
      assertThat(served.concerns()).anyMatch(note -> note.contains("new to the model"));
    }
  }

  @Test
  void whatStandsOutIsRankedByItsUnitsAndByHowRecentItsCauseIs() {
    List<Series> all =
        new ArrayList<>(
            Indices.map(
                10, i -> Series.of("calm" + i, START, "weekly", noisy(48, 0.03, t -> 9_000))));
    all.add(Series.of("long ago", START, "weekly", noisy(48, 0.03, t -> t < 10 ? 300 : 900)));
    all.add(Series.of("small", START, "weekly", noisy(48, 0.03, t -> t < 43 ? 10 : 30)));
    all.add(Series.of("lately", START, "weekly", noisy(48, 0.03, t -> t < 43 ? 100 : 300)));
    assertThat(
            ForecastRequest.of(all, 4).run().concerns().stream()
                .map(Concern::id)
                .filter(id -> !id.startsWith("calm")))
        // 1,200 and 120 units a horizon ago count half, and 3,600 nine horizons ago an eightieth.
        .containsExactly("lately", "small", "long ago");
  }

  @Test
  void aForecastThatLeavesItsHistoryOrItsGroupIsNamed() {
    History flat = Series.of("a", noisy(40, 0.02, t -> 100)).history();
    Function<Double, Delivered> at =
        value ->
            new Delivered(
                flat, Vectors.filled(4, value), Bounds.NONE, FitSummary.of(List.of()), null);
    assertThat(OwnCheck.of(at.apply(104.0))).isEmpty();
    assertThat(OwnCheck.of(at.apply(300.0)))
        .singleElement()
        .satisfies(doubt -> assertThat(doubt.stake()).isCloseTo(4 * 200, withinPercentage(3)));
    assertThat(OwnCheck.of(at.apply(0.0)).get(0).reason())
        .startsWith("the forecast averages 0, and no 4 steps in a row have averaged less than");
    GroupCheck group = new GroupCheck();
    IntStream.range(0, 9).forEach(i -> group.add(i, at.apply(i == 6 ? 100.0 : 200.0 + i)));
    assertThat(group.doubts()).containsOnlyKeys(6);
  }

  @Test
  void theTrustBoxMeasuresWhatWasDelivered() {
    Series high = Series.of("high", START, "weekly", noisy(80, 0.02, t -> 500));
    Forecast made = ForecastRequest.of(high, 4).with("bounds", "0,100").run().forecast("high");
    assertThat(made.holdoutScore().orElseThrow().error()).isCloseTo(400, within(10.0));
    assertThat(made.concerns().get(0)).contains("but the bounds hold the forecast at 100");
  }

  @Test
  void sharesAddUpToAHundred() {
    assertThat(FitWording.percents(new double[] {1, 1, 1})).containsExactly(34, 33, 33);
    assertThat(FitWording.percents(new double[] {0.126, 0.127, 0.747})).containsExactly(12, 13, 75);
  }
}
