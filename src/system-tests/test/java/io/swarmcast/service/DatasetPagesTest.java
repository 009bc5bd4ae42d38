package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.Await;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;

/** The home page and a dataset's. The histories end on Sunday, 21 May 2023. */
class DatasetPagesTest extends DashboardFixture {
  private static final int DAYS = 140;
  private static final String FIRST_CELL = "#plan-table tbody tr:first-child input";

  private void override(String typed, String reason) {
    browser
        .findElement(By.cssSelector(FIRST_CELL))
        .sendKeys(Keys.chord(Keys.CONTROL, "a"), typed, Keys.ENTER);
    browser.switchTo().activeElement().sendKeys(reason, Keys.ENTER);
  }

  private void choose(String group, String label) {
    browser
        .findElement(
            By.xpath(
                "//*[@id='" + group + "']//*[(self::button or self::a) and .='" + label + "']"))
        .click();
  }

  @Test
  void aJobIsKeptPlannedByWeeksTriedFedAndScored() throws IOException {
    Api api = serve("service.gather=5ms");
    browser.get(api.address());
    await("welcome", "No datasets yet");
    drop(
        "Shop sales.csv",
        Sales.withPlan(0, DAYS, DAYS + 40, "north,a", "north,b", "south,c")
            .replace("unique_id", "region,shop"));
    await("roles", "promo");
    click("#roles [name=promo] [value=known]");
    await("reading", "known:");
    type("[name=hierarchy]", "region/shop\n");
    await("reading", "region/shop");
    type("#methods", "structural");
    type("#horizon", "14\n");
    await("keep-form", "Keep as a dataset");
    click("#keep-form button");

    await("series-title", "Total");
    DatasetApi sales = new DatasetApi(api, "shop-sales");
    choose("plan-periods", "Week");
    await("plan-table", "Week");
    override("20,000", MARKUP);
    await("override-list", "set to 20,000 " + MARKUP);
    assertThat(sales.json("/forecast?id=*/*&periods=weekly").at("/series/0/forecast/0").asDouble())
        .isCloseTo(20_000, within(1e-6));
    override("+10%", "more still");
    Await.until(() -> valueOf(FIRST_CELL).equals("22,000"));
    override("much", "why not");
    await("plan-table", "is no figure");
    assertFitForAll("dataset");
    click(".editor [type=reset]");
    assertThat(valueOf(FIRST_CELL)).isEqualTo("22,000");

    click("[aria-label='Parts of south']");
    await("series-tree", "\nc");
    choose("series-tree", "c");
    await("series-title", "south / c");
    type("#what-if-value", "1\n");
    await("what-if-result", "(+");
    assertThat(textOf("series-key")).contains("what if");

    dropOn(
        "dataset",
        "week.csv",
        Sales.withPlan(DAYS, DAYS + 3, DAYS + 3, "north,a", "north,b", "south,c")
            .replace("unique_id", "region,shop")
            .replace(
                "c," + Sales.day(DAYS + 2) + "," + Sales.value("south,c", DAYS + 2),
                "c," + Sales.day(DAYS + 2) + ",9000"));
    await("dataset-news", "9 rows read");
    await("series-key", "earlier forecasts");
    await("plan-table", "so far");
    choose("accuracy-scope", "All series");
    await("authors", "local");
    type("#series-search", "total");
    Await.until(() -> textOf("series-tree").strip().equals("Total"));
    click("#get-workbook");
    Await.until(
        () ->
            folder.toFile().list((any, name) -> name.matches("shop-sales-weekly-.*xlsx")).length
                == 1);
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();

    click("#to-datasets");
    await("attention", "9,000 on " + Sales.day(DAYS + 2));
    assertThat(textOf("attention"))
        .contains("Stale data", "Largest errors", "shop-sales › south / c");
    assertFitForAll("home");
  }

  @Test
  void aPlannerWhoComesSecondIsToldAndTheFirstSeesIt() {
    Api api = serve("service.gather=5ms");
    DatasetApi sales =
        new DatasetApi(api, "sales")
            .start("{'horizon': 7, 'method': 'theta'}", Sales.csv(0, DAYS, "<i>a</i>"));
    browser.get(api.address() + "/#/datasets/sales");
    await("series-title", "<i>a</i>");
    String second = browser.getWindowHandle();
    browser.findElement(By.cssSelector(FIRST_CELL)).sendKeys(Keys.chord(Keys.CONTROL, "a"), "+10%");
    type(".editor [name=author]", "second");
    browser.switchTo().newWindow(WindowType.WINDOW).get(api.address() + "/#/datasets/sales");
    String first = browser.getWindowHandle();
    await("plan-table", "Mon");
    override("700", "an order");
    await("override-list", "an order");

    browser.switchTo().window(second);
    type(".editor [name=reason]", "a hunch\n");

    await("plan-table", "\"local\" has changed the same cell");
    browser.switchTo().window(first);
    await("plan-contests", "second tried to change " + Sales.day(DAYS) + " too (+10%: a hunch)");
    browser.switchTo().window(second);
    choose("plan-table", "Use mine instead");
    await("override-list", "replaced by second");
    choose("override-list", "Withdraw");
    Await.until(() -> sales.json("/overrides").path("overrides").isEmpty());
  }

  @Test
  void manySeriesComeAPageAtATimeAndTheSearchFindsAny() {
    Api api = serve("service.gather=5ms");
    new DatasetApi(api, "many")
        .start(
            "{'horizon': 2, 'method': 'naive'}",
            Sales.csv(
                0,
                10,
                IntStream.range(0, 120).mapToObj(at -> "item " + at).toArray(String[]::new)));
    browser.get(api.address() + "/#/datasets/many");
    await("series-tree", "Show more");
    assertThat(browser.findElements(By.cssSelector("#series-tree a"))).hasSize(50);
    choose("series-tree", "Show more");
    await("series-tree", "item 99");

    type("#series-search", "M 119");

    Await.until(() -> textOf("series-tree").strip().equals("item 119"));
    click("#series-tree a");
    await("series-title", "item 119");
  }
}
