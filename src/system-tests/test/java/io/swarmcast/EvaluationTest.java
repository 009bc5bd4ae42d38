package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.backtest.SeriesBacktest;
import io.swarmcast.core.Settings;
import io.swarmcast.interval.Interval;
import io.swarmcast.interval.Prediction;
import io.swarmcast.job.EvaluateRequest;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Measure;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(300)
class EvaluationTest extends EngineFixture {
  private static final List<String> STRATEGIES =
      List.of(
          "iterated", "direct", "dirrec", "mimo", "mismo", "pso-mismo", "ga-mismo", "exact-mismo");

  private static Stream<SplitResult.Run> runs(Evaluation evaluation) {
    return evaluation.tested().stream()
        .flatMap(one -> one.windows().stream())
        .flatMap(window -> window.result().runs().get(0).stream());
  }

  @ParameterizedTest
  @CsvSource({"none,monthly", "none,index", "bao2013,monthly", "an2015,monthly"})
  void theValuesAfterACutoffChangeNoForecast(String preset, String calendar) {
    Settings settings =
        (preset.equals("none") ? Settings.defaults() : Settings.defaults().withPreset(preset))
            .with("evaluate.repeats", 1)
            .with("level", 80)
            .with("pooled.min-rows", 50)
            .with("tabular.min-values", 100)
            .with("trees.count", 20)
            .with("backprop.epochs", 20)
            .with("pso.iterations", 5)
            .with("ga.generations", 5);
    List<String> methods = new ArrayList<>(STRATEGIES);
    methods.addAll(
        List.of(
            "mimo:fnn-backprop",
            "pso-mismo:fnn-pooled",
            "auto",
            "trees",
            "quantile-net",
            "theta",
            "ets",
            "arima",
            "naive"));
    List<List<SplitResult.Run>> results = new ArrayList<>();
    for (double future : new double[] {100, -1e6}) {
      List<Series> series =
          IntStream.range(0, 3)
              .mapToObj(
                  i -> {
                    double[] values = Samples.seasonal(64, 12, i);
                    values[59] = Double.NaN; // Filling this from the other side would be a leak.
                    Arrays.fill(values, 60, 64, future);
                    return calendar.equals("index")
                        ? Series.of("s" + i, values)
                        : Series.of("s" + i, LocalDate.of(2000, 1, 1), calendar, values);
                  })
              .toList();
      Evaluation evaluation =
          swarmcast.submit(EvaluateRequest.of(series, 4, methods).withSettings(settings)).await();
      assertThat(evaluation.failures()).isEmpty();
      results.add(runs(evaluation).toList());
    }
    assertThat(results.get(0))
        .hasSize(3 * (methods.size() + 1))
        .allMatch(run -> run.summary().fallback() == null || calendar.equals("index"))
        .usingRecursiveComparison()
        .ignoringFields("fit.cost", "fit.summary", "fit.model")
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(results.get(1));
  }

  private static Series ending(int i, int month, double[] values) {
    return Series.of(
        "s" + i, LocalDate.of(2000, 1, 1).plusMonths(month - values.length), "monthly", values);
  }

  /** Series s0 to s6 end a year apart, and the last starts after the first cutoffs. */
  @ParameterizedTest
  @CsvSource({
    "evaluate.windows,1,4",
    "evaluate.windows,2,2",
    "evaluate.windows,1,1",
    "evaluate.test-fraction,0.1,3"
  })
  void nothingThatAnySeriesHasAfterACutoffChangesAForecast(String key, String value, int cutoffs) {
    int changedFrom = 100;
    List<List<SeriesBacktest>> results = new ArrayList<>();
    for (double factor : new double[] {1, 3}) {
      List<Series> series =
          IntStream.range(0, 7)
              .mapToObj(
                  i -> {
                    int end = 76 + 12 * i;
                    double[] values = Samples.seasonal(i == 6 ? 40 : 70, 12, i);
                    Arrays.setAll(
                        values,
                        t ->
                            values[t]
                                * (end - values.length + t >= changedFrom && t % 3 > 0
                                    ? factor
                                    : 1));
                    return ending(i, end, values);
                  })
              .toList();
      Evaluation evaluation =
          swarmcast
              .submit(
                  EvaluateRequest.of(
                          series, 4, List.of("auto", "trees", "mimo:fnn-pooled", "theta"))
                      .with(key, value)
                      .with("evaluate.shared-cutoffs", cutoffs)
                      .with("level", 80)
                      .with("pooled.min-rows", 30)
                      .with("tabular.min-values", 50)
                      .with("trees.count", 10)
                      .with("quantile-net.steps", 20))
              .await();
      assertThat(evaluation.failures()).isEmpty();
      results.add(evaluation.tested());
    }
    Function<SeriesBacktest, List<Interval>> intervals =
        one ->
            one.windows().stream()
                .flatMap(window -> window.result().runs().get(0).stream())
                .map(run -> run.distribution(0, false).interval(80))
                .toList();
    assertThat(results.get(0)).hasSize(7);
    for (int i = 0; i < 3; i++) {
      assertThat(intervals.apply(results.get(1).get(i)))
          .as("s" + i)
          .usingRecursiveComparison()
          .isEqualTo(intervals.apply(results.get(0).get(i)));
    }
    assertThat(intervals.apply(results.get(1).get(3)).get(0).upper())
        .isNotEqualTo(intervals.apply(results.get(0).get(3)).get(0).upper());
  }

