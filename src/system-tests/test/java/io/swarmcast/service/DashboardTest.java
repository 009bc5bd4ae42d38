package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Await;
import io.swarmcast.Jobs;
import io.swarmcast.Shops;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;

/** The pages of jobs. */
class DashboardTest extends DashboardFixture {
  @Test
  void aDroppedFileIsReadForecastPlottedAndDownloadedBehindAToken() throws IOException {
    environment.put("SWARMCAST_TOKEN", "s3cret");
    browser.get(serve().address());
    await("sign-in", "needs its token");
    type("#token", "wrong\n");
    await("token-problem", "not the service's token");
    type("#token", "s3cret\n");
    await("drop", "Drop a file");

    String csv = Jobs.csv(3, 1).replace("s0,", "\"" + MARKUP.replace("\"", "\"\"") + "\",");
    drop(MARKUP + ".csv", csv);
    await("reading", "monthly");
    assertThat(textOf("reading")).contains("<img src=x");
    assertFitForAll("new-job");
    type("#horizon", "9\n");
    await("job-state", "succeeded");
    assertThat(textOf("job-name")).isEqualTo(MARKUP + ".csv");
    Await.until(() -> !browser.findElements(By.cssSelector("iframe[style]")).isEmpty());
    browser.switchTo().frame(0);
    await("series-name", MARKUP);
    assertThat(browser.findElements(By.cssSelector("#forecast canvas"))).hasSize(1);
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    browser.switchTo().defaultContent();
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    assertFitForAll("result");

    browser.findElement(By.cssSelector("#downloads .primary")).click();
    Path saved =
        folder.resolve(
            "img-src-x-onerror-document-title-ran-"
                + browser.getCurrentUrl().replaceAll(".*/(.{6}).*", "$1")
                + "-forecast.csv");
    Await.until(() -> Files.exists(saved) && Files.size(saved) > 0);
    assertThat(saved).hasContent(Jobs.forecast(csv, "--horizon", 9, "--level", "80,95"));
  }

  @Test
  void aDoubtfulFileCanBeSettledAndARunningJobWatchedAndCancelled() throws IOException {
    Api api = serve();
    String earlier =
        api.post(
                "/v1/jobs?horizon=18&method=pso-mismo&name=slow.csv&set=pso.iterations=2000",
                Jobs.csv(2_000, 1))
            .id();
    browser.get(api.address());
    await("jobs", "slow.csv");
    browser
        .findElement(By.id("file"))
        .sendKeys(
            Files.writeString(
                    folder.resolve("dates.csv"), "ds,y\n1/1/2024,1\n2/1/2024,2\n3/1/2024,3\n")
                .toString());
    await("new-problem", "“Date format”");
    assertThat(textOf("new-problem")).doesNotContain("--");
    type("[name=date-format]", "day-first\n");
    await("reading", "daily");

    browser.findElement(By.cssSelector("#jobs a")).click();
    await("swarm-title", "The search for s");
    assertThat(browser.findElements(By.cssSelector("#convergence canvas"))).hasSize(1);
    assertThat(textOf("nodes")).contains("local");
    photograph("running");
    browser.findElement(By.id("cancel")).click();
    await("job-state", "cancelled");
    assertThat(api.status(earlier).get("state").asText()).isEqualTo("cancelled");
  }

  @Test
  void aColumnIsGivenItsRoleAfterTheFileIsDropped() throws IOException {
    Api api = serve();
    browser.get(api.address());
    drop("shops.csv", Shops.csv(0, Shops.DAYS));
    await("roles", "promo");
    browser.findElement(By.cssSelector("#roles [name=promo] [value=known]")).click();
    await("reading", "known:");
    browser
        .findElement(By.id("future"))
        .sendKeys(
            Files.writeString(
                    folder.resolve("plan.csv"), Shops.csv(Shops.DAYS, Shops.DAYS + Shops.HORIZON))
                .toString());
    await("reading", "28 rows");
    photograph("roles");
    type("#methods", "mimo");
    type("#horizon", "14\n");
    await("job-state", "succeeded");
    await("downloads", "explain.csv");
    assertThat(api.csv(api.get("/v1/jobs").json().at("/jobs/0/id").asText()))
        .isEqualTo(
            Jobs.forecast(
                Shops.csv(0, Shops.DAYS + Shops.HORIZON),
                "--horizon",
                14,
                "--method",
                "mimo",
                "--known",
                "promo",
                "--level",
                "80,95"));
  }

