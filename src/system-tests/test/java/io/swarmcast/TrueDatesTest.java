package io.swarmcast;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.covariate.Holidays;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.job.Concern;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.PredictRequest;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.series.Event;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Holidays, fiscal periods and ended series, from a request to its result. */
@Timeout(300)
class TrueDatesTest extends EngineFixture {
  /** Around 100, times a factor for each date. */
  private static Series daily(String from, String to, ToDoubleFunction<LocalDate> factor) {
    List<LocalDate> days = LocalDate.parse(from).datesUntil(LocalDate.parse(to)).toList();
    double[] noise = Samples.noise(days.size(), 5);
    return Series.of(
        "a",
        days.get(0),
        "daily",
        Vectors.of(days.size(), t -> (100 + 3 * noise[t]) * factor.applyAsDouble(days.get(t))));
  }

  private static ForecastResult run(List<Series> series, int horizon, String... holidays) {
    ForecastRequest request =
        ForecastRequest.of(series, horizon).withSettings(Shops.quick()).with("explain", true);
    return swarmcast
        .submit(holidays.length == 0 ? request : request.with("holidays", holidays[0]))
        .await();
  }

  private static String notes(ForecastResult result) {
    return String.join("\n", Jobs.output(result).summary().notes());
  }

  @Test
  void aFeastOnASundayStaysOnItsDay() {
    Series flags =
        daily(
            "2023-01-01",
            "2027-07-01",
            day -> MonthDay.from(day).equals(MonthDay.of(7, 4)) ? 2.5 : 1);
    double[] july = run(List.of(flags), 7, "US").forecast("a").values();
    assertThat(july[3]).isGreaterThan(210);
    assertThat(july[4]).isBetween(90.0, 112.0);
  }

  @Test
  void anOfficeIsShutOnADayOffThatItHasNeverSeenAndTheHolidayIsNamedForIt() {
    Set<LocalDate> off =
        Holidays.of("US").between(2023, 2028, Holidays.Edition.CURRENT).stream()
            .filter(event -> event.name().equals(Holidays.ANY_DAY_OFF))
            .map(Event::first)
            .collect(Collectors.toSet());
    Series office = daily("2023-02-01", "2026-07-01", day -> off.contains(day) ? 0.4 : 1);
    ForecastResult result = run(List.of(office), 7, "US");
    assertThat(result.forecast("a").values()[2]).isLessThan(55);
    assertThat(result.forecast("a").effects().get("independence-day-observed")[2]).isLessThan(-45);
    assertThat(notes(result)).doesNotContain("Never seen");
  }

  @Test
  void christmasDaysDipIsChristmassOwn() {
    Series shop =
        daily(
            "2022-06-01",
            "2025-12-20",
            day ->
                day.getMonthValue() != 12
                    ? 1
                    : day.getDayOfMonth() == 24 ? 1.8 : day.getDayOfMonth() == 25 ? 0.3 : 1);
    Map<String, double[]> effects = run(List.of(shop), 7, "US").forecast("a").effects();
    assertThat(effects.get("christmas")[5]).isBetween(-80.0, -55.0);
    assertThat(effects.get("christmas-eve")[5]).isBetween(-3.0, 3.0);
    assertThat(effects.get("christmas-eve")[4]).isGreaterThan(60);
  }

  @Test
  void aLearnedEventWithNoDateAheadGetsAWarning() {
    List<LocalDate> fairs =
        List.of(LocalDate.of(2022, 5, 3), LocalDate.of(2023, 4, 20), LocalDate.of(2024, 5, 9));
    Series shop =
        daily("2022-01-01", "2025-05-01", day -> fairs.contains(day) ? 2 : 1)
            .withEvents(fairs.stream().map(day -> Event.on("fair", day)).toList());
    ForecastResult lapsed = run(List.of(shop), 14);
    assertThat(notes(lapsed)).contains("No date ahead", "\"fair\" (last on 2024-05-09)");
    assertThat(lapsed.forecast("a").concerns())
        .anyMatch(reason -> reason.contains("no date ahead"));
    assertThat(
            notes(
                run(
                    List.of(shop.withEvents(List.of(Event.on("fair", LocalDate.of(2025, 6, 1))))),
                    14)))
        .doesNotContain("date ahead");
  }

