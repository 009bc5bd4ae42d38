package io.swarmcast.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.Jobs;
import io.swarmcast.Subprocess;
import io.swarmcast.service.Api;
import io.swarmcast.service.ServiceFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Each node is a JVM of its own. benchmarks/failures runs the slow cases too. */
@Timeout(300)
class FailuresTest extends ServiceFixture {
  private static final String CSV = Jobs.csv(40, 1);
  private static final String TIMEOUT = "cluster.failure-timeout=3s";

  /** The workers here have neither SIMD nor the optimising compiler. */
  private static final String FEW_ROWS = "tabular.max-rows=2000";

  private static String expected;

  private final String address = "127.0.0.1:" + Await.freePort();
  private Background coordinator;
  private Api api;
  private String job;

  @BeforeAll
  static void runLocally() {
    expected = Jobs.forecast(CSV, "--horizon", 12, "--level", "80,95", "--set", FEW_ROWS);
  }

  private void coordinate() throws IOException {
    coordinator = serveApart("--cluster", address, "--threads", 0, "--set", TIMEOUT);
    api = new Api(coordinator.address());
  }

  private ProcessBuilder workerCommand() {
    return Background.command("worker", "--join", address, "--threads", 1, "--set", TIMEOUT);
  }

  private Background worker() throws IOException {
    return own(new Background(workerCommand()));
  }

  private void awaitSlots(int slots) {
    Await.until(() -> api.cluster().get("slots").asInt() == slots);
  }

  /** Starts the job on some workers, and returns when it is well under way. */
  private void runOn(int workers) throws IOException {
    coordinate();
    awaitSlots(workers);
    job = api.post("/v1/jobs?horizon=12&level=80,95&set=" + FEW_ROWS, CSV).id();
    Await.until(() -> api.status(job).get("progress").asDouble() > 0.32);
    assertThat(api.status(job).get("state").asText()).isEqualTo("running");
  }

  private void assertSameBytes() {
    assertThat(api.csv(job)).isEqualTo(expected);
  }

  private void assertAllWorked(int workers) {
    assertThat(api.cluster().get("nodes"))
        .filteredOn(node -> node.get("tasks").asInt() > 0)
        .hasSize(workers);
  }

  @Test
  void aJobWithoutWorkersShowsInTheMetricsThatKubernetesScalesOn() throws IOException {
    coordinate();
    api.post("/v1/jobs?horizon=12", CSV).id();
    Await.until(() -> api.get("/metrics").body().contains("swarmcast_queue_tasks 40.0"));
    assertThat(api.get("/metrics").body()).contains("swarmcast_queue_jobs 1.0");
    assertThat(Files.readString(Path.of("deploy/kubernetes-autoscaling.yaml")))
        .contains("(swarmcast_queue_tasks[", "(swarmcast_queue_jobs)");
  }

  @Test
  void twoWorkersThatStartFirstShareTheJob() throws IOException {
    worker().await("Waiting for the service");
    worker();
    runOn(2);
    assertSameBytes();
    assertAllWorked(2);
  }

  @Test
  void oneIsKilledAndOneIsStopped() throws IOException {
    List<Background> workers = List.of(worker(), worker(), worker());
    runOn(3);
    workers.get(0).kill();
    assertThat(workers.get(1).terminate()).isZero();
    assertSameBytes();
    awaitSlots(1);
  }

  @Test
  @Tag("slow")
  void oneIsFrozenPastTheDetectorAndRejoinsWhenThawed() throws Exception {
    Background frozen = worker();
    worker();
    runOn(2);
    frozen.signal("STOP");
    awaitSlots(1);
    frozen.signal("CONT");
    assertSameBytes();
    awaitSlots(2);
  }

  @Test
  @Tag("slow")
  void oneJoinsLate() throws Exception {
    Background first = worker();
    runOn(1);
    // Held back for less than the detector allows, again and again, so that the job outlasts the
    // other's start.
    worker();
    while (api.cluster().get("slots").asInt() < 2) {
      first.signal("STOP");
      Thread.sleep(500);
      first.signal("CONT");
      Thread.sleep(50);
    }
    assertSameBytes();
    assertAllWorked(2);
  }

  @Test
  @Tag("slow")
  void allAreKilledAndReplaced() throws IOException {
    List<Background> workers = List.of(worker(), worker());
    runOn(2);
    workers.forEach(Background::kill);
    Await.until(() -> api.status(job).get("stage").asText().equals("waiting for workers"));
    worker();
    worker();
    assertSameBytes();
  }

  @Test
  void theCoordinatorIsKilledAndItsWorkersFindItAgain() throws IOException {
    worker();
    worker();
    runOn(2);
    coordinator.kill();
    coordinate();
    assertSameBytes();
    awaitSlots(2);
  }

  @Test
  @Tag("slow")
  void theCoordinatorIsStoppedAndItsWorkersFindItAgain() throws IOException {
    worker();
    worker();
    runOn(2);
    assertThat(coordinator.terminate()).isZero();
    coordinate();
    assertSameBytes();
    awaitSlots(2);
  }

  /** {@code -DotherJava=PATH} names another JDK's java for the SIMD worker. */
  @Test
  @Tag("slow")
  void aScalarWorkerAgreesWithASimdOneOnAnotherJdk() throws IOException {
    ProcessBuilder simd = workerCommand();
    simd.command(
        Stream.concat(
                Stream.of(
                    System.getProperty("otherJava", Subprocess.JAVA),
                    "--add-modules=jdk.incubator.vector"),
                simd.command().stream().skip(1).filter(word -> !word.contains("Tiered")))
            .toList());
    own(new Background(simd));
    worker();
    runOn(2);
    assertSameBytes();
    assertAllWorked(2);
  }
}
