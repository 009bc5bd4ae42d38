package io.swarmcast.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.Jobs;
import io.swarmcast.Shops;
import io.swarmcast.cli.Cli;
import io.swarmcast.io.location.ConnectionException;
import io.swarmcast.io.location.Destination;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.location.StagedParts;
import io.swarmcast.io.write.DeclaredTable;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.service.Api;
import io.swarmcast.service.ServiceFixture;
import io.swarmcast.stats.Indices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Large folders, whose files the nodes read and write themselves. Here every folder counts as
 * large.
 */
@Timeout(300)
class FolderPartsTest extends ServiceFixture {
  private static final String SPLIT = "engine.split-megabytes=0";
  private static final String CSV = Jobs.csv(12, 1);
  private static final String THETA =
      Jobs.forecast(CSV, "--horizon", 4, "--level", 80, "--method", "theta");
  private static final String JOB =
      "/v1/jobs?horizon=4&level=80&method=theta&source=lake/sales&destination=lake/ahead";

  /** The rows in files of so many each. A series has 84. */
  private static Map<String, String> files(List<String> rows, int rowsEach) {
    List<List<String>> parts = Indices.chunks(rows, rowsEach).toList();
    return IntStream.range(0, parts.size())
        .boxed()
        .collect(
            Collectors.toMap(
                at -> "part-" + at + ".csv",
                at -> "unique_id,ds,y\n" + String.join("\n", parts.get(at))));
  }

  private Path lake(int rowsEach) throws IOException {
    return Calls.write(folder.resolve("sales"), files(CSV.lines().skip(1).toList(), rowsEach));
  }