  @Test
  void aSeriesThatEndsEarlyStillLearnsFromWhatTheOthersHadByThen() {
    Function<Integer, double[]> forecast =
        seed ->
            runs(swarmcast
                    .submit(
                        EvaluateRequest.of(
                                List.of(
                                    ending(0, 60, Samples.seasonal(60, 12, 0)),
                                    ending(1, 120, Samples.seasonal(120, 12, seed))),
                                4,
                                List.of("trees"))
                            .with("tabular.min-values", 20))
                    .await())
                .findFirst()
                .orElseThrow()
                .fit()
                .predictions()
                .get(0)
                .values();
    assertThat(forecast.apply(1)).isNotEqualTo(forecast.apply(2));
  }

  @Test
  void aRollingOriginSeesOnlyItsOwnPast() {
    double[] values = Samples.seasonal(100, 12, 1);
    Function<double[], double[][]> forecasts =
        all ->
            runs(
                    swarmcast
                        .submit(
                            EvaluateRequest.of(List.of(Series.of("a", all)), 3, List.of("auto"))
                                .with("evaluate.test-fraction", 0.2))
                        .await())
                .findFirst()
                .orElseThrow()
                .fit()
                .predictions()
                .stream()
                .map(Prediction::values)
                .toArray(double[][]::new);
    double[][] before = forecasts.apply(values);
    Arrays.fill(values, 90, 100, 0);
    double[][] after = forecasts.apply(values);
    assertThat(before).hasNumberOfRows(18);
    assertThat(Arrays.copyOf(after, 11)).isDeepEqualTo(Arrays.copyOf(before, 11));
    assertThat(after[14]).isNotEqualTo(before[14]);
  }

  @Test
  void everyStrategyBeatsTheYardstickAndNoSearchBeatsTheOptimum() {
    List<Series> series =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    Series.of(
                        "s" + i,
                        LocalDate.of(2000, 1, 1),
                        "monthly",
                        IntStream.range(0, 130)
                            .mapToDouble(t -> t + Samples.seasonal(130, 12, i)[t])
                            .toArray()))
            .toList();
    Evaluation evaluation = swarmcast.submit(EvaluateRequest.of(series, 7, STRATEGIES)).await();
    assertThat(STRATEGIES)
        .allSatisfy(
            method ->
                assertThat(evaluation.mean(method, Measure.SMAPE))
                    .as(method)
                    .isLessThan(0.5 * evaluation.mean(Evaluation.YARDSTICK, Measure.SMAPE)));
    for (SeriesBacktest one : evaluation.tested()) {
      List<SearchTrace> traces =
          one.latest().result().runs().get(0).stream()
              .map(run -> run.summary().search())
              .filter(Objects::nonNull)
              .toList();
      SearchTrace.Leader exact = traces.get(3).best();
      assertThat(traces).hasSize(4).allMatch(trace -> trace.best().fitness() >= exact.fitness());
      assertThat(traces.get(1).optimum()).isEqualTo(exact);
    }
  }

  @Test
  void aMethodIsChargedForSharedFitsAndIsTheSameAloneAsInCompany() {
    List<Series> series = List.of(Series.of("a", Samples.seasonal(80, 12, 1)));
    Evaluation alone = swarmcast.submit(EvaluateRequest.of(series, 6, List.of("ga-mismo"))).await();
    Evaluation second =
        swarmcast.submit(EvaluateRequest.of(series, 6, List.of("exact-mismo", "ga-mismo"))).await();
    assertThat(second.comparison().cost(1).tasks())
        .isEqualTo(alone.comparison().cost(0).tasks())
        .isGreaterThan(15);
    assertThat(second.mean("ga-mismo", Measure.MSE)).isEqualTo(alone.mean("ga-mismo", Measure.MSE));
  }

  @Test
  void aBlockSizeNeedNotDivideTheHorizon() {
    Forecast forecast =
        swarmcast
            .submit(
                ForecastRequest.of(Series.of("a", Samples.seasonal(80, 12, 1)), 7)
                    .withMethod("dirmo")
                    .with("mismo.block-size", 3))
            .await()
            .forecast("a");
    assertThat(forecast.summary().partition().orElseThrow().lengths()).containsExactly(3, 3, 1);
  }
}
