package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Headless Chromium. A test that needs it is skipped where it is missing, and fails under CI. */
public final class Browser {
  private Browser() {}

  /**
   * Opens a page in a frame of some width, runs a script in it, and gives what the script returns.
   */
  public static String evaluate(Path page, int width, String script)
      throws IOException, InterruptedException {
    Optional<Path> chromium =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (chromium.isEmpty()) {
      assertThat(System.getenv("CI")).as("CI needs Chromium on the PATH").isNotEqualTo("true");
      System.err.println("Skipped a browser test: there is no Chromium on the PATH.");
    }
    assumeTrue(chromium.isPresent(), "there is no Chromium on the PATH");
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
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium.get().toString(),
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + Files.createTempDirectory(page.getParent(), "profile"),
                "--virtual-time-budget=5000",
                "--dump-dom",
                frame.toUri().toString()));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add(1, "--no-sandbox");
    }
    Subprocess run = Subprocess.run(new ProcessBuilder(command));
    Matcher title = Pattern.compile("(?s)<title>(.*)</title>").matcher(run.out());
    assertThat(title.find()).as(run.err()).isTrue();
    return title.group(1).replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
  }
}
