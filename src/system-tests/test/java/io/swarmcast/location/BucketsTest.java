package io.swarmcast.location;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.cli.Cli;
import io.swarmcast.io.location.Destination;
import io.swarmcast.io.location.Location;
import io.swarmcast.service.Api;
import io.swarmcast.service.Relay;
import io.swarmcast.service.ServiceFixture;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class BucketsTest extends ServiceFixture {
  private static Seaweed store;
  private final String bucket = store.newBucket();
  private final String root = "s3://" + bucket + "/";

  @BeforeAll
  static void start(@TempDir Path data) throws IOException {
    store = new Seaweed(data);
  }

  @AfterAll
  static void stop() throws IOException {
    if (store != null) {
      store.close();
    }
  }

  private static Cli forecast(Object... arguments) {
    return Calls.forecast(Seaweed.environment(store.port), arguments);
  }

  private void putSales() {
    Calls.partitions(Calls.CSV).forEach((key, part) -> store.put(bucket, "sales/" + key, part));
    Stream.of("sales/_SUCCESS", "sales/_temporary/0/part.csv", "sales-old/part.csv")
        .forEach(key -> store.put(bucket, key, "no data"));
  }

  private int unfinishedUploads() {
    return store.client.listMultipartUploads(list -> list.bucket(bucket)).uploads().size();
  }

  @Test
  void aPrefixAndAnObjectGiveTheBytesOfTheFile() throws IOException {
    putSales();
    store.put(bucket, "a file+1.csv", Calls.CSV);
    for (String source : List.of("sales", "sales/", "a file+1.csv")) {
      assertThat(forecast(root + source).succeeded()).isEqualTo(Calls.EXPECTED);
    }
    forecast(root + "sales", "--output", root + "ahead.csv").succeeded();
    assertThat(new String(store.get(bucket, "ahead.csv"), UTF_8)).isEqualTo(Calls.EXPECTED);
    forecast(root + "sales", "--horizon", 9, "--output", root + "plan/").succeeded();
    forecast(root + "sales", "--output", root + "plan/").succeeded();
    forecast(root + "sales", "--output", folder.resolve("plan.parquet")).succeeded();
    assertThat(store.keys(bucket, "plan/"))
        .containsExactly("plan/_SUCCESS", "plan/" + Destination.PART);
    assertThat(folder.resolve("plan.parquet"))
        .hasBinaryContent(store.get(bucket, "plan/" + Destination.PART));
    Cli.in(
            Seaweed.environment(store.port),
            "evaluate",
            root + "sales",
            "--horizon",
            2,
            "--methods",
            "naive",
            "--output",
            root + "backtest")
        .succeeded();
    assertThat(store.keys(bucket, "backtest/"))
        .contains("backtest/summary.csv", "backtest/report.html");
  }

  @Test
  void aListingHasSeveralPages() {
    IntStream.rangeClosed(1, 1_010)
        .parallel()
        .forEach(step -> store.put(bucket, "steps/ds=" + step + "/part.csv", "y\n" + step + "\n"));
    assertThat(
            Cli.in(Seaweed.environment(store.port), "inspect", root + "steps", "--dump")
                .succeeded()
                .lines())
        .hasSize(1_011)
        .endsWith("y,1010,1010");
  }

  @Test
  void largeObjectsGoInPiecesAndABrokenPieceIsSentAgain() throws IOException {
    Cli.run(Calls.large(folder, 400, 1, "--output", folder.resolve("plan.parquet"))).succeeded();
    assertThat(Files.size(folder.resolve("plan.parquet"))).isGreaterThan(9_000_000);
    Relay relay = own(new Relay(store.port));
    AtomicBoolean broken = new AtomicBoolean();
    relay.after(9_000_000, () -> broken.getAndSet(true));
    Cli.in(
            Seaweed.environment(relay.port()),
            Calls.large(folder, 400, 1, "--output", root + "plan/"))
        .succeeded();
    assertThat(broken.getAndSet(false)).isTrue();
    assertThat(folder.resolve("plan.parquet"))
        .hasBinaryContent(store.get(bucket, "plan/" + Destination.PART));
    relay.after(9_000_000, () -> broken.getAndSet(true));
    assertThat(
            Cli.in(
                    Seaweed.environment(relay.port()),
                    "inspect",
                    root + "plan/",
                    "--dump",
                    "--value-column",
                    "forecast")
                .succeeded())
        .isEqualTo(
            Cli.run(
                    "inspect",
                    folder.resolve("plan.parquet"),
                    "--dump",
                    "--value-column",
                    "forecast")
                .succeeded());
    assertThat(broken).isTrue();

    AtomicBoolean replaced = new AtomicBoolean();
    relay.after(
        1_000_000,
        () -> {
          if (!replaced.getAndSet(true)) {
            store.put(bucket, "plan/" + Destination.PART, Calls.CSV);
          }
          return true;
        });
    Cli.in(Seaweed.environment(relay.port()), "inspect", root + "plan/")
        .failedWith(1, "changed while it was read");
  }

  @Test
  void aWriterThatFailsOrIsKilledLeavesTheEarlierResult() throws IOException {
    Cli.in(Seaweed.environment(store.port), Calls.large(folder, 3, 1, "--output", root + "plan/"))
        .succeeded();
    byte[] earlier = store.get(bucket, "plan/" + Destination.PART);
    Location plan = Location.of(root + "plan/").withEnvironment(Seaweed.environment(store.port));
    assertThatThrownBy(
            () ->
                Destination.write(
                    plan,
                    (OutputStream out) -> {
                      out.write(new byte[20_000_000]);
                      assertThat(unfinishedUploads()).isOne();
                      throw new IOException("the disk is gone");
                    }))
        .hasMessageContaining("the disk is gone");
    assertThat(unfinishedUploads()).isZero();

    Relay relay = own(new Relay(store.port));
    Object[] call = Calls.large(folder, 600, 2, "--output", root + "plan/");
    Background writer = own(Calls.apart(Seaweed.environment(relay.port()), call));
    relay.after(
        9_000_000,
        () -> {
          writer.kill();
          return false;
        });
    assertThat(writer.exitStatus()).as(writer.log()).isEqualTo(137);
    assertThat(unfinishedUploads()).isOne();
    relay.after(9_000_000, () -> false);
    Cli.in(Seaweed.environment(relay.port()), call).failedWith(1, "cannot be reached");
    assertThat(store.keys(bucket, "plan/"))
        .containsExactly("plan/_SUCCESS", "plan/" + Destination.PART);
    assertThat(store.get(bucket, "plan/" + Destination.PART)).isEqualTo(earlier);
  }

  @Test
  void badPlacesAndKeysAreRefused() {
    putSales();
    forecast(root + "nothing/").failedWith(2, "there are no files");
    forecast("s3://no-such-bucket/sales").failedWith(2, "NoSuchBucket");
    forecast(root + "sales", "--output", root + "sales/ahead/").failedWith(2, "inside the input");
    forecast(root + "sales", "--output", root + "sales-old/").failedWith(2, "holds \"part.csv\"");
    forecast(root + "sales", "--output", root + "ahead").failedWith(2, "End it in a slash");
    Map<String, String> wrong = Seaweed.environment(store.port);
    wrong.put("AWS_SECRET_ACCESS_KEY", "wrong");
    Calls.forecast(wrong, root + "sales").failedWith(2, "its secret");
    Calls.forecast(Seaweed.environment(Await.freePort()), root + "sales")
        .failedWith(1, "cannot be reached");
  }

  @Test
  void aServiceKeepsToItsPrefix() {
    Calls.partitions(Calls.CSV)
        .forEach((key, part) -> store.put(bucket, "team/sales/" + key, part));
    store.put(bucket, "team-two/secret.csv", Calls.CSV);
    Api api =
        serve(
            "connections.lake.bucket=" + root + "team",
            "connections.lake.endpoint=http://127.0.0.1:" + store.port,
            "connections.lake.region=us-east-1",
            "connections.lake.access-key=swarmcast",
            "connections.lake.secret-key=" + Seaweed.SECRET);
    assertThat(
            api.csv(
                api.post("/v1/jobs?horizon=4&level=80&source=lake/sales&destination=lake/ahead", "")
                    .id()))
        .isEqualTo(Calls.EXPECTED);
    assertThat(store.keys(bucket, "team/ahead/"))
        .containsExactly("team/ahead/_SUCCESS", "team/ahead/" + Destination.PART);
    for (String path : List.of("../team-two", "%252e%252e/team-two", "/team-two")) {
      api.post("/v1/jobs?horizon=4&source=lake/" + path, "").isProblem(400, "not a path below");
    }
  }
}
