package io.swarmcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Jobs;
import io.swarmcast.Samples;
import io.swarmcast.io.write.SeriesCsv;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.PredictRequest;
import io.swarmcast.job.SavedModel;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Backtests that follow a real process: a first cutoff, fits that serve several windows, variants,
 * and other rankings.
 */
class BacktestProcessTest {
  @TempDir Path folder;

  private Cli evaluate(List<Series> series, String flags) {
    return Cli.withInput(
        new SeriesCsv(series).asString(),
        false,
        Stream.concat(
                Stream.of("evaluate", "-", "--output", folder), Stream.of(flags.split(" ", -1)))
            .toArray());
  }

  private List<String> column(String file, String name, String rowStart) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve(file));
    int at = List.of(lines.get(0).split(",", -1)).indexOf(name);
    return lines.stream()
        .skip(1)
        .filter(line -> line.startsWith(rowStart))
        .map(line -> line.split(",", -1)[at])
        .toList();
  }

  private static Series days(String id, int day, int length) {
    return Series.of(id, LocalDate.of(2024, 1, day), "daily", Samples.seasonal(length, 7, day));
  }

  @Test
  void windowsRunForwardFromTheFirstCutoffOnTheSameDatesForAllSeries() throws IOException {
    List<Series> series = List.of(days("long", 1, 31), days("ended", 1, 22), days("late", 13, 19));
    Cli run = evaluate(series, "--horizon 5 --methods naive --first-cutoff 2024-01-10");
    assertThat(column("forecasts.csv", "cutoff", "long").stream().distinct())
        .containsExactly("2024-01-10", "2024-01-15", "2024-01-20", "2024-01-25");
    assertThat(column("forecasts.csv", "cutoff", "ended").stream().distinct())
        .containsExactly("2024-01-10", "2024-01-15");
    assertThat(column("forecasts.csv", "cutoff", "late").stream().distinct())
        .containsExactly("2024-01-15", "2024-01-20", "2024-01-25");
    assertThat(run.err()).contains("too short: 1 window.");
    evaluate(
            series,
            "--horizon 5 --methods naive --first-cutoff 2024-01-10T18:00 --windows 2 --step 7")
        .succeeded();
    assertThat(column("forecasts.csv", "cutoff", "long").stream().distinct())
        .containsExactly("2024-01-10", "2024-01-17");
    evaluate(
            List.of(Series.of("index", Samples.noise(20, 1))),
            "--horizon 4 --methods naive --first-cutoff 9")
        .succeeded();
    assertThat(column("forecasts.csv", "cutoff", "").stream().distinct())
        .containsExactly("9", "13");
    evaluate(series, "--horizon 5 --first-cutoff 2024-01-30")
        .failedWith(2, "2024-01-30", "another cutoff");
    evaluate(series, "--horizon 5 --first-cutoff 12").failedWith(2, "times such as 2024-01-01");
    evaluate(series, "--horizon 5 --first-cutoff March")
        .failedWith(2, "--first-cutoff", "2024-03-31");
    evaluate(series, "--horizon 5 --refit-every 2 --test-fraction 0.3")
        .failedWith(2, "either this or a test fraction");
  }

  @Test
  void aFitServesItsWindowsJustAsItsSavedModelWould() throws IOException {
    Series sales = Jobs.series(1, 90, 1).get(0);
    evaluate(List.of(sales), "--horizon 3 --methods mimo --windows 5 --refit-every 2").succeeded();
    List<Double> expected = new ArrayList<>();
    for (int window = 0; window < 5; window++) {
      SavedModel model =
          ForecastRequest.of(sales.head(75 + 3 * (window / 2 * 2)), 3)
              .withMethod("mimo")
              .with("keep-model", true)
              .run()
              .model()
              .orElseThrow();
      DoubleStream.of(
              PredictRequest.of(model, List.of(sales.head(75 + 3 * window)))
                  .run()
                  .forecasts()
                  .get(0)
                  .values())
          .forEach(expected::add);
    }
    assertThat(column("forecasts.csv", "mimo", "").stream().map(Double::valueOf))
        .containsExactlyElementsOf(expected);
  }

  @Test
  void aVariantIsTheMethodUnderItsOwnSettings() throws IOException {
    List<Series> series = Jobs.series(2, 60, 1);
    evaluate(series, "--horizon 3 --methods mimo --set fnn.hidden-units=1,2 --set lags.count=3")
        .succeeded();
    List<String> alone = column("forecasts.csv", "mimo", "");
    evaluate(series, "--horizon 3 --methods mimo,small=mimo[fnn.hidden-units=1,2,lags.count=3]")
        .succeeded();
    assertThat(column("forecasts.csv", "small", ""))
        .isEqualTo(alone)
        .isNotEqualTo(column("forecasts.csv", "mimo", ""));
    assertThat(column("summary.csv", "method", "")).containsExactly("mimo", "small");
    evaluate(series, "--horizon 3 --methods mimo,mimo").failedWith(2, "only once", "small=mimo[");
    evaluate(series, "--horizon 3 --methods a=mimo[lags.cont=3]")
        .failedWith(2, "Did you mean lags.count");
    evaluate(series, "--horizon 3 --methods a=theta[lags.count=0]")
        .failedWith(2, "lags.count cannot be");
    evaluate(series, "--horizon 3 --methods a=mimo[treat.shock=false]")
        .failedWith(2, "share treat.shock");
    evaluate(series, "--horizon 3 --methods a=mimo[service.port=1]").failedWith(2, "service.port");
    evaluate(series, "--horizon 3 --methods y=mimo").failedWith(2, "label");
    evaluate(series, "--horizon 3 --methods seasonal-naive=mimo").failedWith(2, "label");
    evaluate(series, "--horizon 3 --methods a=mimo[lags.count=3").failedWith(2, "cannot be read");
  }

  @Test
  void whereSmapeCrownsALoserThatIsSaidAndWapeRanksOtherwise() throws IOException {
    // Zero is right on four days of five, and misses all that sells. The last cycle is near on
    // every day.
    List<Series> series =
        Indices.map(
            4,
            at -> Series.of("s" + at, 2, 1, 1, 28, 1, 0, 1, 1, 30 + at, 1, 0, 0, 0, 31 + at, 0, 0));
    String flags = "--horizon 5 --season 5 --methods naive,seasonal-naive";
    assertThat(evaluate(series, flags).succeeded())
        .contains(
            "\nnaive has the lowest sMAPE",
            "The measures disagree: seasonal-naive has the lowest MASE, RMSE, WAPE",
            "--measure wape");
    assertThat(column("summary.csv", "rank", "")).containsExactly("1", "2");
    assertThat(evaluate(series, flags + " --measure wape").succeeded())
        .contains("seasonal-naive has the lowest WAPE");
    assertThat(column("summary.csv", "rank", "")).containsExactly("2", "1");
    assertThat(column("tests.csv", "measure", "friedman")).contains("wape");
    assertThat(
            evaluate(
                    Jobs.series(3, 60, 1),
                    "--horizon 12 --methods naive,ets --quantiles 0.1,0.9 --measure sql")
                .succeeded())
        .contains("ets has the lowest SQL")
        .doesNotContain("disagree");
    evaluate(series, flags + " --measure wql").failedWith(2, "--quantiles");
    evaluate(series, flags + " --measure mae").failedWith(2, "wape, wql, sql");
  }
}
