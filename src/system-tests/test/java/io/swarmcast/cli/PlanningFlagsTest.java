package io.swarmcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.Jobs;
import io.swarmcast.service.Sales;
import io.swarmcast.service.ServiceFixture;
import io.swarmcast.stats.Vectors;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class PlanningFlagsTest extends ServiceFixture {
  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli forecast(Object... flags) throws IOException {
    Path sales = file("sales.csv", Sales.csv(0, 400, "a", "=b"));
    return Cli.run(
        Stream.concat(
                Stream.of("forecast", sales, "--horizon", 21, "--method", "theta", "--level", 90),
                Stream.of(flags))
            .toArray());
  }

  private static List<String[]> rows(String csv) {
    return csv.lines().skip(1).map(line -> line.split(",", -1)).toList();
  }

  /** The history ends on Monday, 5 February 2024. */
  @Test
  void weeksHaveTheirActualsTheirOverridesAndTheIntervalsOfThePaths() throws IOException {
    Path overrides =
        file(
            "o.csv",
            "unique_id;from;to;set;percent;reason\na;12.02.2024;18.02.2024;7000,5;;a fair\n");
    String weeks =
        forecast(
                "--periods",
                "weekly",
                "--overrides",
                overrides,
                "--paths",
                folder.resolve("paths.csv"),
                "--path-count",
                2_000)
            .succeeded();
    List<String[]> days = rows(forecast().succeeded());

    assertThat(weeks)
        .startsWith(
            "unique_id,ds,forecast,forecast-lo-90,forecast-hi-90,statistical\na,2024-02-05,")
        .hasLineCount(7);
    assertThat(Double.parseDouble(rows(weeks).get(0)[2]))
        .isCloseTo(
            Sales.value("a", 399)
                + days.stream().limit(6).mapToDouble(row -> Double.parseDouble(row[2])).sum(),
            within(1e-6));
    String[] changed = rows(weeks).get(1);
    assertThat(Double.parseDouble(changed[2])).isCloseTo(7_000.5, within(1e-6));
    assertThat(Double.parseDouble(changed[5]))
        .isCloseTo(
            days.stream().skip(6).limit(7).mapToDouble(row -> Double.parseDouble(row[2])).sum(),
            within(1e-6));
    double[] totals = new double[2_000];
    rows(Files.readString(folder.resolve("paths.csv"))).stream()
        .filter(
            row ->
                row[0].equals("a")
                    && row[1].compareTo("2024-02-12") >= 0
                    && row[1].compareTo("2024-02-18") <= 0)
        .forEach(row -> totals[Integer.parseInt(row[2]) - 1] += Double.parseDouble(row[3]));
    assertThat(
            Vectors.count(
                totals,
                total ->
                    total >= Double.parseDouble(changed[3])
                        && total <= Double.parseDouble(changed[4])))
        .isBetween(1_750L, 1_850L);
  }

  @Test
  void aServiceGivesTheSameFilesAndTheWorkbookHasDatesFormatsAndText() throws IOException {
    Path lifecycle = file("l.csv", "unique_id,like,start\nc,a,2024-02-10\n");
    Path overrides =
        file("o.csv", "unique_id,from,to,add,reason\nc,2024-02-12,2024-02-12,5,=cmd()\n");
    List<String> outputs = new ArrayList<>();
    for (List<String> place :
        List.of(List.of("--threads", "1"), List.of("--server", serve().address()))) {
      Path book = folder.resolve("plan" + outputs.size() + ".xlsx");
      String out =
          forecast(
                  "--lifecycle",
                  lifecycle,
                  "--overrides",
                  overrides,
                  "--workbook",
                  book,
                  "--paths",
                  folder.resolve("p.csv"),
                  "--path-count",
                  5,
                  place.get(0),
                  place.get(1))
              .succeeded();
      outputs.add(out + Files.readString(folder.resolve("p.csv")));
      try (ZipFile zip = new ZipFile(book.toFile())) {
        Map<String, String> parts = new HashMap<>();
        for (ZipEntry entry : Collections.list(zip.entries())) {
          parts.put(entry.getName(), new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
        }
        assertThat(parts.get("xl/workbook.xml"))
            .contains("Forecast", "Detail", "Needs a look", "Overrides");
        assertThat(parts.get("xl/styles.xml")).contains("yyyy-mm-dd");
        // 6 February 2024 as a spreadsheet's day, and what was sold 364 days before it.
        assertThat(parts.get("xl/worksheets/sheet1.xml"))
            .contains("state=\"frozen\"", "<v>45328")
            .doesNotContain("<f>");
        assertThat(parts.get("xl/worksheets/sheet2.xml"))
            .contains("<v>" + Sales.value("a", 36) + "</v>");
        assertThat(parts.get("xl/worksheets/sheet3.xml")).contains("borrows from");
        assertThat(parts.get("xl/worksheets/sheet4.xml")).contains("=cmd()").doesNotContain("<f>");
      }
    }
    assertThat(outputs.get(1)).isEqualTo(outputs.get(0)).contains("c,2024-02-09,0,0,0,0");
  }

  @Test
  void aNewItemsPlanMayStandOnlyInTheFileOfTheFuture() throws IOException {
    Path model = folder.resolve("model.json");
    Path future =
        file(
            "f.csv",
            Sales.table(
                "unique_id,ds,promo",
                200,
                207,
                (id, day) -> id.equals("c") && day == 203 ? "1" : "0",
                "a",
                "c"));
    List<String[]> made =
        rows(
            Jobs.forecast(
                Sales.withPlan(0, 200, 200, "a"),
                "--horizon",
                7,
                "--method",
                "structural",
                "--known",
                "promo",
                "--save-model",
                model,
                "--future",
                future,
                "--lifecycle",
                file("l.csv", "unique_id,like\nc,a\n")));

    assertThat(
            Vectors.of(
                7,
                t -> Double.parseDouble(made.get(7 + t)[2]) / Double.parseDouble(made.get(t)[2])))
        .containsExactly(new double[] {1, 1, 1, 1.3, 1, 1, 1}, within(0.04));
    assertThat(
            rows(
                Cli.withInput(
                        Sales.withPlan(0, 200, 200, "a"),
                        false,
                        "predict",
                        model,
                        "-",
                        "--future",
                        future)
                    .succeeded()))
        .containsExactlyElementsOf(made);
  }

  @Test
  void trackSaysWhoseOverridesHelped() throws IOException {
    long came = Sales.value("a", 400);
    Path overrides =
        file(
            "o.csv",
            "unique_id,from,to,set,author\na,2024-02-06,2024-02-06,"
                + came
                + ",sales\na,2024-02-07,2024-02-07,0,finance\n");
    Path issued = file("issued.csv", forecast("--overrides", overrides).succeeded());

    Cli.run(
            "track",
            file("later.csv", Sales.csv(0, 410, "a", "=b")),
            issued,
            "--overrides",
            overrides,
            "--output",
            folder.resolve("t"))
        .succeeded();

    List<String[]> authors = rows(Files.readString(folder.resolve("t/by-author.csv")));
    assertThat(authors)
        .extracting(row -> row[0] + " " + row[2] + " " + row[5])
        .containsExactly("finance 0 100", "sales 1 0");
    assertThat(Double.parseDouble(authors.get(0)[6])).isLessThan(-50);
  }

  @Test
  void aBadRowIsRefusedWithItsLineAndAnEmptyListIsNone() throws IOException {
    String header = "unique_id,from,to,set,add\na,2024-02-06,2024-02-07,9,\n";
    forecast("--overrides", file("o.csv", header + "aa,2024-02-06,2024-02-07,1,\n"))
        .failedWith(2, "o.csv line 3", "Did you mean \"a\"");
    forecast("--overrides", file("o.csv", header + "a,2024-02-06,2024-02-07,8,\n"))
        .failedWith(2, "o.csv line 3", "o.csv line 2", "contradicts");
    forecast("--overrides", file("o.csv", header + "a,2024-03-06,2024-03-07,8,\n"))
        .failedWith(2, "o.csv line 3", "from 2024-02-06 to 2024-02-26");
    forecast("--overrides", file("o.csv", header + "a,2024-02-08,2024-02-08,8,1\n"))
        .failedWith(2, "o.csv line 3", "just one");
    forecast("--overrides", file("o.csv", header + "a,2024-02-09,2024-02-08,8,\n"))
        .failedWith(2, "o.csv line 3", "before its start");
    forecast("--lifecycle", file("l.csv", "unique_id,replace\nc,a\n"))
        .failedWith(2, "Did you mean replaces?");
    forecast("--lifecycle", file("l.csv", "unique_id,like,start_date\nc,a,2024-02-10\n"))
        .failedWith(2, "Did you mean start?");
    forecast(
            "--lifecycle",
            file("l.csv", "unique_id,end\na,2024-02-05\n"),
            "--overrides",
            file("o.csv", header))
        .failedWith(2, "o.csv line 2", "not on sale");
    forecast("--workbook", "plan.csv").failedWith(2, ".xlsx");
    assertThat(
            forecast(
                    "--overrides",
                    file("o.csv", "unique_id,from,to,set\n"),
                    "--lifecycle",
                    file("l.csv", "unique_id\n"))
                .succeeded())
        .contains(",statistical\n");
  }

  @Test
  void aCellThatShowsAPercentageMeansIt() throws IOException {
    Path book = folder.resolve("o.xlsx");
    try (OutputStream out = Files.newOutputStream(book);
        Workbook workbook = new Workbook(out, "test", null)) {
      Worksheet sheet = workbook.newWorksheet("overrides");
      List<String> texts =
          List.of("unique_id", "from", "to", "percent", "a", "2024-02-06", "2024-02-06");
      IntStream.range(0, texts.size()).forEach(at -> sheet.value(at / 4, at % 4, texts.get(at)));
      sheet.value(1, 3, 0.2);
      sheet.style(1, 3).format("0%").set();
    }

    List<String[]> made =
        rows(
            forecast(
                    "--overrides",
                    book,
                    "--lifecycle",
                    file("l.csv", "unique_id,like,share\nc,a,50%\nd,a,0.25\n"))
                .succeeded());

    double own = Double.parseDouble(made.get(0)[5]);
    assertThat(
            IntStream.of(0, 42, 63)
                .mapToDouble(row -> Double.parseDouble(made.get(row)[2]) / own)
                .toArray())
        .containsExactly(new double[] {1.2, 0.5, 0.25}, within(1e-9));
  }
}