  private static Cli theta(Map<String, String> environment, Object... arguments) {
    return Calls.forecast(
        environment,
        Stream.concat(Stream.of("--method", "theta", "--set", SPLIT), Stream.of(arguments))
            .toArray());
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  private static String dump(Map<String, String> environment, Object place) {
    return Cli.in(
            environment,
            "inspect",
            place,
            "--dump",
            "--id-column",
            "unique_id",
            "--value-column",
            "forecast,forecast-hi-80")
        .succeeded();
  }

  private String expectedDump() throws IOException {
    return dump(Map.of(), Files.writeString(folder.resolve("expected.csv"), THETA));
  }

  @ParameterizedTest
  @ValueSource(ints = {252, 200, 335})
  void filesThatAreCutAnywhereGiveTheBytesOfOneFile(int rowsEach) throws IOException {
    Cli run = theta(Map.of(), lake(rowsEach));
    assertThat(run.succeeded()).isEqualTo(THETA);
    assertThat(run.err()).contains("12 series, monthly, 84 steps").doesNotContain("in one place");
  }

  @Test
  void autoWithCovariatesIsLearnedAcrossTheFiles() throws IOException {
    String csv = Shops.csv(0, Shops.DAYS + Shops.HORIZON);
    String rows = csv.substring(csv.indexOf('\n') + 1);
    // The labels come in another order in the second file.
    String others =
        rows.replace("shop", "stall")
            .replace("yes", "YES")
            .replace("no", "yes")
            .replace("YES", "no");
    Path lake =
        Calls.write(
            folder.resolve("shops"), Map.of("a.csv", csv, "b.csv", csv.replace(rows, others)));
    List<Object> flags =
        new ArrayList<>(List.of("--horizon", 4, "--level", 80, "--known", "promo"));
    Shops.QUICK.forEach((key, value) -> flags.addAll(List.of("--set", key + "=" + value)));
    Cli run =
        Cli.run(
            Stream.concat(Stream.of("forecast", lake, "--set", SPLIT), flags.stream()).toArray());
    assertThat(run.succeeded()).isEqualTo(Jobs.forecast(csv + others, flags.toArray()));
    assertThat(run.err()).doesNotContain("in one place");
  }

  @Test
  void aModelAPredictionAndABacktestAreMadeInPartsToo() throws IOException {
    Path lake = lake(200);
    Path model = folder.resolve("model");
    theta(Map.of(), lake, "--save-model", model).succeeded();
    assertThat(Cli.run("predict", model, lake, "--level", 80, "--set", SPLIT).succeeded())
        .isEqualTo(THETA);
    for (String limit : List.of("0", "8")) {
      Cli.run(
              "evaluate",
              lake,
              "--horizon=4",
              "--methods=theta,naive",
              "--windows=2",
              "--set",
              "engine.split-megabytes=" + limit,
              "-o",
              folder.resolve(limit))
          .succeeded();
    }
    for (String table : List.of("forecasts.csv", "summary.csv", "by-series.csv", "tests.csv")) {
      assertThat(folder.resolve("0/" + table)).hasSameBinaryContentAs(folder.resolve("8/" + table));
    }
  }

  @Test
  void filesThatAreCutByTimeAreReadInOnePlace() throws IOException {
    List<String> byTime =
        CSV.lines().skip(1).sorted(Comparator.comparing(row -> row.split(",", -1)[1])).toList();
    Cli run =
        theta(
            Map.of(),
            Calls.write(folder.resolve("sales"), files(byTime, 12 * 28)),
            "--output",
            folder.resolve("ahead") + "/");
    assertThat(run.succeeded() + run.err())
        .contains("read in one place, since many series have rows in several");
    assertThat(dump(Map.of(), folder.resolve("ahead"))).isEqualTo(expectedDump());
  }

  @Test
  void aColumnThatIsConstantInEachFileKeepsItsPlaceInTheId() throws IOException {
    Map<String, String> files = new HashMap<>();
    files(CSV.lines().skip(1).toList(), 252)
        .forEach(
            (name, text) ->
                files.put(
                    "region=" + name.charAt(5) + "x/" + name, text.replace("unique_id", "item")));
    Path lake = Calls.write(folder.resolve("sales"), files);
    assertThat(theta(Map.of(), lake).succeeded())
        .isEqualTo(Calls.forecast(Map.of(), lake, "--method", "theta").succeeded());
  }

  @Test
  void aBadRowIsRefusedWithItsFileAndNothingIsLeft() throws IOException {
    Path lake = lake(252);
    Files.writeString(lake.resolve("part-2.csv"), "\ns6,2010-01-01,1", StandardOpenOption.APPEND);
    Path ahead = Files.createDirectory(folder.resolve("ahead"));
    theta(Map.of(), lake, "--output", ahead + "/").failedWith(2, "part-2.csv", "twice");
    assertThat(names(ahead)).isEmpty();
  }

  @Test
  void resultsOfOneAndOfManyPartsReplaceEachOther() throws IOException {
    Path ahead = folder.resolve("ahead");
    for (int run = 0; run < 2; run++) {
      Calls.forecast(
              Map.of(),
              Files.writeString(folder.resolve("one.csv"), Calls.CSV),
              "--method",
              "naive",
              "--output",
              ahead + "/")
          .succeeded();
      assertThat(names(ahead)).containsExactly("_SUCCESS", Destination.PART);
      theta(Map.of(), lake(252), "--output", ahead + "/").succeeded();
      assertThat(names(ahead))
          .hasSize(13)
          .containsAll(Files.readAllLines(ahead.resolve("_SUCCESS")));
      assertThat(dump(Map.of(), ahead)).isEqualTo(expectedDump());
    }
  }

  @Test
  void aBucketIsReadAndWrittenInParts() throws Exception {
    Seaweed store = own(new Seaweed(Files.createDirectory(folder.resolve("store"))));
    Map<String, String> keys = Seaweed.environment(store.port);
    String bucket = store.newBucket();
    files(CSV.lines().skip(1).toList(), 200)
        .forEach((name, text) -> store.put(bucket, "sales/" + name, text));
    for (int run = 0; run < 2; run++) {
      Cli call =
          theta(keys, "s3://" + bucket + "/sales/", "--output", "s3://" + bucket + "/ahead/");
      assertThat(call.succeeded() + call.err()).doesNotContain("in one place");
    }
    assertThat(dump(keys, "s3://" + bucket + "/ahead/")).isEqualTo(expectedDump());
    assertThat(store.keys(bucket, "ahead/"))
        .noneMatch(key -> key.contains("_swarmcast-") && !key.endsWith("/"));
  }

  private static OutputTable rows(String text) {
    return new DeclaredTable<>(() -> Stream.of(text)).text("unique_id", one -> one);
  }

  @Test
  void aStaleAttemptNeverJoinsOrReplacesACommittedResult() throws IOException {
    Path ahead = folder.resolve("ahead");
    StagedParts parts = new StagedParts(Location.of(ahead + "/").portable(), "job");
    parts.open();
    parts.write(0, rows("stale"));
    String fresh = parts.write(0, rows("fresh"));
    parts.commit(List.of(fresh), () -> {});
    assertThatThrownBy(() -> parts.write(0, rows("late"))).isInstanceOf(ConnectionException.class);
    // As after a crash before the job's end was stored.
    parts.open();
    parts.commit(List.of(fresh), () -> {});
    assertThat(names(ahead)).containsExactly("_SUCCESS", fresh);
    parts.open();
    String ofAStaleOwner = parts.write(0, rows("stale"));
    assertThatThrownBy(
            () ->
                parts.commit(
                    List.of(ofAStaleOwner),
                    () -> {
                      throw new CancellationException();
                    }))
        .isInstanceOf(CancellationException.class);
    parts.discard();
    assertThat(names(ahead)).containsExactly("_SUCCESS", fresh);
  }

  @Test
  void aCancelLetsACommitEndAndASuccessorStopsIt() throws IOException {
    Path ahead = folder.resolve("ahead");
    StagedParts parts = new StagedParts(Location.of(ahead + "/").portable(), "job");
    parts.open();
    String first = parts.write(0, rows("first"));
    parts.commit(List.of(first), () -> assertThatCode(parts::discard).doesNotThrowAnyException());
    assertThat(names(ahead)).containsExactly("_SUCCESS", first);
    parts.open();
    String second = parts.write(0, rows("second"));
    assertThatThrownBy(
            () ->
                parts.commit(
                    List.of(second), () -> assertThatCode(parts::open).doesNotThrowAnyException()))
        .isInstanceOf(CancellationException.class);
    assertThat(names(ahead)).contains("_SUCCESS", first).doesNotContain(second);
  }

  @Test
  void aCancelTakesBackACommitWhoseOwnerHasDied() throws Exception {
    Path ahead = folder.resolve("ahead");
    StagedParts parts = new StagedParts(Location.of(ahead + "/").portable(), "job");
    parts.open();
    String moved = parts.write(0, rows("moved"));
    parts.write(1, rows("waiting"));
    Path hidden = ahead.resolve("_swarmcast-job");
    Files.createFile(hidden.resolve("_committing-1"));
    Files.move(hidden.resolve(moved), ahead.resolve(moved));
    Files.createFile(ahead.resolve(Destination.PART));
    parts.discard(Duration.ofMillis(10));
    assertThat(names(ahead)).containsExactly(Destination.PART);
  }

  @Test
  void workersReadAndWriteTheirOwnPartsThroughAKill() throws IOException {
    lake(200);
    String address = "127.0.0.1:" + Await.freePort();
    String timeout = "cluster.failure-timeout=3s";
    Api api =
        new Api(
            serveApart(
                    "--cluster",
                    address,
                    "--threads",
                    0,
                    "--set",
                    timeout,
                    "--set",
                    SPLIT,
                    "--set",
                    "connections.lake.folder=" + folder)
                .address());
    Background first =
        own(Background.start("worker", "--join", address, "--threads", 1, "--set", timeout));
    own(Background.start("worker", "--join", address, "--threads", 1, "--set", timeout));
    Await.until(() -> api.cluster().get("slots").asInt() == 2);
    String id = api.post(JOB, "").id();
    Await.until(() -> api.status(id).get("progress").asDouble() > 0.005);
    first.kill();
    JsonNode status = api.awaitEnd(id);
    assertThat(status.get("succeeded").asInt())
        .as(status.toString())
        .isEqualTo(status.get("series").asInt())
        .isEqualTo(12);
    assertThat(status.get("files").toString()).isEqualTo("[\"report.html\"]");
    assertThat(dump(Map.of(), folder.resolve("ahead"))).isEqualTo(expectedDump());
    assertThat(names(folder.resolve("ahead"))).noneMatch(name -> name.startsWith("_swarmcast"));
    assertThat(api.csv(api.post(JOB.replace("&destination=lake/ahead", ""), "").id()))
        .isEqualTo(THETA);
  }

  @Test
  void aCancelLeavesNoParts() throws IOException {
    // The short series fall back at once, and the long one never ends.
    Calls.write(
        folder.resolve("sales"),
        Map.of(
            "a.csv",
            "unique_id,ds,y\n"
                + Stream.of("a", "b")
                    .map(
                        id ->
                            id
                                + ",2020-01-01,1\n"
                                + id
                                + ",2020-02-01,2\n"
                                + id
                                + ",2020-03-01,4\n")
                    .collect(Collectors.joining()),
            "b.csv",
            Jobs.csv(2, 1)));
    Api api = serve(SPLIT, "connections.lake.folder=" + folder, "engine.threads=4");
    String id =
        api.post("/v1/jobs" + Jobs.ENDLESS + "&source=lake/sales&destination=lake/ahead", "").id();
    Path staged = folder.resolve("ahead/_swarmcast-" + id);
    Await.until(
        () ->
            Files.isDirectory(staged)
                && names(staged).stream().anyMatch(name -> name.startsWith("part-")));
    api.post("/v1/jobs/" + id + "/cancel", "");
    Await.until(() -> names(folder.resolve("ahead")).isEmpty());
  }

  @Test
  void aFileThatChangesWhileItsJobWaitsFailsTheJob() throws IOException {
    Path lake = lake(252);
    Api api = serve(SPLIT, "connections.lake.folder=" + folder, "service.max-running=1");
    String blocking = api.post("/v1/jobs" + Jobs.ENDLESS, Jobs.csv(1, 1)).id();
    String id = api.post(JOB, "").id();
    Files.writeString(lake.resolve("part-1.csv"), "\nnew,2010-01-01,1", StandardOpenOption.APPEND);
    api.post("/v1/jobs/" + blocking + "/cancel", "");
    assertThat(api.awaitEnd(id).get("error").asText()).contains("part-1.csv changed");
  }
}
