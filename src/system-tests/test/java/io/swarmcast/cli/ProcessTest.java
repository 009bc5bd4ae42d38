package io.swarmcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Samples;
import io.swarmcast.Subprocess;
import io.swarmcast.core.WholeFile;
import io.swarmcast.io.write.SeriesCsv;
import io.swarmcast.series.Series;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The command as a process of its own. */
@Timeout(600)
class ProcessTest {
  private static final String AIR =
      Path.of("datasets/air-passengers.csv").toAbsolutePath().toString();

  @TempDir Path folder;

  @Test
  void theLauncherRunsThroughALinkFromAnotherFolderOnTheSimdPath() throws Exception {
    Path elsewhere = Files.createDirectory(folder.resolve("a folder"));
    Files.createSymbolicLink(elsewhere.resolve("link"), Path.of("swarmcast").toAbsolutePath());
    Files.copy(Path.of(AIR), elsewhere.resolve("my data.csv"));
    Subprocess run =
        Subprocess.run(
            new ProcessBuilder("./link", "forecast", "my data.csv", "--horizon", "18")
                .directory(elsewhere.toFile()));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out())
        .hasLineCount(19)
        .isEqualTo(Cli.run("forecast", AIR, "--horizon", 18).out());
    assertThat(run.err()).doesNotContain("slow", "WARNING");
  }

  @Test
  void withoutTheVectorModuleItSaysSoOnceAndAnotherLocaleChangesNoByte() throws Exception {
    List<String> options =
        List.of(
            "-Duser.language=tr",
            "-Duser.country=TR",
            "-Duser.timezone=Pacific/Apia",
            "-Dfile.encoding=ISO-8859-9");
    Subprocess run =
        Subprocess.run(Subprocess.swarmcast(options, "forecast", AIR, "--horizon", "6"));
    assertThat(run.out()).isEqualTo(Cli.run("forecast", AIR, "--horizon", 6).out());
    assertThat(run.err()).containsOnlyOnce("slow scalar path");
  }

  @Test
  void anOutputThatTheShellHasOpenedIsAddedTo() throws Exception {
    Path log = Files.writeString(folder.resolve("log"), "kept\n");
    ProcessBuilder command =
        Subprocess.swarmcast(
            List.of(), "forecast", AIR, "--horizon", "1", "--method", "naive", "--output");
    command.command(
        Stream.concat(
                Stream.of(
                    "bash", "-c", "\"$@\" /dev/stdout >>log && \"$@\" /dev/fd/3 3>>log", "bash"),
                command.command().stream())
            .toList());
    assertThat(Subprocess.run(command.directory(folder.toFile())).status()).isZero();
    assertThat(log)
        .hasContent("kept\n" + "unique_id,ds,forecast\npassengers,1961-01-01,432\n".repeat(2));
  }

  @Test
  void anInterruptStopsTheJobAndLeavesTheOldFile() throws Exception {
    Path input = folder.resolve("in.csv");
    WholeFile.write(
        input,
        new SeriesCsv(
            IntStream.range(0, 3_000)
                .mapToObj(i -> Series.of("s" + i, Samples.seasonal(100, 12, i)))
                .toList()));
    Path output = Files.writeString(folder.resolve("out.csv"), "old");
    Process process =
        Subprocess.swarmcast(
                List.of("-Dswarmcast.terminal=true"),
                "forecast",
                input.toString(),
                "--horizon",
                "18",
                "--output",
                output.toString())
            .start();
    try {
      int seen = 0;
      while (seen >= 0 && seen != '%') {
        seen = process.getErrorStream().read();
      }
      // SIGTERM takes Ctrl-C's path through the JVM, and a background shell cannot have masked it.
      process.toHandle().destroy();
      assertThat(process.waitFor()).isEqualTo(143);
    } finally {
      process.destroyForcibly();
    }
    assertThat(output).hasContent("old");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.csv", "out.csv");
  }
}
