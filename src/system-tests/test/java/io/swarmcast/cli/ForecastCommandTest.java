package io.swarmcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.job.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class ForecastCommandTest {
  @TempDir Path folder;

  @Test
  void writesDatedForecastsAndASummary() throws IOException {
    Path output = folder.resolve("out.csv");
    Cli run =
        Cli.run(
            "forecast",
            "datasets/air-passengers.csv",
            "--horizon",
            18,
            "--method",
            "pso-mismo",
            "--output",
            output);
    assertThat(run.status()).isZero();
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .contains("1 series, monthly, 144 steps", "logs", "season 12", "best partition")
        .doesNotContain("\r");
    List<String> lines = Files.readAllLines(output);
    assertThat(lines).hasSize(19).startsWith("unique_id,ds,forecast");
    assertThat(lines.get(7)).matches("passengers,1961-07-01,6[5-9]\\d\\.\\d+");
    assertThat(folder.toFile().list()).containsExactly("out.csv");
  }

  @Test
  void readsStandardInputAndKeepsIdsAsTextInTheirOrder() {
    Cli run =
        Cli.withInput(
            "unique_id,ds,y\n007,1,5\n\"=SUM(A1,2)\",1,-3\n007,2,6\n",
            false,
            "forecast",
            "-",
            "--horizon",
            1,
            "--method",
            "naive",
            "--quiet");
    assertThat(run)
        .isEqualTo(new Cli(0, "unique_id,ds,forecast\n007,3,6\n\"'=SUM(A1,2)\",2,-3\n", ""));
  }

  @Test
  void failedSeriesAreNamedEvenWhenQuiet() {
    Cli some =
        Cli.withInput(
            "unique_id,ds,y\na,1,5\nb,1,\n", false, "forecast", "-", "--horizon", 1, "--quiet");
    assertThat(some)
        .isEqualTo(
            new Cli(
                3,
                "unique_id,ds,forecast\na,2,5\n",
                "No result for series \"b\": it has no values.\n"));
    assertThat(
            Cli.withInput("unique_id,ds,y\nb,1,\n", false, "forecast", "-", "--horizon", 1)
                .status())
        .isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ds,y;1,5;2,6   | absent.csv --horizon 2                  | absent.csv: there is no such file
      ``             | - --horizon 2                           | standard input: the file is empty
      ds,y           | - --horizon 2                           | line 1: no row of numbers follows
      ds,y;1,5;2,six | - --horizon 2                           | line 3, column "y": "six" is not a finite number
      ds,y;1,five;2,6;3,7 | - --horizon 2                      | line 2, column "y": "five"
      ds,y;1,5       | - --horizon 0                           | horizon cannot be 0
      ds,y;1,5       | - --horizon soon                        | 'soon'
      ds,y;1,5       | -                                       | --horizon
      ds,y;1,5       | - --horizon 2 --metod naive             | Did you mean --method?
      ds,y;1,5       | - --horizn 2                            | '--horizn'. Did you mean --horizon?
      ds,y;1,5       | - --horizon 2 --colour                  | '--colour'. See swarmcast forecast --help
      ds,y;1,5       | - --horizon 2 --level 80 95             | 95: there is no such file. Write a list with commas
      ds,y;1,5       | - --horizon 2 --method ets,theta        | evaluate --methods
      ds,y;1,5       | - --horizon 2 --server http://127.0.0.1:1/v1/jobs | not a service's address
      ds,y;1,5       | - --horizon 2 --method fnn              | direct:fnn
      ds,y;1,5       | - --horizon 2 --threads 0               | --threads: engine.threads cannot be "0"
      ds,y;1,5       | - --horizon 2 --season x                | --season: season cannot be "x"
      ds,y;1,5       | - --horizon 2 --set pso.particle=3      | Did you mean pso.particles?
      ds,y;1,5       | - --horizon 2 --config absent.conf      | absent.conf
      ds,y;1,5       | - --horizon 2 --output absent/out.csv   | does not exist
      ds,y;1,5       | - pom.xml --horizon 2                   | standard input is read alone
      ds,y;1,5       | pom.xml --horizon 2 --output ./pom.xml  | this is the input
      """)
  void badInputIsRefusedInOneLine(String input, String arguments, String message) {
    Cli run =
        Cli.withInput(
            input.replace(';', '\n'), false, (Object[]) ("forecast " + arguments).split(" ", -1));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).contains(message);
  }

  @Test
  void anOrderOfDayAndMonthThatWasInferredIsSaid() {
    Cli run =
        Cli.withInput(
            "ds,y\n01/02/2020,1\n02/03/2020,2\n05/04/2020,3\n",
            false,
            "forecast",
            "-",
            "--horizon",
            1);
    assertThat(run.err())
        .contains("\"01/02/2020\" was read as 2020-02-01", "--date-format month-first");
  }

  @Test
  void helpShowsExamples() {
    assertThat(Cli.run("--help").out()).contains("Examples:", "forecast", "inspect");
    assertThat(Cli.run("forecast", "--help").out()).contains("Examples:", "--horizon", "--seed");
    assertThat(Cli.run("help", "forecast")).isEqualTo(Cli.run("forecast", "--help"));
  }

  @Test
  void aTerminalGetsABarWithTheTimeLeft() {
    assertThat(ProgressBar.line(new Progress(0.25, "forecasting", 25, 100), Duration.ofSeconds(30)))
        .isEqualTo("[######------------------]  25%  forecasting 25/100  1:30 left");
    assertThat(Cli.withInput("1\n2\n", true, "forecast", "-", "--horizon", 1).err())
        .startsWith("\r");
  }
}
