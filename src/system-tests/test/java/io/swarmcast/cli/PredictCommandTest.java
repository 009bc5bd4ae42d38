package io.swarmcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.Samples;
import io.swarmcast.io.write.SeriesCsv;
import io.swarmcast.series.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class PredictCommandTest {
  private static final Path FIXTURE = Path.of("src/system-tests/test/resources/model-v1");
  private static final Path MODEL = FIXTURE.resolve("auto.json");

  @TempDir Path folder;

  private static String monthly(String id, int firstMonth, double[] values) {
    return new SeriesCsv(
            List.of(
                Series.of(id, LocalDate.of(2010, 1, 1).plusMonths(firstMonth), "monthly", values)))
        .asString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "auto",
        "dirrec",
        "iterated",
        "seasonal-naive",
        "lazy-acf",
        "ncstar",
        "comparators",
        "per-output",
        "rate"
      })
  void aVersionOneFileStillGivesItsForecasts(String name) throws IOException {
    Cli run =
        Cli.run(
            "predict",
            FIXTURE.resolve(name + ".json"),
            FIXTURE.resolve("history.csv"),
            "--level",
            "80,95",
            "--quiet");
    assertThat(run).isEqualTo(new Cli(0, Files.readString(FIXTURE.resolve(name + ".csv")), ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "ets", "arima", "theta", "pso-mismo"})
  void newerDataIsFollowedFromWhereverItStarts(String method) {
    double[] all = Samples.seasonal(137, 12, 1);
    Path model = folder.resolve("model");
    assertThat(
            Cli.withInput(
                    monthly("a", 0, Arrays.copyOf(all, 100)),
                    false,
                    "forecast",
                    "-",
                    "--horizon",
                    6,
                    "--method",
                    method,
                    "--save-model",
                    model)
                .status())
        .isZero();
    Cli run =
        Cli.withInput(
            monthly("a", 65, Arrays.copyOfRange(all, 65, 131)),
            false,
            "predict",
            model,
            "-",
            "--level",
            90.5);
    assertThat(run.out())
        .startsWith("unique_id,ds,forecast,forecast-lo-90.5,forecast-hi-90.5\na,2020-12-01,");
    assertThat(
            run.out()
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[2]))
                .toArray())
        .containsExactly(Arrays.copyOfRange(all, 131, 137), within(7.0));
  }

  @Test
  void theSummaryOfSeveralSeriesAveragesTheMembers() {
    assertThat(Cli.run("predict", MODEL, FIXTURE.resolve("history.csv")).err())
        .contains(
            "on average 34% pooled, 9% local, 33% ets, 19% arima, 5% theta; days of the month");
  }

  @Test
  void aBadModelIsRefusedWithItsCause() throws IOException {
    String json = Files.readString(MODEL);
    Map<String, String> causes =
        Map.of(
            json.substring(0, json.length() / 2),
            "cut short",
            "",
            "not a Swarmcast model",
            "ds,y\n1,2\n",
            "not a Swarmcast model",
            json.replace("\"version\":1,", "\"version\":4,"),
            "version 4, and this Swarmcast reads up to version 3",
            json.replace("\"type\":\"ensemble\"", "\"type\":\"java.lang.Thread\""),
            "damaged");
    for (Map.Entry<String, String> bad : causes.entrySet()) {
      Cli run =
          Cli.run(
              "predict",
              Files.writeString(folder.resolve("bad"), bad.getKey()),
              FIXTURE.resolve("history.csv"));
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).hasLineCount(1).contains(bad.getValue());
    }
  }

  @Test
  void dataThatTheModelCannotServeIsNamed() throws IOException {
    assertThat(
            Cli.withInput(
                    "unique_id,ds,y\na,2020-01-01,1\na,2020-01-02,2\n",
                    false,
                    "predict",
                    MODEL,
                    "-")
                .err())
        .contains("its frequency is daily, but the model's is monthly");
    assertThat(
            Cli.withInput(monthly("a", 0, new double[] {1, 2}), false, "predict", MODEL, "-").err())
        .contains("needs a history of at least");
    assertThat(Cli.run("predict", MODEL, FIXTURE.resolve("history.csv"), "--horizon", 9).err())
        .contains("trained for 3");
    Cli mixed =
        Cli.withInput(
            Files.readString(FIXTURE.resolve("history.csv")) + "stranger,2020-01-01,1\n",
            false,
            "predict",
            MODEL,
            "-",
            "--quiet");
    assertThat(mixed.status()).isEqualTo(3);
    assertThat(mixed.err()).contains("\"stranger\": the model does not know it");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "direct"})
  void aVersionTwoFileStillGivesItsForecasts(String name) throws IOException {
    Path fixture = Path.of("src/system-tests/test/resources/model-v2");
    assertThat(
            Cli.run(
                "predict",
                fixture.resolve(name + ".json"),
                fixture.resolve("history.csv"),
                "--level",
                80,
                "--quantiles",
                0.3,
                "--quiet"))
        .isEqualTo(new Cli(0, Files.readString(fixture.resolve(name + ".csv")), ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"months", "days", "hours"})
  void aVersionThreeFileStillGivesItsForecasts(String name) throws IOException {
    Path fixture = Path.of("src/system-tests/test/resources/model-v3");
    assertThat(
            Cli.run(
                "predict",
                fixture.resolve(name + ".json"),
                fixture.resolve(name + "-history.csv"),
                "--level",
                80,
                "--quiet"))
        .isEqualTo(new Cli(0, Files.readString(fixture.resolve(name + ".csv")), ""));
  }
}
