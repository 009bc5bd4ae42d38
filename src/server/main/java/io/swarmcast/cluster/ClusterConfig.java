package io.swarmcast.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.swarmcast.core.KeyStores;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.engine.Engine;
import io.swarmcast.engine.EngineOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Akka's configuration for a node, from the {@code cluster} settings. */
final class ClusterConfig {
  static final String SYSTEM = "swarmcast";
  private static final int HEARTBEATS_A_TIMEOUT = 4;
  private static final String PASSWORD = "SWARMCAST_CLUSTER_PASSWORD";

  private final Map<String, Object> values = new HashMap<>();

  /** {@code addresses} are those that were given: the node's own, and the one that it joins. */
  ClusterConfig(
      Settings settings,
      Map<String, String> environment,
      String role,
      Endpoint coordinator,
      List<Endpoint> addresses) {
    long timeout =
        Math.max(1_000, settings.get(MachineSettings.CLUSTER_FAILURE_TIMEOUT).toMillis());
    values.put("akka.cluster.roles", List.of(role));
    values.put("akka.cluster.seed-nodes", List.of("akka://" + SYSTEM + "@" + coordinator));
    long heartbeat = Math.max(1_000, timeout / HEARTBEATS_A_TIMEOUT);
    values.put("akka.cluster.failure-detector.heartbeat-interval", heartbeat);
    // Akka counts the pause from when a heartbeat was due.
    values.put(
        "akka.cluster.failure-detector.acceptable-heartbeat-pause", timeout - (heartbeat - 1_000));
    if (role.equals(Coordinator.ROLE)) {
      // Each worker's gossip fetches its news, so it need not begin any itself.
      values.put("akka.cluster.gossip-interval", "30s");
      values.put("akka.cluster.typed.receptionist.distributed-data.gossip-interval", "30s");
    }
    values.put("akka.cluster.split-brain-resolver.stable-after", timeout / 2);
    List<String> hosts = new ArrayList<>(addresses.stream().map(Endpoint::host).toList());
    String listenHost = settings.get(MachineSettings.CLUSTER_LISTEN_HOST).orElse(null);
    if (listenHost != null) {
      hosts.add(listenHost);
      values.put("akka.remote.artery.bind.hostname", listenHost);
    }
    if (settings.get(MachineSettings.CLUSTER_TLS_KEY_STORE).isPresent()) {
      secure(settings, environment.getOrDefault(PASSWORD, ""));
    } else if (!settings.get(MachineSettings.CLUSTER_ALLOW_UNENCRYPTED)) {
      hosts.stream()
          .filter(host -> !Endpoint.isLoopback(host))
          .findFirst()
          .ifPresent(
              host -> {
                throw new RefusedException(
                    host
                        + " is not a loopback address, so the cluster needs mutual TLS. Set cluster.tls.key-store and cluster.tls.trust-store (deploy/make-certificates makes them), or waive it with cluster.allow-unencrypted=true.");
              });
    }
  }

  private void secure(Settings settings, String password) {
    String engine = "akka.remote.artery.ssl.config-ssl-engine.";
    values.put("akka.remote.artery.transport", "tls-tcp");
    values.put(engine + "key-password", password);
    for (Setting<Optional<String>> file :
        List.of(MachineSettings.CLUSTER_TLS_KEY_STORE, MachineSettings.CLUSTER_TLS_TRUST_STORE)) {
      KeyStores.open(settings, file, password, PASSWORD);
      String store = file.key().substring("cluster.tls.".length());
      values.put(engine + store, settings.get(file).orElseThrow());
      values.put(engine + store + "-password", password);
    }
  }

  Config at(Endpoint own, EngineOptions options) {
    Map<String, Object> all = new HashMap<>(values);
    all.put("akka.remote.artery.canonical.hostname", own.host());
    all.put("akka.remote.artery.canonical.port", own.port());
    return ConfigFactory.parseMap(all)
        .withFallback(
            ConfigFactory.parseResources(
                ClusterConfig.class.getClassLoader(), "io/swarmcast/cluster/akka.conf"))
        .withFallback(Engine.akkaConfig(options));
  }
}