  @Test
  void transactionsAreGatheredOnOfferAndAHierarchyIsFollowedDownFromItsTotal() throws IOException {
    browser.get(serve().address());
    drop("orders.csv", HierarchyJobsTest.ORDERS);
    await("gather", "daily sum");
    browser.findElement(By.id("gather")).click();
    await("reading", "gathered into periods");
    type("[name=hierarchy]", "region/shop*item\n");
    await("reading", "region/shop*item");
    type("#methods", "theta");
    type("#horizon", "7\n");
    await("downloads", "forecast.xlsx");
    Await.until(() -> !browser.findElements(By.cssSelector("iframe[style]")).isEmpty());
    browser.switchTo().frame(0);
    await("parts", "by region");
    for (String part : List.of("north", "jam/honey")) {
      browser.findElement(By.xpath("//*[@id='parts']//button[.='" + part + "']")).click();
    }
    await("series-name", "north / all / jam/honey");
    assertThat(textOf("parts")).contains("by shop").doesNotContain("by item");
    assertThat(textOf("above")).contains("Up to north");
    type("#search", "total");
    await("series-name", "Total");
    photograph("hierarchy");
  }

  @Test
  void theFormRunsWhatItShowsAndForgetsItForTheNextFile() throws IOException {
    browser.get(serve().address());
    drop("shops.csv", Shops.csv(0, Shops.DAYS));
    await("roles", "promo");
    browser.findElement(By.cssSelector("#roles [name=promo] [value=known]")).click();
    await("reading", "known:");
    dropOn("future", "plan.csv", Shops.csv(Shops.DAYS, Shops.DAYS + Shops.HORIZON));
    await("reading", "28 rows");
    assertThat(textOf("file-name")).isEqualTo("shops.csv");

    browser.findElement(By.cssSelector("#hints summary")).click();
    type("[name=season]", "14\t");
    await("reading", "season:       14");
    type("[name=holidays]", "USA");
    type("[name=bounds]", "0,900");
    type("#methods", "structural");
    type("#horizon", "7\n");
    await("start-problem", "Did you mean US?");
    assertThat(
            browser.executeScript(
                "return document.getElementById('start-problem').getBoundingClientRect().bottom <= innerHeight + 1"))
        .isEqualTo(true);
    photograph("refused-start");
    type("[name=holidays]", "US\n");
    await("job-state", "succeeded");
    assertThat(textOf("job-options")).contains("holidays: US", "bounds: 0,900", "season: 14");
    photograph("options");

    String job = browser.getCurrentUrl();
    browser.findElement(By.id("delete")).click();
    browser.switchTo().alert().accept();
    await("drop", "shops.csv");
    browser.navigate().back();
    assertThat(browser.getCurrentUrl()).isNotEqualTo(job);

    drop("next.csv", Jobs.csv(1, 1));
    await("reading", "monthly");
    assertThat(
            Stream.of("holidays", "bounds", "season")
                .map(name -> browser.findElement(By.name(name)).getDomProperty("value")))
        .containsOnly("");
  }

  @Test
  void midnightsInUtcGetTheirDatesFromTheZonesField() {
    browser.get(serve().address());
    drop("utc.csv", "ds,y\n2023-01-31T15:00Z,1\n2023-02-28T15:00Z,2\n2023-03-31T15:00Z,3\n");
    await("reading", "Asia/Tokyo");
    browser.findElement(By.cssSelector("#hints summary")).click();
    type("[name=time-zone]", "Asia/Tokyo\n");
    await("reading", "2023-02-01T00:00:00+09:00");
  }

