package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.swarmcast.core.RefusedException;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.PredictRequest;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.Lifecycle;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Shops sell 100, 150, 200 and so on, more on Saturdays, and half as much again under a promotion.
 */
class LifecycleTest {
  private static final int DAYS = Shops.DAYS;
  private static final int AHEAD = Shops.HORIZON;

  private static Series shop(int number) {
    return Shops.plain(number).withKnown("promo", Shops.promotions(number));
  }

  /** The days of a shop from one up to another, under another id and at some level. */
  private static Series part(String id, int shop, int from, int to, double level) {
    return Series.of(
            id,
            Shops.START.plusDays(from),
            "daily",
            Vectors.of(from, to, day -> level * Shops.sales(shop)[day]))
        .withKnown(
            "promo",
            Arrays.copyOfRange(Shops.promotions(shop), from, to == DAYS ? DAYS + AHEAD : to));
  }

  private static String day(int step) {
    return Shops.START.plusDays(DAYS + step).toString();
  }

  private static ForecastRequest request(Series... series) {
    return ForecastRequest.of(List.of(series), AHEAD).withMethod("structural").withLevels(80);
  }

  private static double width(Forecast forecast) {
    return Moments.sum(Vectors.minus(forecast.upper(80), forecast.lower(80)))
        / Moments.sum(forecast.values());
  }

  @Test
  void aSuccessorIsTheUnbrokenSeriesAndItsPredecessorEnds() {
    Forecast unbroken = request(part("new", 0, 0, DAYS, 1)).run().forecast("new");
    for (double share : new double[] {1, 0.5}) {
      ForecastResult result =
          request(part("old", 0, 0, DAYS - 5, 1), part("new", 0, DAYS - 5, DAYS, share))
              .withLifecycle(List.of(Lifecycle.of("new").withReplaces("old").withShare(share)))
              .run();

      assertThat(result.forecast("new").values())
          .containsExactly(Vectors.map(unbroken.values(), value -> share * value), within(1e-6));
      assertThat(result.forecast("old").upper(80)).containsOnly(0);
      assertThat(result.forecast("old").times()).isEqualTo(unbroken.times());
    }
  }

  @Test
  void aSuccessionWithinTheHorizonHandsTheForecastOverAndASplitSharesIt() {
    double[] whole = request(shop(0)).run().forecast("shop0").values();
    ForecastResult result =
        request(shop(0))
            .withLifecycle(
                List.of(
                    Lifecycle.of("small").withReplaces("shop0").withShare(0.25).withStart(day(4)),
                    Lifecycle.of("large")
                        .withReplaces("shop0")
                        .withShare(0.75)
                        .withStart(day(4))
                        .withEnd(day(9))))
            .run();

    assertThat(result.forecast("shop0").values())
        .containsExactly(Vectors.of(AHEAD, t -> t < 4 ? whole[t] : 0));
    assertThat(result.forecast("small").values())
        .containsExactly(Vectors.of(AHEAD, t -> t < 4 ? 0 : whole[t] / 4), within(1e-9));
    assertThat(result.forecast("large").upper(80)).endsWith(0, 0, 0, 0).startsWith(0, 0, 0, 0);
  }

  @Test
  void aNewItemHasTheShapeOfItsLikeUnderItsOwnPlanAndAWideInterval() {
    double[] onlyLast = Vectors.of(AHEAD, t -> t == AHEAD - 1 ? 1 : 0);
    Series planned =
        Series.of("new", Shops.START.plusDays(DAYS), "daily", Vectors.filled(AHEAD, Double.NaN))
            .withKnown("promo", onlyLast);
    ForecastResult result =
        request(shop(0), planned)
            .withLifecycle(
                List.of(Lifecycle.of("new").withLike("shop0").withShare(2).withStart(day(1))))
            .run();

    Forecast made = result.forecast("new");
    assertThat(made.values())
        .containsExactly(
            Vectors.of(
                AHEAD, t -> t == 0 ? 0 : 200 * (t % 7 == 5 ? 1.3 : 1) * (1 + 0.5 * onlyLast[t])),
            within(12.0));
    assertThat(made.upper(80)[0]).isZero();
    assertThat(width(made)).isGreaterThan(1);
    assertThat(made.concerns()).containsExactly("new, so it borrows from \"shop0\"");
    assertThat(result.forecast("shop0").upper(80))
        .isEqualTo(request(shop(0)).run().forecast("shop0").upper(80));
  }