  @Test
  void aPeriodWithA53rdWeekIsForecastLonger() {
    List<LocalDate> starts = Shops.retailPeriods();
    double[] noise = Samples.noise(90, 3);
    StringBuilder csv = new StringBuilder("ds,y\n");
    for (int t = 0; t < 90; t++) {
      csv.append(
          Text.format(
              "%s,%.1f\n",
              starts.get(t),
              (100 + 2 * noise[t]) * ChronoUnit.WEEKS.between(starts.get(t), starts.get(t + 1))));
    }
    Forecast made =
        run(
                new SeriesReader(Settings.defaults())
                    .read(csv.toString().getBytes(UTF_8), "f")
                    .series(),
                7)
            .forecast("y");
    assertThat(made.times()).endsWith("2023-12-31", "2024-02-04");
    assertThat(made.values())
        .containsExactly(new double[] {400, 500, 400, 400, 500, 500, 400}, within(20.0));
  }

  @Test
  void anItemWithoutAFutureOrWithoutAHistoryFailsAlone() {
    Series current = Shops.plain(0).withKnown("promo", Shops.promotions(0));
    Series delisted =
        Series.of("delisted", Shops.START, "daily", Arrays.copyOf(Shops.sales(1), 90))
            .withKnown("promo", new double[90]);
    Series planned =
        Series.of(
                "planned", Shops.START.plusDays(Shops.DAYS), "daily", Vectors.filled(7, Double.NaN))
            .withKnown("promo", new double[7]);
    ForecastRequest request =
        ForecastRequest.of(List.of(delisted, current, planned), 7)
            .withMethod("structural")
            .withModel();
    ForecastResult trained = swarmcast.submit(request).await();
    ForecastResult predicted =
        swarmcast
            .submit(PredictRequest.of(trained.model().orElseThrow(), request.series()))
            .await();
    for (ForecastResult result : List.of(trained, predicted)) {
      assertThat(result.forecasts()).extracting(Forecast::id).containsExactly("shop0");
      assertThat(result.failures())
          .extracting(SeriesFailure::id)
          .containsExactly("delisted", "planned");
      assertThat(result.failures().get(0).reason()).contains("\"promo\" has no row for 2023-04-02");
    }
    assertThat(trained.failures().get(1).reason()).contains("no values");
  }

  @Test
  void aForecastThatLiesInThePastIsPointedOut() {
    Series ended = Series.of("ended", Shops.START, "daily", Arrays.copyOf(Shops.sales(2), 90));
    Series late =
        Series.of("late", Shops.START, "daily", Arrays.copyOf(Shops.sales(3), Shops.DAYS - 1));
    ForecastResult result =
        swarmcast
            .submit(
                ForecastRequest.of(List.of(Shops.plain(0), Shops.plain(1), ended, late), 7)
                    .withMethod("theta"))
            .await();
    assertThat(result.concerns()).extracting(Concern::id).containsExactly("ended");
    assertThat(notes(result))
        .contains(
            "it ends at 2023-04-01 and most others at 2023-10-08, so its forecast lies in the past");
  }

  @Test
  void aLongListOfEventsIsHeldOnceForAllSeries() {
    List<Event> many = Indices.map(500, day -> Event.on("match", Shops.START.plusDays(day)));
    List<Series> all =
        Indices.map(
            2,
            shop ->
                Shops.plain(shop)
                    .withEvents(new ArrayList<>(many))
                    .withEvents(List.of(Event.on("refit " + shop, Shops.START))));
    assertThat(all.get(1).covariates().events().size()).isEqualTo(501);
    assertThat(all.get(1).covariates().events().shared().get(0))
        .isSameAs(all.get(0).covariates().events().shared().get(0));
  }
}
