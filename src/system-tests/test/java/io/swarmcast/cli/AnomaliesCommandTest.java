package io.swarmcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Jobs;
import io.swarmcast.anomaly.Anomaly;
import io.swarmcast.core.Settings;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.job.AnomalyRequest;
import io.swarmcast.job.AnomalyResult;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.SavedModel;
import io.swarmcast.series.Series;
import io.swarmcast.service.Sales;
import io.swarmcast.stats.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnomaliesCommandTest {
  @TempDir Path folder;

  private Path model(String method) {
    Path model = folder.resolve("model.json");
    Jobs.forecast(
        Sales.withPlan(0, 300, 307, "a", "b"),
        "--horizon",
        7,
        "--method",
        method,
        "--known",
        "promo",
        "--save-model",
        model);
    return model;
  }

  private static String sales(IntToDoubleFunction factorOfA, String... ids) {
    return Sales.table(
        "unique_id,ds,y,promo",
        0,
        340,
        (id, day) ->
            Sales.value(id, day) * (id.equals("a") ? factorOfA.applyAsDouble(day) : 1)
                + ","
                + Sales.promo(day),
        ids);
  }

  private static List<String> found(Cli run) {
    return run.out()
        .lines()
        .skip(1)
        .map(line -> line.substring(0, "a,2023-01-01".length()))
        .toList();
  }

  @Test
  void aSpikeAndADropAreOneAlertEachAndAPromotionIsNone() throws IOException {
    Path page = folder.resolve("page.html");
    Cli run =
        Cli.withInput(
            sales(day -> day == 310 ? 3 : day == 325 ? 0.2 : 1, "a", "b", "unknown"),
            false,
            "anomalies",
            model("auto"),
            "-",
            "--report",
            page);

    assertThat(run.out()).startsWith("unique_id,ds,y,expected,lo,hi,score\n");
    assertThat(found(run)).containsExactly("a," + Sales.day(310), "a," + Sales.day(325));
    assertThat(
            run.out().lines().skip(1).map(line -> Double.parseDouble(line.replaceAll(".*,", ""))))
        .satisfiesExactly(
            high -> assertThat(high).isGreaterThan(1), low -> assertThat(low).isLessThan(-1));
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("2 of the 80 values", "unknown", "not trained on it");
    assertThat(Files.readString(page)).contains(Sales.day(310), "<svg");
  }

  @Test
  void aNewLevelRaisesAFewAlertsAndIsThenFollowed() {
    Cli run =
        Cli.withInput(
            sales(day -> day >= 310 ? 3 : 1, "a"), false, "anomalies", model("auto"), "-");

    assertThat(found(run)).startsWith("a," + Sales.day(310)).hasSizeBetween(3, 6);
  }

  @Test
  void aLongHistoryIsScreenedFromItsLatestValuesEvenAcrossALongerGap() {
    Random random = new Random(1);
    double[] values =
        Vectors.of(6_100, t -> t >= 3_050 && t < 6_000 ? Double.NaN : 100 + random.nextGaussian());
    values[3_020] = 300;
    values[6_090] = 20;
    SavedModel model =
        ForecastRequest.of(Series.of("a", Arrays.copyOf(values, 3_000)), 3)
            .withMethod("mimo")
            .withModel()
            .run()
            .model()
            .orElseThrow();

    AnomalyResult result = AnomalyRequest.of(model, List.of(Series.of("a", values))).run();

    assertThat(result.failures()).isEmpty();
    assertThat(result.anomalies()).extracting(Anomaly::value).startsWith(300.0).contains(20.0);
  }

  @Test
  void badCallsAreRefusedAndJavaFindsTheSame() {
    Path model = model("structural");
    String newer = sales(day -> day == 310 ? 3 : 1, "a");
    Cli.withInput(newer, false, "anomalies", model, "-", "--level", "80,95")
        .failedWith(2, "one percentage");
    Cli.withInput(newer, false, "anomalies", model, "-", "--level", "").failedWith(2, "--level");
    Cli.withInput(newer, false, "anomalies", model, "-", "--level", "100").failedWith(2, "99.99");
    assertThat(
            Cli.withInput(Sales.withPlan(0, 300, 300, "a"), false, "anomalies", model, "-").err())
        .contains("No value comes after");

    List<Series> series =
        new SeriesReader(Settings.defaults().with("input.known", "promo"))
            .read(newer.getBytes(UTF_8), "newer")
            .series();
    assertThat(AnomalyRequest.of(SavedModel.read(model), series).run().anomalies())
        .extracting(Anomaly::time)
        .containsExactly(Sales.day(310));
  }
}
