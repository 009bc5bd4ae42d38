package io.swarmcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.Jobs;
import io.swarmcast.io.location.Location;
import io.swarmcast.report.follow.ForecastReader;
import io.swarmcast.service.Sales;
import io.swarmcast.track.IssuedForecast;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrackCommandTest {
  private static final String ACTUALS = "unique_id,ds,y\na,1,10\na,2,20\na,3,10\na,4,20\na,5,40\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private List<Map<String, String>> table(String name) throws IOException {
    List<String[]> lines =
        Files.readAllLines(folder.resolve(name)).stream().map(line -> line.split(",", -1)).toList();
    return lines.stream()
        .skip(1)
        .map(
            row ->
                IntStream.range(0, lines.get(0).length)
                    .boxed()
                    .collect(Collectors.toMap(at -> lines.get(0)[at], at -> row[at])))
        .toList();
  }

  @Test
  void itsMeasuresAreThoseWorkedOutByHand() throws IOException {
    String header = "unique_id,ds,forecast-lo-80,forecast,forecast-hi-80\n";
    Path first = file("1.csv", header + "a,4,15,25,35\na,5,20,30,35\n");
    Path second = file("2.csv", header + "a,5,30,45,60\na,6,30,50,70\nb,5,1,2,3\n");

    Cli run =
        Cli.withInput(
            ACTUALS,
            false,
            "track",
            "-",
            second,
            first,
            "--season",
            2,
            "--output",
            folder.resolve("out"));

    assertThat(run.succeeded())
        .contains("20.0% of the actuals", "seasonal naive's 60.0%", "moved by 50.0%");
    assertThat(run.err()).contains("3 values of 2 forecasts", "No actuals have the id \"b\"");
    assertThat(table("out/summary.csv").get(0))
        .containsEntry("wape", "20")
        .containsEntry("bias", "0")
        .containsEntry("mse", "50")
        .containsEntry("change", "50");
    assertThat(table("out/by-lead.csv"))
        .extracting(row -> List.of(row.get("lead"), row.get("coverage-80"), row.get("change")))
        .containsExactly(List.of("1", "100", "50"), List.of("2", "0", ""));
    assertThat(table("out/over-time.csv"))
        .extracting(row -> row.get("ds") + " " + row.get("bias"))
        .containsExactly("4 25", "5 -6.25");
    assertThat(Files.readString(folder.resolve("out/by-lead.csv"))).startsWith("lead,smape,");
  }

  @Test
  void itGivesEvaluatesFiguresFromAForecastInAnyFormat() throws IOException {
    Path all = file("all.csv", Sales.csv(0, 107, "007", "=b"));
    Object[] flags = {"--horizon", 7, "--level", 80, "--quantiles", "0.1,0.9"};
    Cli.run(
            Stream.concat(
                    Stream.of(
                        "evaluate",
                        all,
                        "--methods",
                        "theta",
                        "--output",
                        folder.resolve("backtest")),
                    Stream.of(flags))
                .toArray())
        .succeeded();
    Map<String, String> expected = table("backtest/summary.csv").get(0);
    String database = "jdbc:sqlite:" + folder.resolve("plan.db");

    for (String output :
        List.of(
            folder + "/f.csv",
            folder + "/f.xlsx",
            folder + "/f.parquet",
            folder + "/parts/",
            database)) {
      Stream<Object> table =
          output.equals(database) ? Stream.of("--output-table", "plan") : Stream.of();
      Jobs.forecast(
          Sales.csv(0, 100, "007", "=b"),
          Stream.of(
                  Stream.<Object>of("--method", "theta", "--output", output),
                  Stream.of(flags),
                  table)
              .flatMap(part -> part)
              .toArray());
      Cli.run("track", all, output, "--forecast-table", "plan", "--output", folder.resolve("out"))
          .succeeded();

      Map<String, String> tracked = table("out/summary.csv").get(0);
      assertThat(tracked).containsEntry("count", "14");
      expected.forEach(
          (name, value) -> {
            if (!List.of("method", "rank").contains(name)) {
              assertThat(Double.parseDouble(tracked.get(name)))
                  .as(output + " " + name)
                  .isCloseTo(Double.parseDouble(value), within(1e-6));
            }
          });
    }
  }

  @Test
  void itTakesWhatTheFirstReleaseWrote() {
    Path fixtures = Path.of("src/system-tests/test/resources/model-v1");
    List<IssuedForecast> issued = ForecastReader.read(Location.of(fixtures.resolve("auto.csv")));
    assertThat(issued)
        .isNotEmpty()
        .allMatch(one -> one.times().size() > 1 && one.values().length == one.times().size());
  }

  @Test
  void exceptionsAreRankedByUnitsAndTheirIdsStayText() throws IOException {
    Map<String, Integer> sizes = Map.of("fine", 100, "<script>", 10, "large", 1_000);
    String[] ids = {"fine", "<script>", "large"};
    Path actuals =
        file(
            "actuals.csv",
            Sales.table("unique_id,ds,y", 0, 8, (id, day) -> "" + sizes.get(id), ids));
    Path forecast =
        file(
            "f.csv",
            Sales.table(
                "unique_id,ds,forecast",
                0,
                8,
                (id, day) ->
                    "" + sizes.get(id) * (id.equals("fine") ? 1 : id.equals("large") ? 0.75 : 2),
                ids));

    Cli.run("track", actuals, forecast, "--output", folder.resolve("out")).succeeded();

    assertThat(Files.readAllLines(folder.resolve("out/exceptions.csv")))
        .containsExactly(
            "unique_id,units,reasons",
            "large,2000,\"its forecasts were too low, by 25% of the actuals\"",
            "<script>,80,\"its forecasts were too high, by 100% of the actuals\"");
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("&lt;script&gt;")
        .doesNotContain("<script");
  }

  @Test
  void badCallsAreToldWhatToGive() throws IOException {
    Path actuals = file("actuals.csv", ACTUALS);
    Path later = file("later.csv", "unique_id,ds,forecast\na,6,1\n");
    Cli.run("track", later, actuals).failedWith(2, "actuals.csv", "Give the actuals first");
    Cli.run("track", actuals, later).failedWith(2, "ends at 5", "starts at 6");
    Cli.run("track", actuals, file("bad.csv", "unique_id,ds,forecast\na,4,1\na,5,much\n"))
        .failedWith(2, "line 3", "much");
    Cli.run("track", actuals, "jdbc:sqlite:" + folder.resolve("x.db"))
        .failedWith(2, "--forecast-table");
    Cli.run("track", file("summary.csv", ACTUALS), later, "--output", folder)
        .failedWith(2, "would be lost");
  }
}
