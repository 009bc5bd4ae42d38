package io.swarmcast.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Await;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;

/** A real Kafka broker on loopback, which makes no topic by itself. */
final class Broker implements AutoCloseable {
  private final String address = "127.0.0.1:" + Await.freePort();
  private final Properties properties = new Properties();
  private KafkaRaftServer server;

  Broker(Path folder) throws IOException {
    String controller = "127.0.0.1:" + Await.freePort();
    properties.putAll(
        Map.of(
            "process.roles",
            "broker,controller",
            "node.id",
            "1",
            "log.dirs",
            folder.resolve("log").toString(),
            "listeners",
            "PLAINTEXT://" + address + ",CONTROLLER://" + controller,
            "controller.listener.names",
            "CONTROLLER",
            "controller.quorum.voters",
            "1@" + controller,
            "offsets.topic.replication.factor",
            "1",
            "offsets.topic.num.partitions",
            "1",
            "group.initial.rebalance.delay.ms",
            "0",
            "auto.create.topics.enable",
            "false"));
    Path file = folder.resolve("broker.properties");
    try (Writer out = Files.newBufferedWriter(file)) {
      properties.store(out, null);
    }
    assertThat(
            StorageTool.execute(
                new String[] {"format", "--cluster-id=" + Uuid.randomUuid(), "-c", file.toString()},
                new PrintStream(OutputStream.nullOutputStream(), true, UTF_8)))
        .isZero();
    start();
  }

  String address() {
    return address;
  }

  void start() {
    server = new KafkaRaftServer(KafkaConfig.fromProps(properties, false), Time.SYSTEM);
    server.startup();
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
