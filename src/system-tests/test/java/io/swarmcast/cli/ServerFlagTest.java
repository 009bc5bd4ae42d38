package io.swarmcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Await;
import io.swarmcast.Jobs;
import io.swarmcast.core.Settings;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.service.Api;
import io.swarmcast.service.ServiceFixture;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ServerFlagTest extends ServiceFixture {
  /**
   * Runs a command here and on the service, with OUT standing for a folder that is emptied in
   * between.
   */
  private void assertSame(Api api, String input, int status, String command) throws IOException {
    List<Object> seen = new ArrayList<>();
    Path out = Files.createDirectories(folder.resolve("out"));
    for (String server : List.of("", " --server " + api.address())) {
      Cli run =
          Cli.withInput(
              input,
              false,
              Stream.of((command + server).split(" ", -1))
                  .map(word -> word.replace("OUT", out.toString()))
                  .toArray());
      assertThat(run.status()).as(run.err()).isEqualTo(status);
      Map<Path, String> files = new TreeMap<>();
      try (Stream<Path> written = Files.list(out)) {
        for (Path file : written.toList()) {
          boolean isTimed =
              command.startsWith("evaluate")
                  && (file.endsWith("timings.csv") || file.endsWith("report.html"));
          files.put(file, isTimed ? "" : Files.readString(file));
          Files.delete(file);
        }
      }
      seen.add(
          List.of(
              command.startsWith("evaluate") ? run.out().replaceAll("(?m) +\\S+$", "") : run.out(),
              run.err(),
              files));
    }
    assertThat(seen.get(1)).isEqualTo(seen.get(0));
  }

  @Test
  void theBytesTheWordsAndTheStatusAreTheSame() throws IOException {
    Api api = serve("seed=99", "pso.particles=3");
    assertSame(
        api,
        "",
        0,
        "forecast datasets/air-passengers.csv --horizon 6 --level 80 --report OUT/r.html --save-model OUT/m");
    assertSame(
        api,
        Jobs.csv(3, 1),
        0,
        "evaluate - --horizon 4 --methods theta,ga-mismo --preset an2015 --windows 2 --output OUT");
    assertSame(
        api,
        Jobs.csv(1, 1) + "ü&=,2020-01-01,\nü&=,2020-02-01,\n",
        3,
        "forecast - --horizon 2 --method theta");
    assertSame(api, "ds,y\n2020-01-01,1\n2020-01-01,2\n", 2, "forecast - --horizon 2");
    assertSame(api, "", 2, "forecast OUT/missing.csv --horizon 2");
    assertSame(api, Jobs.csv(1, 1), 2, "forecast - --horizon 2 --level 180");
  }

  @Test
  void aServiceThatIsOutOfReachOrWantsATokenIsSaidSo() {
    Cli away =
        Cli.withInput(
            Jobs.csv(1, 1),
            false,
            "forecast",
            "-",
            "--horizon",
            2,
            "--server",
            "http://127.0.0.1:" + Await.freePort());
    assertThat(away.status() + away.err())
        .startsWith("1")
        .contains("cannot be reached")
        .hasLineCount(1);
    environment.put("SWARMCAST_TOKEN", "s3cret");
    Cli stranger =
        Cli.withInput(
            Jobs.csv(1, 1), false, "forecast", "-", "--horizon", 2, "--server", serve().address());
    assertThat(stranger.status() + stranger.err()).startsWith("2").contains("SWARMCAST_TOKEN");
  }

  @Test
  void theCommandWaitsThroughARestart() {
    String port = "service.port=" + Await.freePort();
    Api api = serve(port);
    CompletableFuture<String> remote =
        CompletableFuture.supplyAsync(
            () -> Jobs.forecast(Jobs.csv(60, 1), "--horizon", 12, "--server", api.address()));
    Await.until(() -> api.get("/v1/jobs").json().at("/jobs/0/progress").asDouble() > 0);
    service.close();
    serve(port);
    assertThat(remote.join()).isEqualTo(Jobs.forecast(Jobs.csv(60, 1), "--horizon", 12));
  }

  @Test
  void aTableComesInTheFormatThatItsNameAsksFor() throws IOException {
    Api api = serve();
    SeriesReader reader =
        new SeriesReader(Settings.defaults().with("input.value-column", "forecast"));
    String csv = Jobs.csv(2, 1);
    Path local = folder.resolve("local.csv");
    Jobs.forecast(csv, "--horizon", 3, "--method", "theta", "--output", local);
    Map<String, String> starts =
        Map.of("remote.parquet", "PAR1", "remote.XLSX", "PK", "remote.txt", "unique_id");
    for (String name : starts.keySet()) {
      Path remote = folder.resolve(name);
      Jobs.forecast(
          csv, "--horizon", 3, "--method", "theta", "--output", remote, "--server", api.address());
      assertThat(Files.readString(remote, StandardCharsets.ISO_8859_1))
          .startsWith(starts.get(name));
      assertThat(reader.read(remote).series()).isEqualTo(reader.read(local).series());
    }
  }
}
