package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.Settings;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.io.write.CsvOutput;
import io.swarmcast.job.EvaluateRequest;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.PredictRequest;
import io.swarmcast.job.Request;
import io.swarmcast.job.SavedModel;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.report.BacktestForecasts;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HierarchyTest extends EngineFixture {
  private static final LocalDate START = LocalDate.of(2018, 1, 1);

  private static Series monthly(String id, int from, int to) {
    Random random = new Random(id.hashCode());
    return Series.of(
        id,
        START.plusMonths(from),
        "monthly",
        IntStream.range(from, to)
            .mapToDouble(t -> 50 + t + 10 * (t % 12 / 6) + random.nextInt(20))
            .toArray());
  }

  private static <R> R run(Request<R> request) {
    return swarmcast.submit(request).await();
  }

  private static Series flat(String id, double value) {
    return Series.of(id, START, "monthly", Vectors.filled(48, value));
  }

  private static List<Series> shops(Series... more) {
    return Stream.concat(
            Stream.of("north/a/tea", "north/a/jam", "north/b/tea", "south/a/tea", "south/a/jam")
                .map(id -> monthly(id, 0, 48)),
            Stream.of(more))
        .toList();
  }

  private static ForecastRequest request(List<Series> series) {
    return ForecastRequest.of(series, 4).withMethod("theta").with("hierarchy", "region/shop*item");
  }

  private static void assertAddsUp(ForecastResult result) {
    for (Forecast sum : result.forecasts()) {
      List<Forecast> parts =
          result.forecasts().stream()
              .filter(
                  part ->
                      !part.keys().containsValue("*")
                          && sum.keys().entrySet().stream()
                              .allMatch(
                                  key ->
                                      key.getValue().equals("*")
                                          || key.getValue().equals(part.keys().get(key.getKey()))))
              .toList();
      assertThat(sum.values())
          .as(sum.id())
          .containsExactly(
              IntStream.range(0, sum.values().length)
                  .mapToDouble(
                      step ->
                          parts.stream()
                              .mapToDouble(part -> part.values()[step])
                              .reduce(0, Double::sum))
                  .toArray());
      assertThat(Moments.min(sum.values())).isNotNegative();
      assertThat(sum.times()).isEqualTo(result.forecasts().get(0).times());
    }
  }

  @ParameterizedTest
  @CsvSource({"auto,mint", "theta,mint", "theta,bottom-up", "theta,top-down"})
  void awkwardPartsAddUpWithOrderedQuantilesInAnyOrderOfTheSeries(String method, String rule) {
    List<Series> series =
        shops(
            flat("west/c/tea", 0),
            flat("west/c/jam", 0),
            flat("east/only/tea", 7),
            monthly("south/new/tea", 40, 48),
            monthly("south/closed/tea", 0, 30),
            monthly("south/late/tea", 0, 47));
    UnaryOperator<ForecastRequest> options =
        plain ->
            plain
                .withMethod(method)
                .with("reconcile", rule)
                .with("quantiles", "0.1,0.5,0.9")
                .with("level", 80);
    ForecastResult result = run(options.apply(request(series)));
    assertThat(result.failures()).isEmpty();
    assertAddsUp(result);
    assertThat(result.forecast("south/closed/tea").values()).containsOnly(0);
    assertThat(result.forecast("west/*/*").values()).containsOnly(0);
    assertThat(result.forecast("south/late/tea").values()[0]).isGreaterThan(70);
    assertThat(result.forecast("east/only/tea").values()[0])
        .isCloseTo(7, within(rule.equals("top-down") ? 1 : 1e-6));
    for (Forecast one : result.forecasts()) {
      IntStream.range(0, 4)
          .forEach(
              step -> {
                assertThat(
                        new double[] {
                          0,
                          one.quantile(0.1)[step],
                          one.quantile(0.5)[step],
                          one.quantile(0.9)[step]
                        })
                    .isSorted();
                assertThat(one.values()[step]).isBetween(one.lower(80)[step], one.upper(80)[step]);
              });
    }
    List<Series> shuffled = new ArrayList<>(series);
    Collections.shuffle(shuffled, new Random(1));
    assertThat(Jobs.csvOf(run(options.apply(request(shuffled))))).isEqualTo(Jobs.csvOf(result));
  }

  @Test
  void theTotalComesFirstAndKeysAreEscapedAndMayBeStaticCovariates() {
    List<Series> series =
        List.of(
            monthly("1", 0, 30).withStatic("brand", "A/B").withStatic("size", 2),
            monthly("2", 0, 30).withStatic("brand", "x*\\").withStatic("size", 2));
    ForecastResult result = run(request(series).with("hierarchy", "brand/size"));
    assertThat(result.forecasts())
        .extracting(Forecast::id)
        .containsExactly("*/*", "A\\/B/*", "x\\*\\\\/*", "A\\/B/2", "x\\*\\\\/2");
    assertThat(Jobs.csvOf(result))
        .startsWith("unique_id,ds,forecast,brand,size\n*/*,2020-07-01,")
        .endsWith(",x*\\,2\n");
  }

  @Test
  void aSumIsZeroBeforeAndAfterItsPartsAndFillsTheirGapsFromThePast() {
    double gap = Double.NaN;
    Hierarchy hierarchy =
        Hierarchy.of(
            List.of(
                Series.of("a", 100, 200, 300, gap, 500, 600)
                    .withKnown("price", 1, 1, 1, 1, 1, 1, 3),
                Series.of("b", 1, gap, 3, 4, 5, 6).withKnown("price", 2, 2, 2, 2, 2, 2, 5),
                Series.of("c", 10, 20)),
            1,
            Settings.defaults().with("hierarchy", "k"));
    Series total = hierarchy.series().get(0);
    assertThat(total.values()).containsExactly(111, 221, 303, gap, 505, 606);
    assertThat(total.covariates().named("price").orElseThrow().values())
        .containsExactly(1.5, 1.5, 1.5, 1.5, 1.5, 1.5, 4);
  }

  @Test
  void aFailedPartFailsItsSumsByNameAndTheRestAddUp() {
    ForecastResult result = run(request(shops(flat("north/c/jam", Double.NaN))));
    assertThat(result.failures())
        .extracting(SeriesFailure::id)
        .containsExactlyInAnyOrder(
            "*/*/*", "north/*/*", "*/*/jam", "north/c/*", "north/*/jam", "north/c/jam");
    assertThat(result.failures().get(0).reason()).contains("short of its part \"north/c/jam\"");
    assertAddsUp(result);
  }

  @Test
  void totalsAmongThePartsAreLeftOutOrRefusedByName() {
    double[] north = run(request(shops())).forecast("north/*/tea").history().values();
    ForecastResult result =
        run(request(shops(Series.of("north/Total/tea", START, "monthly", north))));
    assertThat(Jobs.csvOf(result)).isEqualTo(Jobs.csvOf(run(request(shops()))));
    assertThat(Jobs.output(result).summary().notes())
        .anyMatch(line -> line.contains("already totals") && line.contains("north/Total/tea"));
    ForecastRequest unnamed = request(shops(Series.of("north/north/tea", START, "monthly", north)));
    assertThatThrownBy(() -> run(unnamed))
        .hasMessageContainingAll("north/north/tea", "counted twice");
    assertThat(run(unnamed.with("find-totals", false)).forecast("north/north/tea").values())
        .hasSize(4);
    assertThatThrownBy(() -> run(request(shops(flat("Total/Total/Total", 5_000)))))
        .hasMessageContaining("name of a total");
  }

  @Test
  void mixedFrequenciesMissingKeysAndTooManySumsAreRefused() {
    assertThatThrownBy(
            () -> run(request(shops(Series.of("east/q/tea", START, "quarterly", 1, 2, 3)))))
        .hasMessageContainingAll("east/q/tea", "quarterly", "monthly");
    assertThatThrownBy(() -> run(request(shops(flat("nowhere", 1)))))
        .hasMessageContainingAll("nowhere", "region/shop/item");
    assertThatThrownBy(() -> run(request(shops()).with("limits.sums", 5)))
        .hasMessageContaining("limits.sums");
    assertThatThrownBy(() -> request(shops()).with("hierarchy", "a//b"))
        .hasMessageContaining("a//b");
    assertThatThrownBy(() -> run(ForecastRequest.of(shops(), 1).with("reconcile", "mint")))
        .hasMessageContaining("--hierarchy");
  }

  @Test
  void aSavedModelReconcilesAsTheForecastDidAndExplanationsStillSum(@TempDir Path folder)
      throws IOException {
    ForecastResult trained = run(request(shops()).with("keep-model", true).with("level", 80));
    trained.model().orElseThrow().write(folder.resolve("model"));
    PredictRequest predict =
        PredictRequest.of(SavedModel.read(folder.resolve("model")), shops()).with("level", 80);
    assertThat(Jobs.csvOf(run(predict))).isEqualTo(Jobs.csvOf(trained));
    Forecast total =
        run(predict.with("reconcile", "bottom-up").with("explain", true)).forecast("*/*/*");
    assertThat(total.values()[0])
        .isNotEqualTo(trained.forecast("*/*/*").values()[0])
        .isCloseTo(total.baseline()[0] + total.effects().get("reconciliation")[0], within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"evaluate.windows,3", "evaluate.test-fraction,0.2"})
  void aBacktestReconcilesEachOriginAndScoresEachLevel(String key, String value) {
    Evaluation evaluation =
        run(
            EvaluateRequest.of(shops(monthly("south/new/tea", 20, 48)), 4, List.of("theta"))
                .with("hierarchy", "region/shop*item")
                .with(key, value));
    assertThat(evaluation.levels())
        .containsExactly(
            "total", "region", "item", "region/shop", "region*item", "region/shop*item");
    assertThat(evaluation.mean("theta", Measure.SMAPE, "total"))
        .isLessThan(evaluation.mean("theta", Measure.SMAPE, "region/shop*item"));
    Map<String, Double> balance = new HashMap<>();
    CsvOutput.text(BacktestForecasts.table(evaluation))
        .asString()
        .lines()
        .skip(1)
        .map(line -> line.split(",", -1))
        .forEach(
            row ->
                balance.merge(
                    row[1] + row[2],
                    Double.parseDouble(row[5])
                        * (row[0].equals("*/*/*") ? -1 : row[0].contains("*") ? 0 : 1),
                    Double::sum));
    assertThat(balance.values())
        .hasSizeGreaterThanOrEqualTo(12)
        .allMatch(left -> Math.abs(left) < 1e-9);
  }
}
