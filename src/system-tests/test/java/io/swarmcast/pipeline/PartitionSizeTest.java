package io.swarmcast.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Jobs;
import io.swarmcast.Samples;
import io.swarmcast.Shops;
import io.swarmcast.cli.Cli;
import io.swarmcast.io.write.SeriesCsv;
import io.swarmcast.job.SavedModel;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * No file of a job depends on where its partitions are cut, or on whether they rest on the disk.
 */
@Timeout(300)
class PartitionSizeTest {
  @TempDir Path folder;

  /** Every file that the command writes into a folder, and what it says. */
  private Map<String, String> files(int size, Function<Path, List<Object>> arguments)
      throws IOException {
    Path out = Files.createDirectory(folder.resolve("of-" + size));
    List<Object> all = new ArrayList<>(arguments.apply(out));
    all.addAll(List.of("--set", "engine.partition-size=" + size, "--threads", 1 + size % 2));
    Shops.QUICK.forEach((key, value) -> all.addAll(List.of("--set", key + "=" + value)));
    Cli run = Cli.run(all.toArray());
    Map<String, String> files =
        new TreeMap<>(
            Map.of(
                "status",
                Integer.toString(run.status()),
                "summary",
                run.err().replace(out.toString(), "")));
    try (Stream<Path> written = Files.list(out)) {
      for (Path file : written.toList()) {
        files.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    return files;
  }

  private Path csv(List<Series> series) throws IOException {
    return Files.writeString(folder.resolve("in.csv"), new SeriesCsv(series).asString());
  }

  /** Of several lengths, ends and frequencies, and one without values. */
  private static List<Series> ragged() {
    List<Series> series = new ArrayList<>();
    for (int i = 0; i < 13; i++) {
      series.add(
          Series.of(
              "s" + i * 7 % 13,
              LocalDate.of(2010, 1, 1),
              i % 5 == 0 ? "quarterly" : "monthly",
              Samples.seasonal(i == 3 ? 5 : 70 + 4 * (i % 3), i % 5 == 0 ? 4 : 12, i)));
    }
    series.add(4, Series.of("empty", LocalDate.of(2010, 1, 1), "monthly", Double.NaN, Double.NaN));
    return series;
  }

  @Test
  void aForecastWithItsModelAndItsReport() throws IOException {
    Path data = csv(ragged());
    Function<Path, List<Object>> job =
        out ->
            List.of(
                "forecast",
                data,
                "--horizon",
                6,
                "--level",
                80,
                "--holidays",
                "DE",
                "--set",
                "pooled.min-rows=50",
                "--set",
                "tabular.min-values=100",
                "-o",
                out.resolve("ahead.csv"),
                "--report",
                out.resolve("report.html"),
                "--save-model",
                out.resolve("model"),
                "--explain",
                out.resolve("why.csv"));
    Map<String, String> whole = files(100, job);
    assertThat(whole)
        .hasSize(6)
        .containsEntry("status", "3")
        .isEqualTo(files(1, job))
        .isEqualTo(files(5, job));
  }

  @Test
  void aBacktestWithCohortsAndDonors() throws IOException {
    Path data = csv(ragged());
    Function<Path, List<Object>> job =
        out ->
            List.of(
                "evaluate",
                data,
                "--horizon",
                6,
                "--level",
                80,
                "--methods",
                "structural,theta",
                "--windows",
                2,
                "-o",
                out);
    Map<String, String> whole = files(100, job);
    Map<String, String> cut = files(3, job);
    // These hold the time that was taken.
    Stream.of(whole, cut)
        .forEach(files -> files.keySet().removeAll(List.of("timings.csv", "report.html")));
    assertThat(whole).hasSize(8).isEqualTo(cut);
  }

  @Test
  void aJobThatIsSampledAndRestsOnTheDiskNamesASeriesBeyondItsFirstPlots() throws IOException {
    List<Series> series = new ArrayList<>(Jobs.series(10_200, 48, 1));
    series.add(
        Series.of(
            "gone",
            LocalDate.of(2005, 1, 1),
            "monthly",
            Vectors.map(Samples.seasonal(48, 12, 1), value -> 1e6 * value)));
    Path data = csv(series);
    Function<Path, List<Object>> job =
        out ->
            List.of(
                "forecast",
                data,
                "--horizon",
                8,
                "--level",
                80,
                "--method",
                "seasonal-naive",
                "-o",
                out.resolve("ahead.csv"),
                "--report",
                out.resolve("report.html"));
    Map<String, String> large = files(3_001, job);
    assertThat(large.get("summary"))
        .contains("Series \"gone\" needs a look: it ends at 2008-12-01");
    assertThat(large.get("report.html")).contains("{\"id\":\"gone\",\"axis\":1,");
    assertThat(large.equals(files(77, job))).isTrue();
  }

  @Test
  void aLargeModelIsReadInPartsAndPredictsTheSame() throws IOException {
    Path data = csv(Jobs.series(9, 60, 1));
    Path model = folder.resolve("model");
    String expected =
        Cli.run("forecast", data, "--horizon", 3, "--level", 80, "--save-model", model).succeeded();
    Path large =
        Files.writeString(
            folder.resolve("large"),
            Files.readString(model)
                .replaceFirst(",\"method\"", ",  " + " ".repeat(17 << 20) + "\"method\""));
    assertThat(
            Cli.run("predict", large, data, "--level", 80, "--set", "engine.partition-size=2")
                .succeeded())
        .isEqualTo(expected);
    Path newer = csv(Jobs.series(9, 64, 1));
    assertThat(Cli.run("anomalies", large, newer, "--level", 1).succeeded())
        .contains("\ns8,")
        .isEqualTo(Cli.run("anomalies", model, newer, "--level", 1).succeeded());
    SavedModel.read(large).write(folder.resolve("again"));
    assertThat(folder.resolve("again")).hasSameBinaryContentAs(model);
    // Only the series that are asked for are parsed, so a damaged one shows when it is.
    Files.writeString(
        large,
        Files.readString(large)
            .replaceFirst("(\"id\":\"s8\",\"frequency\":\"monthly\",)\"start\"", "$1\"broken\""));
    assertThat(Cli.run("predict", large, data).err()).contains("this model is damaged");
    Cli.run("predict", large, csv(Jobs.series(2, 60, 1))).succeeded();
  }
}