  @Test
  void itFindsItsPeersByTheirLabelsAndItsOwnValuesTakeOver() {
    List<Series> others =
        Indices.map(6, number -> shop(number).withStatic("size", number < 3 ? "small" : "large"));
    double earlierWidth = Double.MAX_VALUE;
    for (int age : new int[] {0, 7, 150}) {
      Series own =
          age == 0
              ? Series.of("new", Shops.START.plusDays(DAYS), "daily", Double.NaN)
              : part("new", 9, DAYS - age, DAYS, 1);
      Forecast made =
          request(
                  Stream.concat(others.stream(), Stream.of(own.withStatic("size", "large")))
                      .toArray(Series[]::new))
              .withLifecycle(List.of(Lifecycle.of("new")))
              .run()
              .forecast("new");

      assertThat(made.values()[0])
          .as("at %d days", age)
          .isCloseTo(age == 0 ? 300 : 550, withinPercentage(age == 0 ? 10 : 4));
      assertThat(width(made)).isLessThan(earlierWidth);
      earlierWidth = width(made);
    }
  }

  @Test
  void aSavedModelKeepsItsLifecycleAndServesALaterOne() {
    List<Series> data =
        List.of(part("old", 0, 0, DAYS - 5, 1), part("next", 0, DAYS - 5, DAYS, 1), shop(1));
    List<Lifecycle> rows =
        List.of(Lifecycle.of("next").withReplaces("old"), Lifecycle.of("new").withLike("next"));
    ForecastResult trained =
        request(data.toArray(Series[]::new)).withLifecycle(rows).withModel().run();
    assertThat(
            Jobs.csvOf(PredictRequest.of(trained.model().orElseThrow(), data).withLevels(80).run()))
        .isEqualTo(Jobs.csvOf(trained));

    ForecastResult before = request(part("old", 0, 0, DAYS, 1), shop(1)).withModel().run();
    assertThat(
            PredictRequest.of(before.model().orElseThrow(), data)
                .withLifecycle(rows)
                .run()
                .forecast("next")
                .values())
        .isEqualTo(before.forecast("old").values());
  }

  @Test
  void aHierarchyAddsUpWithItsNewItemsAndOverridesAndSoDoItsPaths() {
    ForecastResult result =
        request(shop(0).withId("north/a"), shop(1).withId("north/b"), shop(2).withId("south/c"))
            .withHierarchy("region/shop")
            .withPaths(400)
            .withLifecycle(
                List.of(
                    Lifecycle.of("west/d").withLike("south/c").withStart(day(2)),
                    Lifecycle.of("north/a").withEnd(day(6))))
            .withOverrides(List.of(ForecastOverride.set("*/*", day(0), day(1), 1_000)))
            .run();

    assertThat(result.forecast("*/*").values()[0] + result.forecast("*/*").values()[1])
        .isCloseTo(1_000, within(1e-9));
    assertThat(result.forecast("west/*").values())
        .isEqualTo(result.forecast("west/d").values())
        .startsWith(0, 0);
    List<String> bottoms = List.of("north/a", "north/b", "south/c", "west/d");
    for (Function<String, double[]> figures :
        List.<Function<String, double[]>>of(
            id -> result.forecast(id).values(),
            id -> result.forecast(id).statistical(),
            id -> result.paths(id)[17])) {
      assertThat(figures.apply("*/*"))
          .containsExactly(
              Vectors.of(
                  AHEAD, t -> bottoms.stream().mapToDouble(id -> figures.apply(id)[t]).sum()),
              within(1e-6));
    }
    for (Forecast one : result.forecasts()) {
      double[] last = Vectors.column(result.paths(one.id()), AHEAD - 1);
      double width = one.upper(80)[AHEAD - 1] - one.lower(80)[AHEAD - 1];
      assertThat(Moments.quantile(last, 0.9))
          .as(one.id())
          .isCloseTo(one.upper(80)[AHEAD - 1], within(0.2 * width));
    }
  }

  @Test
  void aLifecycleThatCannotBeIsRefusedWithTheFix() {
    Map.of(
            "Did you mean \"shop1\"", List.of(Lifecycle.of("new").withLike("shop11")),
            "For a new item, give like", List.of(Lifecycle.of("shp0").withEnd(day(1))),
            "in a circle, through \"shop0\", \"shop1\"",
                List.of(
                    Lifecycle.of("shop0").withReplaces("shop1"),
                    Lifecycle.of("shop1").withReplaces("shop0")),
            "Give each series one row", List.of(Lifecycle.of("shop0"), Lifecycle.of("shop0")),
            "no values for a successor",
                List.of(Lifecycle.of("a").withLike("shop0"), Lifecycle.of("b").withReplaces("a")),
            "no time of this series", List.of(Lifecycle.of("shop0").withEnd("12")))
        .forEach(
            (words, rows) ->
                assertThatThrownBy(() -> request(shop(0), shop(1)).withLifecycle(rows).run())
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining(words));
  }
}
