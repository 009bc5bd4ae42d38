package io.swarmcast.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.Await;
import io.swarmcast.Jobs;
import io.swarmcast.Samples;
import io.swarmcast.Subprocess;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Version;
import io.swarmcast.engine.EngineOptions;
import io.swarmcast.engine.Machine;
import io.swarmcast.io.write.SeriesCsv;
import io.swarmcast.series.Series;
import io.swarmcast.service.Api;
import io.swarmcast.service.Service;
import io.swarmcast.service.ServiceFixture;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Nodes in this JVM, which talk over real sockets. */
class JoiningTest extends ServiceFixture {
  private final Endpoint coordinator = new Endpoint("127.0.0.1", Await.freePort());

  private Api coordinate(Settings settings) {
    return new Api(
        own(Service.start(settings.with("engine.threads", 0), coordinator, environment)).address());
  }

  private WorkerNode work(Settings settings, String version) {
    return own(
        new WorkerNode(
            coordinator,
            null,
            settings,
            environment,
            version,
            new Machine(EngineOptions.from(settings))));
  }

  @Test
  void aJobWaitsForAWorkerAndASeriesLargerThanAFrameReachesIt() {
    Api api = coordinate(settings("cluster.cache-megabytes=0"));
    String csv =
        new SeriesCsv(List.of(Series.of("long", Samples.seasonal(150_000, 24, 1)))).asString();
    String id =
        api.post("/v1/jobs?horizon=4&method=mimo&season=24&set=max-history=150000", csv).id();
    assertThat(api.status(id).get("stage").asText()).isEqualTo("waiting for workers");
    work(settings(), Version.current());
    assertThat(api.csv(id))
        .isEqualTo(
            Jobs.forecast(
                csv,
                "--horizon",
                4,
                "--method",
                "mimo",
                "--season",
                24,
                "--set",
                "max-history=150000"));
  }

  @Test
  void aCancelReachesTheWorker() {
    Api api = coordinate(settings());
    work(settings("engine.threads=1"), Version.current());
    String endless = api.post("/v1/jobs" + Jobs.ENDLESS, Jobs.csv(4, 1)).id();
    Await.until(
        () ->
            api.status(endless).get("stage").asText().equals("fitting")
                && api.cluster().at("/nodes/0/busy").asInt() == 1);
    assertThat(api.csv(api.post("/v1/jobs", Jobs.json("theta", "a")).id())).hasLineCount(4);
    api.post("/v1/jobs/" + endless + "/cancel", "");
    assertThat(api.csv(api.post("/v1/jobs", Jobs.json("theta", "a")).id())).hasLineCount(4);
  }

  @Test
  void aWorkerThatStopsHandsItsTasksBackWithoutTheFailureDetector() {
    Api api = coordinate(settings("cluster.failure-timeout=1h"));
    WorkerNode worker = work(settings("cluster.failure-timeout=1h"), Version.current());
    api.post("/v1/jobs" + Jobs.ENDLESS, Jobs.csv(1, 1)).id();
    Await.until(
        () ->
            api.cluster().get("tasks").asInt() >= 2
                && api.cluster().at("/nodes/0/busy").asInt() > 0);
    worker.close();
    Await.until(
        () -> api.cluster().get("slots").asInt() == 0 && api.cluster().get("waiting").asInt() > 0);
  }

  @Test
  void aWorkerOfAnotherVersionIsRefused() {
    Api api = coordinate(settings());
    assertThat(work(settings(), "0.0.1").failure().join())
        .hasMessageContainingAll("0.0.1", Version.current());
    assertThat(api.cluster().get("slots").asInt()).isZero();
  }

  private Settings tls(Path own, Path trusted) {
    return settings(
        "cluster.tls.key-store=" + own.resolve("node.p12"),
        "cluster.tls.trust-store=" + trusted.resolve("trust.p12"));
  }

  @Test
  void onlyTheClustersOwnAuthorityAdmitsANode() throws Exception {
    Path ours = certificates("ours", "node");
    Path theirs = certificates("theirs", "node");
    Api api = coordinate(tls(ours, ours));
    work(tls(theirs, ours).with("engine.threads", 2), Version.current());
    work(settings("engine.threads=4"), Version.current());
    Thread.sleep(3_000);
    work(tls(ours, ours).with("engine.threads", 1), Version.current());
    assertThat(api.csv(api.post("/v1/jobs", Jobs.json("theta", "a")).id())).hasLineCount(4);
    Thread.sleep(3_000);
    assertThat(api.cluster().get("slots").asInt()).isEqualTo(1);
  }

  @Test
  void aWrongPasswordMakesNoKeyAndAMissingTrustStoreIsNamed() throws Exception {
    Path keys = certificates("ours", "node");
    ProcessBuilder more = new ProcessBuilder("deploy/make-certificates", keys.toString(), "late");
    more.environment().put("SWARMCAST_CLUSTER_PASSWORD", "another password");
    more.environment().put("JAVA_HOME", System.getProperty("java.home"));
    assertThat(Subprocess.run(more).err()).contains("authority.p12", "SWARMCAST_CLUSTER_PASSWORD");
    assertThat(keys.resolve("late.p12")).doesNotExist();
    assertThatThrownBy(
            () -> work(tls(keys, keys).with("cluster.tls.trust-store", "none"), Version.current()))
        .hasMessageContaining("cluster.tls.trust-store is not set");
  }

  @Test
  void offLoopbackItNeedsTlsOrAWaiver() {
    Function<Settings, ClusterConfig> config =
        settings ->
            new ClusterConfig(
                settings.with("cluster.listen-host", "0.0.0.0"),
                Map.of(),
                "worker",
                coordinator,
                List.of(coordinator));
    assertThatThrownBy(() -> config.apply(settings()))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("mutual TLS", "cluster.allow-unencrypted");
    assertThat(
            config
                .apply(settings("cluster.allow-unencrypted=true"))
                .at(coordinator, EngineOptions.from(settings()))
                .getString("akka.remote.artery.transport"))
        .isEqualTo("tcp");
  }
}
