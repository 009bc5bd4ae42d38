package io.swarmcast.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Await;
import io.swarmcast.Browser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;

/** A browser on the dashboard. Screenshots go to target/screenshots. */
abstract class DashboardFixture extends ServiceFixture {
  static final String MARKUP = "<img src=x onerror=\"document.title='ran'\">";

  ChromeDriver browser;

  @BeforeEach
  void openBrowser() {
    browser = Browser.drive(folder);
    own(browser::quit);
  }

  String textOf(String id) {
    return String.valueOf(
        browser.executeScript(
            "const e = document.getElementById(arguments[0]); return e?.offsetParent ? e.innerText : ''",
            id));
  }

  void await(String id, String text) {
    Await.until(() -> textOf(id).contains(text));
  }

  void type(String selector, String text) {
    browser.findElement(By.cssSelector(selector)).clear();
    browser.findElement(By.cssSelector(selector)).sendKeys(text);
  }

  void drop(String name, String content) {
    dropOn("drop", name, content);
  }

  void dropOn(String id, String name, String content) {
    browser.executeScript(
        "const data = new DataTransfer(); data.items.add(new File([arguments[1]], arguments[0]));"
            + "document.getElementById(arguments[2]).dispatchEvent(new DragEvent('drop', {dataTransfer: data, bubbles: true}))",
        name,
        content,
        id);
  }

  void photograph(String name) throws IOException {
    Files.write(
        Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
        browser.getScreenshotAs(OutputType.BYTES));
  }

  void click(String selector) {
    browser.findElement(By.cssSelector(selector)).click();
  }

  String valueOf(String selector) {
    return String.valueOf(
        browser.executeScript("return document.querySelector(arguments[0])?.value", selector));
  }

  void resize(int width) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
  }

  /**
   * On a desk and on a phone, in light and in dark: nothing sticks out, and axe-core finds nothing
   * serious.
   */
  void assertFitForAll(String name) throws IOException {
    String axe;
    try (InputStream in = DashboardFixture.class.getResourceAsStream("/axe.min.js")) {
      axe = new String(in.readAllBytes(), UTF_8);
    }
    for (int width : new int[] {390, 1280}) {
      for (String scheme : List.of("dark", "light")) {
        resize(width);
        browser.executeCdpCommand(
            "Emulation.setEmulatedMedia",
            Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
        browser.executeScript(axe);
        assertThat(
                (List<?>)
                    browser.executeAsyncScript(
                        "requestAnimationFrame(() => axe.run({iframes: false}).then((found) => arguments[0](found.violations.filter((one) => /serious|critical/.test(one.impact)).map((one) => one.id + ' ' + one.nodes.map((node) => node.target)))))"))
            .as("%s at %d in %s", name, width, scheme)
            .isEmpty();
        assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
            .as("the width of " + name)
            .isLessThanOrEqualTo(width);
        photograph(name + "-" + width + "-" + scheme);
      }
    }
  }
}
