package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.job.EvaluateRequest;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.PredictRequest;
import io.swarmcast.job.SavedModel;
import io.swarmcast.series.Event;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
class CovariatesTest extends EngineFixture {
  private static final int END = Shops.DAYS + Shops.HORIZON;

  private static List<Series> shops(IntFunction<Series> shop) {
    return IntStream.range(0, 3).mapToObj(shop).toList();
  }

  private static Series promoted(int shop) {
    return Shops.plain(shop).withKnown("promo", Shops.promotions(shop));
  }

  private static ForecastRequest request(List<Series> series) {
    return ForecastRequest.of(series, Shops.HORIZON).withSettings(Shops.quick());
  }

  private static ForecastResult run(ForecastRequest request) {
    ForecastResult result = swarmcast.submit(request).await();
    assertThat(result.failures()).isEmpty();
    return result;
  }

  /** Against the truth without its noise, as a share of it. */
  private static double error(ForecastResult result) {
    return IntStream.range(0, 3)
        .boxed()
        .flatMapToDouble(
            shop ->
                IntStream.range(0, Shops.HORIZON)
                    .mapToDouble(
                        step ->
                            Math.abs(
                                result.forecast("shop" + shop).values()[step]
                                        / Shops.expected(shop)[Shops.DAYS + step]
                                    - 1)))
        .average()
        .orElseThrow();
  }

