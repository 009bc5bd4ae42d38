package io.swarmcast.service.kafka;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.service.store.Outbox;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** The {@code kafka} settings. {@code client} is what both of Kafka's clients are given. */
public record KafkaOptions(
    Map<String, Object> client,
    String group,
    String requests,
    @Nullable String observations,
    Map<Outbox.Topic, String> topics) {
  /** Empty if no brokers are set. */
  public static Optional<KafkaOptions> from(Settings settings) {
    String brokers = String.join(",", settings.get(MachineSettings.KAFKA_BROKERS));
    if (brokers.isEmpty()) {
      return Optional.empty();
    }

    Map<String, Object> client =
        new HashMap<>(Map.of("bootstrap.servers", brokers, "enable.metrics.push", false));
    String file = settings.get(MachineSettings.KAFKA_CLIENT_CONFIG).orElse(null);
    if (file != null) {
      Properties given = new Properties();
      try (Reader in = Files.newBufferedReader(Path.of(file))) {
        given.load(in);
      } catch (IOException | IllegalArgumentException e) {
        throw settings.refuse(
            MachineSettings.KAFKA_CLIENT_CONFIG, "a properties file that can be read");
      }
      given.stringPropertyNames().forEach(name -> client.put(name, given.getProperty(name)));
    }
    KafkaOptions options =
        new KafkaOptions(
            client,
            settings.get(MachineSettings.KAFKA_GROUP),
            settings.get(MachineSettings.KAFKA_REQUESTS),
            settings.get(MachineSettings.KAFKA_OBSERVATIONS).orElse(null),
            Map.of(
                Outbox.Topic.FORECASTS,
                settings.get(MachineSettings.KAFKA_FORECASTS),
                Outbox.Topic.ALERTS,
                settings.get(MachineSettings.KAFKA_ALERTS),
                Outbox.Topic.RESULTS,
                settings.get(MachineSettings.KAFKA_RESULTS),
                Outbox.Topic.DEAD_LETTERS,
                settings.get(MachineSettings.KAFKA_DEAD_LETTERS)));
    if (options.topics.containsValue(options.requests)) {
      throw settings.refuse(
          MachineSettings.KAFKA_REQUESTS,
          "a topic of its own, or the service would read what it writes");
    }
    if (options.observations != null
        && (options.topics.containsValue(options.observations)
            || options.observations.equals(options.requests))) {
      throw settings.refuse(MachineSettings.KAFKA_OBSERVATIONS, "a topic of its own");
    }
    try {
      var unusedConsumer = new ConsumerConfig(options.forConsumer(1));
      checkSecurity(new ProducerConfig(options.forProducer()));
    } catch (KafkaException e) {
      throw new RefusedException(
          "kafka.client-config: " + e.getMessage() + ". Correct the file.", e);
    }
    return Optional.of(options);
  }

  /** The clients would open these files only when they connect, and then try again for ever. */
  private static void checkSecurity(ProducerConfig config) {
    String protocol = config.getString("security.protocol").toUpperCase(Locale.ROOT);
    if (protocol.endsWith("SSL") && config.getClass("ssl.engine.factory.class") == null) {
      try (DefaultSslEngineFactory stores = new DefaultSslEngineFactory()) {
        stores.configure(config.values());
      }
    }
    if (protocol.startsWith("SASL")) {
      try {
        JaasContext.loadClientContext(config.values());
      } catch (IllegalArgumentException | SecurityException e) {
        // The cause may quote the password.
        throw new ConfigException("sasl.jaas.config is missing or malformed");
      }
    }
  }

  /**
   * Our defaults give way to any of the user's settings that they would clash with. What the
   * guarantees rest on does not.
   */
  Map<String, Object> forConsumer(int recordsAtOnce) {
    Map<String, Object> all =
        new HashMap<>(Map.of("auto.offset.reset", "earliest", "isolation.level", "read_committed"));
    // In the newer group protocol, the broker sets this.
    if (!client.containsKey("heartbeat.interval.ms")
        && !"consumer".equalsIgnoreCase(String.valueOf(client.get("group.protocol")).strip())) {
      all.put("session.timeout.ms", 10_000);
    }
    all.putAll(client);
    all.put("group.id", group);
    all.put("enable.auto.commit", false);
    all.put("max.poll.records", recordsAtOnce);
    all.put("key.deserializer", ByteArrayDeserializer.class);
    all.put("value.deserializer", ByteArrayDeserializer.class);
    return all;
  }

  Map<String, Object> forProducer() {
    Map<String, Object> all = new HashMap<>(Map.of("max.block.ms", 10_000));
    if (!client.containsKey("request.timeout.ms") && !client.containsKey("linger.ms")) {
      all.put("delivery.timeout.ms", 40_000);
    }
    all.putAll(client);
    all.remove("transactional.id");
    // With one request at a time, a retry cannot overtake, whether or not the producer is
    // idempotent.
    all.put("max.in.flight.requests.per.connection", 1);
    all.put("acks", "all");
    all.put("key.serializer", StringSerializer.class);
    all.put("value.serializer", StringSerializer.class);
    return all;
  }

  /** The client's settings may hold passwords. */
  @Override
  public String toString() {
    return requests;
  }
}
