package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.core.Settings;
import io.swarmcast.job.EvaluateRequest;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.PredictRequest;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Measure;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code request.run()} gives what the engine gives, to the bit. */
class CallersThreadTest {
  private static final Settings QUICK =
      Shops.quick().with("pso.iterations", 4).with("ga.generations", 4).with("engine.threads", 2);
  private static final List<Series> STORES =
      IntStream.range(0, 4)
          .mapToObj(
              i ->
                  Samples.monthly("s" + i, Samples.seasonal(96, 12, i))
                      .withStatic("region", "r" + i / 2)
                      .withStatic("store", "s" + i))
          .toList();
  private static Swarmcast engine;

  @BeforeAll
  static void start() {
    engine = Swarmcast.start(QUICK);
  }

  @AfterAll
  static void stop() {
    engine.close();
  }

  private static List<double[]> numbers(ForecastResult result) {
    assertThat(result.failures()).isEmpty();
    return result.forecasts().stream()
        .flatMap(one -> Stream.of(one.values(), one.lower(80), one.upper(80)))
        .toList();
  }

  private static String saved(ForecastResult result) throws IOException {
    StringWriter text = new StringWriter();
    result.model().orElseThrow().writeTo(text);
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"auto", "pso-mismo", "ga-mismo:lazy", "pso-mismo:fnn-pooled", "exact-mismo:ar"})
  void aForecastItsModelAndItsPrediction(String method) throws IOException {
    ForecastRequest request =
        ForecastRequest.of(STORES, 6)
            .withSettings(QUICK)
            .withMethod(method)
            .withLevels(80)
            .withModel();
    ForecastResult here = request.run();
    ForecastResult there = engine.submit(request).await();
    assertThat(numbers(here)).hasSize(12).containsExactlyElementsOf(numbers(there));
    assertThat(saved(here)).isEqualTo(saved(there));

    PredictRequest again = PredictRequest.of(here.model().orElseThrow(), STORES).withLevels(80);
    assertThat(numbers(again.run()))
        .containsExactlyElementsOf(numbers(engine.submit(again).await()));
  }

  @Test
  void aHierarchy() {
    ForecastRequest request =
        ForecastRequest.of(STORES, 6)
            .withSettings(QUICK)
            .withHierarchy("region/store")
            .withLevels(80);
    assertThat(numbers(request.run()))
        .hasSize(3 * 7)
        .containsExactlyElementsOf(numbers(engine.submit(request).await()));
  }

  @Test
  void aBacktest() {
    List<String> methods = List.of("auto", "pso-mismo");
    EvaluateRequest request =
        EvaluateRequest.of(STORES, 4, methods).withSettings(QUICK).withWindows(2);
    Evaluation here = request.run();
    Evaluation there = engine.submit(request).await();
    for (String method : methods) {
      assertThat(here.mean(method, Measure.MASE))
          .isPositive()
          .isEqualTo(there.mean(method, Measure.MASE));
    }
  }

  @Test
  void anInterruptCancelsIt() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(ForecastRequest.of(STORES, 6).withMethod("pso-mismo")::run)
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