  @Test
  void severalFilesOrAConnectionAreReadAndTheResultIsWrittenToOne() throws IOException {
    Path sales = Files.createDirectories(folder.resolve("lake/sales"));
    Path history = Files.writeString(sales.resolve("1-history.csv"), Jobs.csv(2, 1));
    Path corrections =
        Files.writeString(
            sales.resolve("2-corrections.csv"), "unique_id,ds,y\ns0,2016-12-01,77.5\n");
    browser.get(serve("connections.lake.folder=" + sales.getParent()).address());
    await("source-form", "Or read a connection");
    browser.findElement(By.id("file")).sendKeys(corrections + "\n" + history);
    await("new-problem", "1-history.csv line 85 and 2-corrections.csv line 2");
    type("#source", "lake/sales\n");
    await("new-problem", "lake/sales/2-corrections.csv line 2");
    browser.findElement(By.cssSelector("[name=duplicates] [value=last]")).click();
    await("reading", "2 files");
    type("[name=destination]", "lake/ahead");
    photograph("connection");
    type("#horizon", "3\n");
    await("job-state", "succeeded");
    assertThat(folder.resolve("lake/ahead/_SUCCESS")).exists();
  }

  @Test
  void gatheringKeepsATypedFrequency() {
    browser.get(serve().address());
    drop("orders.csv", HierarchyJobsTest.ORDERS);
    await("gather", "daily sum");
    browser.executeScript("document.querySelector('[name=frequency]').value = 'weekly'");
    click("#gather");
    await("reading", "weekly");
  }

  @Test
  void aBacktestKeepsItsMethodsTakesWindowsAndExplainsItself() throws IOException {
    Api api = serve();
    browser.get(api.address());
    drop(
        "sales.csv",
        Sales.table(
            "unique_id,ds,y", 0, 100, (id, day) -> Sales.value(id, day) + "0000000", "a", "b"));
    await("reading", "daily");
    type("#methods", "theta,ets");
    click("#kind [value=evaluate]");
    assertThat(valueOf("#methods")).isEqualTo("theta,ets");
    type("[name=windows]", "1\n");
    await("job-state", "succeeded");
    await("jobs", "theta, ets · 7 steps");
    Await.until(() -> !browser.findElements(By.cssSelector("iframe[style]")).isEmpty());
    browser.switchTo().frame(0);
    await("one-cutoff", "one cutoff");
    assertThat(textOf("leaderboard")).startsWith("method\twape\tbias");
    assertThat(browser.findElements(By.cssSelector("#measures dd")))
        .hasSize(12)
        .noneMatch(one -> one.getText().isEmpty());
    assertThat(browser.executeScript("return figure(9.84e9)")).isEqualTo("9,840,000,000");

    browser.switchTo().defaultContent();
    Path report =
        Files.writeString(
            folder.resolve("report.html"),
            api.get("/v1/jobs/" + api.get("/v1/jobs").json().at("/jobs/0/id").asText() + "/report")
                .body());
    browser.get(report.toUri().toString());
    assertFitForAll("backtest");
  }

  @Test
  void aFileThatWasCorrectedOnDiskIsAskedForAgainAndKeepsItsFields() throws IOException {
    browser.get(serve().address());
    Path file = Files.writeString(folder.resolve("sales.csv"), Sales.csv(0, 50, "a"));
    browser.findElement(By.id("file")).sendKeys(file.toString());
    await("reading", "daily");
    type("#methods", "theta");
    Files.setLastModifiedTime(
        Files.writeString(file, Sales.csv(0, 50, "a", "b")), FileTime.fromMillis(0));

    click("#start");

    await("start-problem", "sales.csv has changed on the disk");
    browser.findElement(By.id("file")).sendKeys(file.toString());
    Await.until(() -> textOf("start-problem").isEmpty() && !textOf("reading").isEmpty());
    click("#start");
    await("job-about", "2 series, 7 steps ahead, with theta");
  }

  @Test
  void onAPhoneATappedJobOpensInViewAndSoDoesALinkOfAnEarlierRelease() {
    Api api = serve();
    String job =
        api.post("/v1/jobs?horizon=3&method=theta&name=sales.csv", Sales.csv(0, 50, "a")).id();
    browser.get(api.address() + "/#/jobs");
    resize(390);
    await("jobs", "sales.csv");
    browser.executeScript("document.getElementById('new').style.height = '2000px'");

    click("#jobs a");

    await("job-state", "succeeded");
    assertThat(
            browser.executeScript(
                "return [scrollY, document.querySelector('h1').offsetHeight < 30].join()"))
        .isEqualTo("0,true");
    browser.get("about:blank");
    browser.get(api.address() + "/#" + job);
    await("job-name", "sales.csv");
  }
}
