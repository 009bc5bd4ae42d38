package io.swarmcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.Browser;
import io.swarmcast.Shops;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class CovariateFlagsTest {
  private static final String PAST = Shops.csv(0, Shops.DAYS);
  private static final String FUTURE = Shops.csv(Shops.DAYS, Shops.DAYS + Shops.HORIZON);
  private static final String WHOLE = Shops.csv(0, Shops.DAYS + Shops.HORIZON);

  @TempDir Path folder;

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private static Cli forecast(String input, Object... flags) {
    return Cli.withInput(
        input,
        false,
        Stream.concat(
                Stream.of("forecast", "-", "--horizon", Shops.HORIZON, "--method", "mimo"),
                Stream.of(flags))
            .toArray());
  }

  private static void assertFailsAlone(Cli run, String... words) {
    assertThat(run.status()).as(run.err()).isEqualTo(3);
    assertThat(run.out()).contains("shop0,").doesNotContain("shop1,");
    assertThat(run.err()).contains(words);
  }

  private static void assertRefused(Cli run, String... words) {
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains(words);
  }

  @Test
  void theFutureMayFollowTheValuesOrComeInAFileInAnyOrder() throws IOException {
    Cli inline = forecast(WHOLE, "--known", "promo");
    assertThat(inline.out()).containsPattern("shop0,2023-10-12,1(4[5-9]|5[0-4])\\.");
    List<String> rows =
        new ArrayList<>(
            Shops.csv(Shops.DAYS - 3, Shops.DAYS + Shops.HORIZON).lines().skip(1).toList());
    Collections.reverse(rows);
    assertThat(
            forecast(
                    PAST,
                    "--known",
                    "promo",
                    "--future",
                    file("future.csv", "Plan\nunique_id,ds,y,promo\n" + String.join("\n", rows)))
                .out())
        .isEqualTo(inline.out());
    String forAll =
        FUTURE
            .lines()
            .filter(row -> !row.startsWith("shop1"))
            .map(row -> row.substring(row.indexOf(',') + 1))
            .collect(Collectors.joining("\n"));
    assertThat(forecast(PAST, "--known", "promo", "--future", file("all.csv", forAll)).out())
        .isEqualTo(inline.out());
  }

  @Test
  void withAFutureFileEmptyRowsStayAGap() throws IOException {
    String later = Shops.csv(Shops.DAYS + 2, Shops.DAYS + Shops.HORIZON);
    assertThat(
            Cli.withInput(
                    Shops.csv(0, Shops.DAYS + 2),
                    false,
                    "forecast",
                    "-",
                    "--horizon",
                    2,
                    "--method",
                    "mimo",
                    "--known",
                    "promo",
                    "--future",
                    file("future.csv", later))
                .out())
        .startsWith("unique_id,ds,forecast\nshop0,2023-10-11,");
  }

  @Test
  void aFutureThatIsShortMisalignedOrDoubledIsNamedWithItsSeriesAndTime() throws IOException {
    assertRefused(forecast(PAST, "--known", "promo"), "\"shop0\"", "2023-10-09", "--future");
    assertFailsAlone(
        forecast(WHOLE.replaceAll("shop1,2023-10-15.*\n", ""), "--known", "promo"),
        "\"shop1\"",
        "2023-10-15");
    assertFailsAlone(
        forecast(
            PAST,
            "--known",
            "promo",
            "--future",
            file("a.csv", FUTURE.replaceAll("shop1,2023-10-12.*\n", ""))),
        "\"shop1\"",
        "2023-10-12");
    assertRefused(
        forecast(
            PAST, "--known", "promo", "--future", file("b.csv", FUTURE.replace("2023-", "2024-"))),
        "\"shop0\"",
        "2023-10-09");
    assertRefused(
        forecast(
            PAST,
            "--known",
            "promo",
            "--future",
            file("c.csv", FUTURE + "shop0,2023-10-10,,yes\n")),
        "c.csv line 30",
        "twice");
    assertRefused(forecast(PAST, "--future", file("d.csv", FUTURE)), "--known");
    assertRefused(
        forecast(
            PAST,
            "--known",
            "promo",
            "--future",
            folder.resolve("d.csv"),
            "--output",
            folder.resolve("d.csv")),
        "would be lost");
  }

  @Test
  void badRolesAndCalendarsAreRefused() {
    assertRefused(
        forecast(PAST, "--static", "promo"), "series \"shop0\"", "one value for each series");
    assertRefused(
        forecast(WHOLE, "--known", "promo", "--past", "promo"), "both --known and --past");
    assertRefused(forecast(WHOLE, "--known", "price"), "no column \"price\"");
    assertRefused(forecast(PAST, "--holidays", "Germany"), "Did you mean DE?");
    assertRefused(forecast(PAST, "--holidays", "DE-BYY"), "Did you mean DE-BY?");
    assertRefused(forecast("y\n1\n2\n3\n", "--holidays", "US"), "has no dates");
  }

  @Test
  void tooManyCovariatesOrCategoriesAreRefused() {
    String table = "ds,y,a,b\n1,5,x,1\n2,6,y,2\n3,7,z,3\n";
    assertRefused(
        forecast(table, "--past", "a,b", "--set", "limits.covariates=1"),
        "2 covariates",
        "limits.covariates");
    assertRefused(
        forecast(table, "--past", "a", "--set", "limits.categories=2"),
        "line 4",
        "limits.categories");
  }

  @Test
  void inspectNamesTheRolesAndTheFlagsThatWouldUseAColumn() {
    assertThat(Cli.withInput(WHOLE, false, "inspect", "-").out())
        .contains("Left out: column \"promo\"", "--known");
    assertThat(
            Cli.withInput(
                    "date,sales,price\n2024-01-01,5,2.5\n2024-01-02,6,2\n", false, "inspect", "-")
                .out())
        .contains("\"price\" may drive the others. --known");
    assertThat(
            Cli.withInput(
                    "date,sales,sky\n2024-01-01,5,sun\n2024-01-02,6,rain\n",
                    false,
                    "inspect",
                    "-",
                    "--past",
                    "sky")
                .out())
        .containsPattern("past: +\"sky\" \\(categories\\)");
  }

  @Test
  void eventsOfOneSeriesAreExplainedUnderTheirOwnName() throws IOException {
    StringBuilder events = new StringBuilder("name,date,end,unique_id\n");
    IntStream.range(0, Shops.DAYS + Shops.HORIZON)
        .filter(t -> Shops.promotions(0)[t] == 1)
        .forEach(t -> events.append("=flyer," + Shops.START.plusDays(t) + ",,shop0\n"));
    Path explained = folder.resolve("explain.csv");
    assertThat(
            forecast(
                    PAST, "--events", file("events.csv", events.toString()), "--explain", explained)
                .status())
        .isZero();
    List<String> rows = Files.readAllLines(explained);
    assertThat(rows.get(0)).isEqualTo("unique_id,ds,baseline,'=flyer");
    assertThat(Double.parseDouble(rows.get(4).split(",", -1)[3])).isCloseTo(50, within(10.0));
    assertThat(rows.get(Shops.HORIZON + 4)).startsWith("shop1").endsWith(",0");
    assertRefused(
        forecast(PAST, "--events", file("bad.csv", "name,date,end\nfair,2023-05-04,2023-05-01\n")),
        "bad.csv line 2",
        "not before its start");
    assertRefused(
        forecast(PAST, "--events", file("odd.csv", "what,when\nfair,2023-05-04\n")),
        "the columns name and date");
  }

  @Test
  void predictTakesTheRolesFromTheModelAndAnotherPlanFromAFile() throws IOException {
    Path model = folder.resolve("model");
    String planned = forecast(WHOLE, "--known", "promo", "--save-model", model).out();
    assertThat(
            Cli.withInput(PAST, false, "predict", model, "-", "--future", file("same.csv", FUTURE))
                .out())
        .isEqualTo(planned);
    assertThat(
            Cli.withInput(
                    PAST,
                    false,
                    "predict",
                    model,
                    "-",
                    "--future",
                    file("none.csv", FUTURE.replace("yes", "no")))
                .out())
        .containsPattern("shop0,2023-10-12,(9\\d|10\\d)\\.");
  }

  @Test
  void theReportOpensWithTheHoldOutAndChartsTheEffects() throws Exception {
    Path page = folder.resolve("report.html");
    forecast(
        WHOLE.replaceAll("(shop1,2023-01-\\d\\d),\\d+", "$1,0"),
        "--known",
        "promo",
        "--level",
        80,
        "--set",
        "treat.methods=all",
        "--explain",
        folder.resolve("explain.csv"),
        "--report",
        page);
    assertThat(
            Browser.evaluate(
                page,
                1_100,
                "return ['#accuracy', '#flagged', '#effect-totals'].map((id) => document.querySelector(id).innerText) + document.querySelectorAll('#effects canvas').length"))
        .contains(
            "and seasonal naive by", "better on 2 of 2 series", "launched on 2023-02-01", "promo")
        .endsWith("1");
  }
}
