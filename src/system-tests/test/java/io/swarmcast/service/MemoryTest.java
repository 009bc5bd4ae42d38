package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.Job;
import io.swarmcast.Jobs;
import io.swarmcast.Swarmcast;
import io.swarmcast.cli.Main;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.io.write.SeriesCsv;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.series.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryTest extends ServiceFixture {
  private static final String GREEDY = "?method=naive&horizon=3000&level=80,95";
  private static final String ONE_PARTITION = "engine.partition-size=4000";
  private static final String SHORT_SERIES = new SeriesCsv(Jobs.series(4_000, 12, 1)).asString();

  private Background serveIn(String heap, Object... flags) throws IOException {
    return own(
        Background.with(
            "-Xmx" + heap,
            Stream.concat(
                    Stream.of("serve", "--port", 0, "--data-dir", folder.resolve("data")),
                    Stream.of(flags))
                .toArray()));
  }

  @Test
  void theCommandEndsInOneLine() throws IOException {
    Background run =
        own(
            Background.with(
                "-Xmx40m",
                "forecast",
                Files.writeString(folder.resolve("in.csv"), SHORT_SERIES),
                "--method",
                "naive",
                "--horizon",
                3_000,
                "--level",
                "80,95",
                "--set",
                ONE_PARTITION));
    assertThat(run.exitStatus()).isEqualTo(1);
    assertThat(run.log().lines().filter(line -> !line.contains("scalar path")))
        .containsExactly("swarmcast: " + FailureMessages.OUT_OF_MEMORY + ".");
  }

  @Test
  void aFolderNeedsNoRoomForAllItsSeries() throws IOException {
    // The values alone are 64 MB.
    Path sales = Files.createDirectory(folder.resolve("sales"));
    String rows =
        IntStream.range(0, 2_000)
            .mapToObj(t -> "ID," + t + "," + t % 7 + "\n")
            .collect(Collectors.joining());
    for (int file = 0; file < 40; file++) {
      String prefix = "s" + file + "-";
      Files.writeString(
          sales.resolve(file + ".csv"),
          IntStream.range(0, 100)
              .mapToObj(at -> rows.replace("ID", prefix + at))
              .collect(Collectors.joining("", "unique_id,ds,y\n", "")));
    }
    Background run =
        own(
            Background.with(
                "-Xmx64m",
                "forecast",
                sales,
                "--method=naive",
                "--season=7",
                "--horizon=3",
                "--threads=2",
                "--output",
                folder.resolve("ahead") + "/"));
    assertThat(run.exitStatus()).as(run.log()).isZero();
    assertThat(run.log()).contains("Forecast 3 steps of 4,000 series");
  }

  @Test
  void aBacktestNeedsNoRoomForAllItsForecasts() throws IOException {
    // The forecasts of the method and the yardstick are 50 MB.
    Background run =
        own(
            Background.with(
                "-Xmx48m",
                "evaluate",
                Files.writeString(
                    folder.resolve("in.csv"), new SeriesCsv(Jobs.series(45, 830, 1)).asString()),
                "--methods=naive",
                "--horizon=700",
                "--windows=100",
                "--step=1"));
    assertThat(run.exitStatus()).as(run.log()).isZero();
    assertThat(run.log()).contains("seasonal-naive (yardstick)");
  }

  @Test
  void aJobThatCannotFitIsRefusedWithTheHeapThatItNeeds() throws IOException {
    Api api = new Api(serveIn("128m").address());
    api.post("/v1/jobs" + GREEDY, SHORT_SERIES)
        .isProblem(413, "would need a heap of about", "JAVA_OPTS=-Xmx");
    assertThat(api.csv(api.post("/v1/jobs?method=naive&horizon=3", SHORT_SERIES).id()))
        .hasLineCount(12_001);
  }

  @Test
  void aJobThatSlipsThroughFailsInTheEndAndTheNextOneRuns() throws IOException {
    Object[] flags = {
      "--set",
      "service.check-memory=false",
      "--set",
      "service.max-restarts=2",
      "--set",
      ONE_PARTITION
    };
    AtomicReference<Background> process = new AtomicReference<>(serveIn("80m", flags));
    String id = new Api(process.get().address()).post("/v1/jobs" + GREEDY, SHORT_SERIES).id();
    // Whether the job fails or the process ends depends on which thread meets the full heap.
    Await.until(
        () -> {
          boolean alive = process.get().isAlive();
          if (process.get().log().contains("Ended as failed")) {
            return true;
          }
          if (!alive) {
            assertThat(process.get().exitStatus()).as(process.get().log()).isEqualTo(1);
            process.set(serveIn("80m", flags));
          }
          return false;
        });
    process.get().kill();
    Api api = serve();
    assertThat(api.status(id).get("error").asText()).contains("memory");
    assertThat(api.csv(api.post("/v1/jobs", Jobs.json("naive", "a")).id())).hasLineCount(4);
  }

  /**
   * Runs a command, and throws a fatal error in a thread of one of its actor systems when a file
   * appears.
   */
  public static final class Sabotaged {
    public static void main(String[] arguments) {
      Thread saboteur =
          new Thread(
              () -> {
                Await.until(() -> Files.exists(Path.of(arguments[0])));
                strike(arguments[1]);
              });
      saboteur.setDaemon(true);
      saboteur.start();
      Main.main(Arrays.copyOfRange(arguments, 2, arguments.length));
    }

    /** The handler is the one that the thread would call. */
    static void strike(String name) {
      Thread victim =
          Thread.getAllStackTraces().keySet().stream()
              .filter(thread -> thread.getName().matches(name))
              .findFirst()
              .orElseThrow();
      victim
          .getUncaughtExceptionHandler()
          .uncaughtException(victim, new OutOfMemoryError("planted"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "serve,swarmcast-scheduler.*",
    "serve,swarmcast-http-scheduler.*",
    "serve,swarmcast-akka.io.pinned-dispatcher.*",
    "serve,swarmcast-clock.*",
    "worker,swarmcast-scheduler.*"
  })
  void aFatalErrorInAnyPartEndsTheProcess(String command, String thread) throws IOException {
    Path signal = folder.resolve("signal");
    String cluster = "127.0.0.1:" + Await.freePort();
    ProcessBuilder builder =
        command.equals("serve")
            ? Background.command(
                signal,
                thread,
                "serve",
                "--port",
                0,
                "--data-dir",
                folder.resolve("data"),
                "--cluster",
                cluster)
            : Background.command(signal, thread, "worker", "--join", cluster);
    builder
        .command()
        .replaceAll(word -> word.equals(Main.class.getName()) ? Sabotaged.class.getName() : word);
    Background process = own(new Background(builder));
    process.await("Listening on|Waiting for the service");
    Files.createFile(signal);
    assertThat(process.exitStatus()).isEqualTo(1);
    assertThat(process.log()).contains("swarmcast: out of memory");
  }

  /** An application that embeds the engine. */
  public static final class Host {
    public static void main(String[] arguments) {
      ForecastRequest small = ForecastRequest.of(Series.of("a", 1, 2, 3), 1).withMethod("naive");
      try (Swarmcast engine = Swarmcast.start()) {
        Job<ForecastResult> endless =
            engine.submit(
                ForecastRequest.of(Jobs.series(1, 84, 1), 6)
                    .withMethod("direct:fnn-backprop")
                    .with("backprop.epochs", 100_000)
                    .with("backprop.goal", 0)
                    .with("backprop.hidden-units", 60));
        Sabotaged.strike("swarmcast-scheduler.*");
        assertThatThrownBy(endless::await).hasMessageContaining("out of memory");
        assertThatThrownBy(() -> engine.submit(small).await())
            .hasMessageContaining("out of memory");
      }
      try (Swarmcast another = Swarmcast.start()) {
        System.out.println(
            "goes on with " + another.submit(small).await().forecast("a").values()[0]);
      }
    }
  }

  @Test
  void aLibraryFailsItsJobsAndLeavesItsHostRunning() throws IOException {
    ProcessBuilder builder = Background.command();
    builder
        .command()
        .replaceAll(word -> word.equals(Main.class.getName()) ? Host.class.getName() : word);
    Background host = own(new Background(builder));
    assertThat(host.exitStatus()).as(host.log()).isZero();
    assertThat(host.log()).contains("goes on with 3.0");
  }
}
