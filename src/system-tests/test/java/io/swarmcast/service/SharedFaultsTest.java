package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.Jobs;
import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A short slice runs with all tests, and {@code benchmarks/shared-faults} runs it at length. */
class SharedFaultsTest extends ServiceFixture {
  private record Kind(String query, String csv, String expected) {}

  private static final int FAULTS = Integer.getInteger("faults", 12);

  /** With fewer, it is luck whether one meets a job that has stored some of its work. */
  private static final int FAULTS_TO_RESUME = 100;

  private final Rng rng = new Seed(Long.getLong("seed", 1)).rng();
  private final List<Kind> kinds = new ArrayList<>();
  private final List<String> accepted = new CopyOnWriteArrayList<>();
  private final List<Object[]> commands = new ArrayList<>();
  private final List<Background> nodes = new ArrayList<>();
  private final List<Integer> ports = List.of(Await.freePort(), Await.freePort());
  private final List<Relay> clusterRelays = new ArrayList<>();
  private long resumed;

  private Background start(int node) throws IOException {
    ProcessBuilder command = Background.command(commands.get(node));
    command.command().add(1, "--add-modules=jdk.incubator.vector");
    command.environment().put("SWARMCAST_DATABASE_PASSWORD", Postgres.PASSWORD);
    return own(new Background(command));
  }

  @Test
  @Timeout(7_200)
  void noAcceptedJobIsLostOrDoubledAndEachHasTheCommandsBytes() throws Exception {
    for (String method : List.of("theta", "ets", "arima")) {
      String csv = Jobs.csv(40, method.length());
      kinds.add(
          new Kind(
              "?horizon=6&level=80&method=" + method,
              csv,
              Jobs.forecast(csv, "--horizon", 6, "--level", 80, "--method", method)));
    }
    Postgres server = own(Postgres.create());
    String url = server.newDatabase();
    int port = URI.create(url.substring("jdbc:".length())).getPort();
    List<Relay> relays = List.of(own(new Relay(port)), own(new Relay(port)));
    List<String> clusters = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      // Each service listens on another loopback address, so that its workers reach it through a
      // relay.
      int cluster = Await.freePort();
      clusters.add("127.0.0.1:" + cluster);
      clusterRelays.add(own(new Relay(cluster, new InetSocketAddress("127.0.0.2", cluster))));
    }
    for (int i = 0; i < 2; i++) {
      commands.add(
          new Object[] {
            "serve",
            "--port",
            ports.get(i),
            "--database",
            url.replace(":" + port, ":" + relays.get(i).port()),
            "--threads",
            0,
            "--cluster",
            clusters.get(i),
            "--set",
            "service.lease=2s",
            "--set",
            "cluster.listen-host=127.0.0.2",
            "--set",
            "cluster.failure-timeout=2s",
            "--set",
            "engine.attempts=100",
            "--set",
            "service.max-restarts=1000"
          });
    }
    for (int i = 0; i < 2; i++) {
      commands.add(
          new Object[] {
            "worker",
            "--join",
            String.join(",", clusters),
            "--threads",
            1,
            "--set",
            "cluster.failure-timeout=2s"
          });
    }
    for (int node = 0; node < 4; node++) {
      nodes.add(start(node));
    }
    AtomicBoolean faulting = new AtomicBoolean(true);
    CompletableFuture<Void> client =
        CompletableFuture.runAsync(() -> submitWhile(faulting), work -> new Thread(work).start());
    Map<String, Integer> counts = new TreeMap<>();
    for (int fault = 0; fault < FAULTS; fault++) {
      counts.merge(strike(server, relays), 1, Integer::sum);
      Thread.sleep(rng.below(1_500));
    }
    faulting.set(false);
    client.join();
    service =
        own(
            Service.start(
                settings("service.database=" + url),
                null,
                Map.of("SWARMCAST_DATABASE_PASSWORD", Postgres.PASSWORD)));
    Api api = new Api(service.address());
    long endedMeanwhile = api.get("/v1/jobs?limit=500&state=succeeded").json().get("jobs").size();
    for (int job = 0; job < accepted.size(); job++) {
      assertThat(api.csv(accepted.get(job))).isEqualTo(kinds.get(job % kinds.size()).expected);
    }
    assertThat(api.get("/v1/jobs?limit=500").json().findValuesAsText("id"))
        .containsExactlyInAnyOrderElementsOf(accepted);
    countResumptions(nodes.get(0));
    countResumptions(nodes.get(1));
    System.out.println(
        Text.format(
            "Faults: %s; %d jobs, of which %d ended amid them; %d resumptions from stored work",
            counts, accepted.size(), endedMeanwhile, resumed));
    assertThat(accepted).isNotEmpty();
    if (FAULTS >= FAULTS_TO_RESUME) {
      assertThat(resumed).isPositive();
    }
  }

  private void countResumptions(Background node) throws IOException {
    resumed += node.log().lines().filter(line -> line.contains("Resumed with")).count();
  }

  private String strike(Postgres server, List<Relay> relays) throws Exception {
    int choice = rng.below(20);
    int node = rng.below(4);
    long millis = 300L + rng.below(3_500);
    if (choice < 4) {
      nodes.get(node).kill();
      countResumptions(nodes.get(node));
      nodes.set(node, start(node));
      nodes.get(node).await("Listening on|Waiting for the service");
      return node < 2 ? "service killed" : "worker killed";
    }
    if (choice < 11) {
      nodes.get(node).signal("STOP");
      Thread.sleep(millis);
      nodes.get(node).signal("CONT");
      return node < 2 ? "service frozen" : "worker frozen";
    }
    if (choice < 18) {
      boolean fromWorkers = choice < 14;
      Relay relay = (fromWorkers ? clusterRelays : relays).get(node % 2);
      relay.cut = true;
      Thread.sleep(fromWorkers ? 2 * millis : millis);
      relay.cut = false;
      return "service cut off from " + (fromWorkers ? "its workers" : "the database");
    }
    nodes.get(0).await("Listening on");
    nodes.get(1).await("Listening on");
    server.stop();
    server.start();
    return "database crashed";
  }

  /** A job is sent again under its key, to either service, until one has acknowledged it. */
  private void submitWhile(AtomicBoolean faulting) {
    AtomicInteger turn = new AtomicInteger();
    while (faulting.get() && accepted.size() < 500) {
      Kind kind = kinds.get(accepted.size() % kinds.size());
      long due = System.nanoTime() + 3_000_000_000L;
      Await.until(
          () -> {
            try {
              Api.Reply reply =
                  new Api("http://127.0.0.1:" + ports.get(turn.incrementAndGet() % 2))
                      .post(
                          "/v1/jobs" + kind.query,
                          kind.csv,
                          "Idempotency-Key",
                          "job " + accepted.size());
              return reply.status() != 503 && accepted.add(reply.id());
            } catch (UncheckedIOException cutOff) {
              return false;
            }
          });
      Await.until(() -> System.nanoTime() > due);
    }
  }
}
