package io.swarmcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Samples;
import io.swarmcast.io.write.SeriesCsv;
import io.swarmcast.report.JobOutput;
import io.swarmcast.series.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class EvaluateCommandTest {
  @TempDir Path folder;

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }

  private Cli evaluate(List<Series> series, String flags) {
    return Cli.withInput(
        new SeriesCsv(series).asString(),
        false,
        Stream.concat(
                Stream.of("evaluate", "-", "--output", folder), Stream.of(flags.split(" ", -1)))
            .toArray());
  }

  @Test
  void theMeasuresAreThoseWorkedOutByHand() throws IOException {
    Cli run =
        evaluate(
            List.of(Series.of("a", 1, 3, 5, 7, 0, 14)), "--horizon 2 --season 2 --methods naive");
    assertThat(lines("forecasts.csv"))
        .containsExactly("unique_id,ds,cutoff,repeat,y,naive", "a,5,4,1,0,7", "a,6,4,1,14,7");
    assertThat(lines("summary.csv"))
        .containsExactly(
            "method,smape,mape,mase,mase1,mse,rmse,rank,wape,bias",
            "naive," + (200 + 200.0 * 7 / 21) / 2 + ",50,1.75,3.5,49,7,1,100,0");
    assertThat(run.out()).contains("seasonal-naive (yardstick)", "too few");
    assertThat(run.err()).contains("MAPE leaves out 1 forecast of a zero");
  }

  @Test
  void windowsRepeatsAndAwkwardSeriesFillEveryTableWithFiniteFigures() throws IOException {
    List<Series> series =
        new ArrayList<>(
            IntStream.range(0, 5)
                .mapToObj(i -> Series.of("s" + i, Samples.seasonal(60, 12, i)))
                .toList());
    series.addAll(
        List.of(
            Series.of("zeros", new double[40]),
            Series.of("short", 1, 2, 3, 4, 5, 6, 7),
            Series.of(
                "=huge",
                DoubleStream.of(Samples.seasonal(60, 12, 9))
                    .map(value -> value * 1e300)
                    .toArray())));
    Cli run =
        evaluate(
            series,
            "--horizon 4 --windows 2 --step 3 --repeats 2 --methods recursive,pso-mismo,naive");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("too short: 1 window", "MASE of 1 series");
    assertThat(lines("forecasts.csv"))
        .hasSize(1 + (8 * 2 - 1) * 2 * 4)
        .startsWith("unique_id,ds,cutoff,repeat,y,recursive,pso-mismo,naive")
        .anyMatch(line -> line.startsWith("s0,54,53,2,"))
        .anyMatch(line -> line.startsWith("'=huge,"));
    assertThat(lines("by-step.csv")).hasSize(1 + 3 * 4);
    assertThat(lines("by-series.csv")).hasSize(1 + 8 * 3);
    assertThat(lines("search.csv")).hasSize(1 + 6 * 2 * 2 * 101);
    assertThat(lines("tests.csv"))
        .anyMatch(line -> line.startsWith("tukey,smape,4,"))
        .anyMatch(line -> line.startsWith("hochberg,mase,all,"));
    for (String file : JobOutput.backtestTables(false)) {
      assertThat(Files.readString(folder.resolve(file)) + run.out())
          .doesNotContain("NaN", "Infinity");
    }
  }

  @Test
  void aClearWinnerIsCalledSignificant() {
    Cli run =
        evaluate(
            IntStream.range(0, 12)
                .mapToObj(i -> Series.of("s" + i, Samples.seasonal(60, 12, i)))
                .toList(),
            "--horizon 6 --methods naive,seasonal-naive");
    assertThat(run.out())
        .contains("seasonal-naive has the lowest sMAPE, and its lead over naive is significant");
  }

  @Test
  void aBacktestThatWasCutShortSaysSoEvenWhenQuiet() {
    Cli run =
        evaluate(
            List.of(Series.of("a", Samples.seasonal(200, 12, 1))),
            "--horizon 12 --time-limit 1ms --quiet");
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("time limit");
  }

  @Test
  void impossibleBacktestsAreRefusedAndWriteNothing() {
    List<Series> series = List.of(Series.of("a", 1, 2, 3));
    assertThat(evaluate(series, "--horizon 3").err()).contains("no series is long enough");
    assertThat(evaluate(series, "--horizon 1 --windows 2 --test-fraction 0.2").err())
        .contains("not both");
    assertThat(evaluate(series, "--horizon 1 --preset bao").err()).contains("bao2013");
    assertThat(evaluate(series, "--horizon 1 --methods naive,naive").status()).isEqualTo(2);
    assertThat(folder).isEmptyDirectory();
  }
}
