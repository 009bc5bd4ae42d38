package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Headless Chromium. A test that needs it is skipped where it is missing, and fails under CI. */
public final class Browser {
  private static final List<String> NAMES =
      List.of("chromium", "chromium-browser", "google-chrome");

  private Browser() {}

  private static Path find(List<String> names) {
    Optional<Path> program =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .flatMap(folder -> names.stream().map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (program.isEmpty()) {
      assertThat(System.getenv("CI"))
          .as("CI needs %s on the PATH", names.get(0))
          .isNotEqualTo("true");
      System.err.println("Skipped a browser test: there is no " + names.get(0) + " on the PATH.");
    }
    assumeTrue(program.isPresent(), "there is no " + names.get(0) + " on the PATH");
    return program.get();
  }

  /** The browser can reach nothing but loopback. */
  private static List<String> flags(Path profile) {
    return Stream.concat(
            Stream.of(
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + profile),
            Stream.of("--no-sandbox")
                .filter(flag -> "root".equals(System.getProperty("user.name"))))
        .toList();
  }

  /** A browser to click and type in, which downloads into a folder. */
  public static org.openqa.selenium.chrome.ChromeDriver drive(Path folder) {
    var options =
        new org.openqa.selenium.chrome.ChromeOptions()
            .setBinary(find(NAMES).toFile())
            .addArguments(flags(folder.resolve("profile")))
            .addArguments("--window-size=1300,1150")
            .setExperimentalOption(
                "prefs", Map.of("download.default_directory", folder.toString()));
    return new org.openqa.selenium.chrome.ChromeDriver(
        new org.openqa.selenium.chrome.ChromeDriverService.Builder()
            .usingDriverExecutable(find(List.of("chromedriver")).toFile())
            .build(),
        options);
  }

  /**
   * Opens a page in a frame of some width, runs a script in it, and gives what the script returns.
   */
  public static String evaluate(Path page, int width, String script)
      throws IOException, InterruptedException {
    Path chromium = find(NAMES);
    Path probed =
        Files.writeString(
            page.resolveSibling("probed.html"),
            Files.readString(page)
                    .replace(
                        "<head>",
                        "<head><script>onerror = (e) => parent.postMessage('error: ' + e, '*')</script>")
                + "<script>setTimeout(() => parent.postMessage(String((() => {"
                + script
                + "})()), '*'), 100)</script>");
    Path frame =
        Files.writeString(
            page.resolveSibling("frame.html"),
            "<meta charset=utf-8><script>onmessage = (e) => document.title += e.data</script><iframe width="
                + width
                + " height=900 src="
                + probed.getFileName()
                + "></iframe>");
    List<String> command = new ArrayList<>(List.of(chromium.toString()));
    command.addAll(flags(Files.createTempDirectory(page.getParent(), "profile")));
    command.addAll(List.of("--virtual-time-budget=5000", "--dump-dom", frame.toUri().toString()));
    Subprocess run = Subprocess.run(new ProcessBuilder(command));
    Matcher title = Pattern.compile("(?s)<title>(.*)</title>").matcher(run.out());
    assertThat(title.find()).as(run.err()).isTrue();
    return title.group(1).replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
  }
}
