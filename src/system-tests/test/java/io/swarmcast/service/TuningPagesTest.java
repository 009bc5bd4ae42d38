package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.Await;
import io.swarmcast.Jobs;
import io.swarmcast.OwnPlugins;
import io.swarmcast.io.write.SeriesCsv;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;

class TuningPagesTest extends DashboardFixture {
  @Test
  void aTuningIsStartedWatchedAndCancelled() throws IOException {
    browser.get(serve().address());
    drop("sales.csv", Jobs.csv(16, 1));
    await("reading", "monthly");
    click("#kind [value=tune]");
    type("#methods", "mimo");
    type("#job-form [name=budget]", "10000");
    type("#job-form [name=set]", "optimise.population=8");
    assertFitForAll("new-tuning");
    type("#horizon", "4\n");
    await("importance", "lags.count");
    Await.until(() -> textOf("stage").matches(".*generation ([4-9]|\\d\\d+)"));
    assertThat(browser.findElements(By.cssSelector("#convergence canvas, #spread canvas")))
        .hasSize(2);
    assertFitForAll("tuning");
    click("#cancel");
    await("job-state", "cancelled");
  }

  @Test
  void aDatasetIsTunedAndTakesTheResultAndAProblemIsOptimised() throws IOException {
    own(new OwnPlugins());
    Api api = serve();
    DatasetApi flat =
        new DatasetApi(api, "flat")
            .start(
                "{'horizon': 5, 'method': 'lifted', 'space': 'plugin.lifted.lift=-6..6'}",
                new SeriesCsv(OwnPlugins.flat(4, 60)).asString());
    browser.get(api.address() + "/#/datasets/flat");
    await("tune", "Tune");
    click("#tune");
    await("adopt", "Use these settings for flat");
    Await.until(() -> !browser.findElements(By.cssSelector("iframe[style]")).isEmpty());
    assertFitForAll("tuned");
    click("#adopt");
    await("dataset-about", "plugin.lifted.lift: ");
    assertThat(flat.status().at("/settings/plugin.lifted.lift").asDouble(9))
        .isCloseTo(0, within(0.5));
    browser.get(api.address() + "/#/jobs");
    await("problems", "bowl");
    click("#problem-form button");
    await("job-about", "of bowl");
    await("downloads", "trials.csv");
  }
}