  private static String notes(ForecastResult result) {
    return String.join("\n", Jobs.output(result).summary().notes());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "auto",
        "trees",
        "quantile-net",
        "iterated",
        "direct",
        "dirrec",
        "mimo",
        "pso-mismo"
      })
  void aPlannedPromotionIsForecast(String method) {
    assertThat(error(run(request(shops(CovariatesTest::promoted)).withMethod(method))))
        .isLessThan(0.04);
  }

  @Test
  void aMethodThatIgnoresCovariatesSaysSo() {
    ForecastResult result = run(request(shops(CovariatesTest::promoted)).withMethod("ets"));
    assertThat(error(result)).isGreaterThan(0.08);
    assertThat(notes(result)).contains("ets ignores covariates");
  }

  @Test
  void noiseAndAConstantAreLeftOutAndNamed() {
    ForecastResult clean = run(request(shops(CovariatesTest::promoted)));
    ForecastResult cluttered =
        run(
            request(
                shops(
                    shop ->
                        promoted(shop)
                            .withKnown("noise", Samples.noise(END, shop))
                            .withKnown("flat", Vectors.filled(END, 3))
                            .withPast("gossip", Samples.noise(Shops.DAYS, 9 + shop)))));
    // The regression tries them before it drops them, which moves the last digits of the rest.
    for (Forecast one : clean.forecasts()) {
      assertThat(cluttered.forecast(one.id()).values())
          .containsExactly(one.values(), within(0.003 * Moments.mean(one.values())));
    }
    assertThat(notes(cluttered))
        .contains("\"noise\": no effect", "\"gossip\": no effect", "\"flat\": it never varies")
        .doesNotContain("from \"promo\"");
  }

  @Test
  void aGapIsNotReadAsZeroAndALateStartStillHelps() {
    // A price of 0 would stand for five times the promotion.
    ForecastResult result =
        run(
            request(
                shops(
                    shop -> {
                      double[] price =
                          DoubleStream.of(Shops.promotions(shop)).map(on -> 10 - 2 * on).toArray();
                      Arrays.fill(price, 0, 100, Double.NaN);
                      price[Shops.DAYS + 8] = Double.NaN;
                      return Shops.plain(shop).withKnown("price", price);
                    })));
    assertThat(result.forecast("shop0").values()[8]).isBetween(95.0, 118.0);
    assertThat(result.forecast("shop0").values()[3]).isGreaterThan(135);
    assertThat(notes(result)).contains("\"price\" has 303 unknown values");
  }

  @Test
  void aCategoryOrAnEventThatWasNeverSeenIsNeutral() {
    Function<String, List<Series>> labelled =
        odd ->
            shops(
                shop ->
                    Shops.plain(shop)
                        .withKnown(
                            "offer",
                            IntStream.range(0, END)
                                .mapToObj(
                                    t ->
                                        t == Shops.DAYS + 8
                                            ? odd
                                            : Shops.promotions(shop)[t] == 1 ? "flyer" : "none")
                                .toList()));
    ForecastResult unseen =
        run(
            request(
                labelled.apply("radio").stream()
                    .map(
                        one ->
                            one.withEvents(
                                List.of(Event.on("fair", Shops.START.plusDays(Shops.DAYS + 1)))))
                    .toList()));
    assertThat(Jobs.csvOf(unseen)).isEqualTo(Jobs.csvOf(run(request(labelled.apply("")))));
    assertThat(unseen.forecast("shop0").values()[3]).isGreaterThan(135);
    assertThat(notes(unseen))
        .contains("Never seen before", "\"radio\" in \"offer\"", "the event \"fair\"");
  }

  @Test
  void aPastCovariateThatLeadsHelpsAndNeverCrossesTheCutoff() {
    double[] visits = Samples.noise(600, 1);
    double[] noise = Samples.noise(600, 2);
    Series sales =
        Series.of(
            "a",
            Shops.START,
            "daily",
            IntStream.range(0, 600)
                .mapToDouble(t -> 100 + (t < 3 ? 0 : 10 * visits[t - 3]) + noise[t])
                .toArray());
    Function<Series, Evaluation> backtest =
        series ->
            swarmcast
                .submit(
                    EvaluateRequest.of(List.of(series), 5, List.of("trees"))
                        .withSettings(Shops.quick().with("evaluate.test-fraction", 0.1)))
                .await();
    Evaluation honest = backtest.apply(sales.withPast("visits", visits));
    assertThat(honest.comparison().mean(Measure.RMSE, 0, 2)).isLessThan(5);
    assertThat(honest.comparison().mean(Measure.RMSE, 0, 3))
        .as("the step whose cause lies after the cutoff")
        .isGreaterThan(7);
    double[] altered = visits.clone();
    Arrays.fill(altered, 540, 600, 50);
    Function<Evaluation, double[]> first =
        evaluation ->
            evaluation
                .tested()
                .get(0)
                .latest()
                .result()
                .first()
                .fit()
                .predictions()
                .get(0)
                .values();
    assertThat(first.apply(backtest.apply(sales.withPast("visits", altered))))
        .isEqualTo(first.apply(honest));
  }

  @Test
  void aStaticCovariateTellsAYoungSeriesWhatItsKindDoes() {
    List<Series> series =
        IntStream.range(0, 12)
            .mapToObj(
                i -> {
                  int length = i < 2 ? 12 : 120;
                  double[] promo =
                      IntStream.range(0, length + 1)
                          .mapToDouble(
                              t ->
                                  t == length || (i >= 2 && new Seed(i).with(t).rng().chance(0.2))
                                      ? 1
                                      : 0)
                          .toArray();
                  double[] noise = Samples.noise(length, Math.max(1, i));
                  return Series.of(
                          "s" + i,
                          IntStream.range(0, length)
                              .mapToDouble(
                                  t -> 100 + 3 * noise[t] + promo[t] * (i % 2 == 0 ? 12 : 4))
                              .toArray())
                      .withKnown("promo", promo)
                      .withStatic("kind", i % 2 == 0 ? "keen" : "calm");
                })
            .toList();
    ForecastResult result =
        run(ForecastRequest.of(series, 1).withMethod("trees").with("season", 1));
    // The two have the same values, so only their kind can part them.
    assertThat(result.forecast("s0").values()[0])
        .isGreaterThan(result.forecast("s1").values()[0] + 1);
  }

  @Test
  void effectsSumToTheForecastAndASavedModelAnswersAWhatIf(@TempDir Path folder)
      throws IOException {
    ForecastResult result =
        run(
            request(shops(CovariatesTest::promoted))
                .with("explain", true)
                .with("keep-model", true));
    Forecast planned = result.forecast("shop0");
    double[] lift = planned.effects().get("promo");
    assertThat(lift[3]).isCloseTo(50, within(8.0));
    assertThat(lift[10]).isCloseTo(0, within(2.0));
    assertThat(
            IntStream.range(0, Shops.HORIZON)
                .mapToDouble(step -> planned.baseline()[step] + lift[step])
                .toArray())
        .containsExactly(planned.values(), within(1e-9));

    result.model().orElseThrow().write(folder.resolve("model"));
    SavedModel model = SavedModel.read(folder.resolve("model"));
    Function<Series, double[]> predicted =
        series ->
            swarmcast
                .submit(PredictRequest.of(model, List.of(series)))
                .await()
                .forecast("shop0")
                .values();
    assertThat(predicted.apply(promoted(0))).isEqualTo(planned.values());
    assertThat(
            predicted.apply(
                Shops.plain(0)
                    .withKnown(
                        "promo",
                        Arrays.copyOf(Arrays.copyOf(Shops.promotions(0), Shops.DAYS), END))))
        .isEqualTo(planned.baseline());
    assertThatThrownBy(() -> predicted.apply(Shops.plain(0)))
        .hasMessageContaining("known covariate \"promo\"");
  }

  @Test
  void oneThreadWithoutSimdAndAnotherOrderGiveTheSameBits() {
    ForecastRequest request = request(shops(CovariatesTest::promoted)).with("quantiles", 0.9);
    double[] expected = run(request).forecast("shop1").quantile(0.9);
    try (Swarmcast plain =
        Swarmcast.start(
            Settings.defaults().with("engine.threads", 1).with("engine.kernels", "scalar"))) {
      assertThat(
              plain
                  .submit(request(shops(shop -> promoted(2 - shop))).with("quantiles", 0.9))
                  .await()
                  .forecast("shop1")
                  .quantile(0.9))
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({"daily,1,2024-04-28", "weekly,7,2024-04-29"})
  void aMovingHolidayIsForecastOnItsOwnDate(String frequency, int days, LocalDate end) {
    LocalDate start = end.minusWeeks(5 * 52);
    List<LocalDate> whitMondays =
        Stream.of(
                "2019-06-10", "2020-06-01", "2021-05-24", "2022-06-06", "2023-05-29", "2024-05-20")
            .map(LocalDate::parse)
            .toList();
    double[] noise = Samples.noise(5 * 364 / days, 1);
    Series series =
        Series.of(
            "a",
            start,
            frequency,
            IntStream.range(0, noise.length)
                .mapToDouble(
                    t ->
                        3 * noise[t]
                            + (whitMondays.contains(start.plusDays((long) t * days)) ? 300 : 100))
                .toArray());
    Forecast forecast =
        run(ForecastRequest.of(series, 49 / days)
                .withSettings(Shops.quick().with("holidays", "DE-BY")))
            .forecast("a");
    int holiday = forecast.times().indexOf("2024-05-20");
    assertThat(forecast.values()[holiday]).isGreaterThan(220);
    assertThat(forecast.values()[holiday + 7 / days]).isLessThan(130);
  }

  @ParameterizedTest
  @ValueSource(strings = {"daily", "business-days"})
  void aFixedDateKeepsItsPeakAcrossALeapDayWithoutBeingNamed(String frequency) {
    Timeline timeline = Series.of("a", LocalDate.of(2021, 1, 4), frequency, 1).timeline();
    int length =
        (int)
            IntStream.range(0, 2_000)
                .filter(t -> timeline.label(t).compareTo("2024-03-04") < 0)
                .count();
    double[] noise = Samples.noise(length, 3);
    Series series =
        Series.of(
            "a",
            timeline,
            IntStream.range(0, length)
                .mapToDouble(t -> 2 * noise[t] + (timeline.label(t).endsWith("-03-15") ? 400 : 100))
                .toArray());
    Forecast forecast =
        run(ForecastRequest.of(series, 14).withSettings(Shops.quick())).forecast("a");
    int peak = forecast.times().indexOf("2024-03-15");
    assertThat(forecast.values()[peak]).isGreaterThan(280);
    assertThat(forecast.values()[peak - 1]).isLessThan(130);
  }

  @Test
  void aBacktestSaysThatKnownCovariatesWereGivenTheirTrueValues() {
    Evaluation evaluation =
        swarmcast
            .submit(
                EvaluateRequest.of(shops(CovariatesTest::promoted), 14, List.of("mimo", "theta")))
            .await();
    assertThat(evaluation.mean("mimo", Measure.MASE))
        .isLessThan(0.5 * evaluation.mean("theta", Measure.MASE));
    assertThat(String.join("\n", Jobs.output(evaluation).summary().notes()))
        .contains("given their true values", "theta ignores covariates")
        .doesNotContain("mimo ignores");
  }
}
