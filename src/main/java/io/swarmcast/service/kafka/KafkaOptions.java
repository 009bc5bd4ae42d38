package io.swarmcast.service.kafka;

import io.swarmcast.core.Settings;
import io.swarmcast.service.store.Outbox;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;

/** The {@code kafka} settings. {@code client} is what both of Kafka's clients are given. */
public record KafkaOptions(
    Map<String, Object> client, String group, String requests, Map<Outbox.Box, String> topics) {
  /** Empty if no brokers are set. */
  public static Optional<KafkaOptions> from(Settings settings) {
    String brokers = settings.text("kafka.brokers");
    if (brokers.isEmpty()) {
      return Optional.empty();
    }
    if (!Stream.of(brokers.split(",", -1)).allMatch(broker -> broker.matches("\\S+:\\d{1,5}"))) {
      throw settings.refuse("kafka.brokers", "HOST:PORT, or several with commas between");
    }
    Map<String, Object> client =
        new HashMap<>(Map.of("bootstrap.servers", brokers, "enable.metrics.push", false));
    if (!settings.isNone("kafka.client-config")) {
      Properties given = new Properties();
      try (Reader in = Files.newBufferedReader(Path.of(settings.verbatim("kafka.client-config")))) {
        given.load(in);
      } catch (IOException | IllegalArgumentException e) {
        throw settings.refuse("kafka.client-config", "a properties file that can be read");
      }
      given.stringPropertyNames().forEach(name -> client.put(name, given.getProperty(name)));
    }
    KafkaOptions options =
        new KafkaOptions(
            client,
            settings.text("kafka.group"),
            topic(settings, "kafka.requests"),
            Map.of(
                Outbox.Box.RESULTS,
                topic(settings, "kafka.results"),
                Outbox.Box.DEAD_LETTERS,
                topic(settings, "kafka.dead-letters")));
    if (options.topics.containsValue(options.requests)) {
      throw settings.refuse(
          "kafka.requests", "a topic of its own, or the service would read what it writes");
    }
    return Optional.of(options);
  }

  private static String topic(Settings settings, String key) {
    if (!settings.text(key).matches("[\\w.-]{1,249}")) {
      throw settings.refuse(key, "a name of letters, digits, dots, hyphens and underscores");
    }
    return settings.text(key);
  }

  /** The user's settings stand over the {@code usual} ones, and under the {@code needed} ones. */
  Map<String, Object> with(Map<String, Object> usual, Map<String, Object> needed) {
    Map<String, Object> all = new HashMap<>(usual);
    all.putAll(client);
    all.putAll(needed);
    return all;
  }

  /** The client's settings may hold passwords. */
  @Override
  public String toString() {
    return requests;
  }
}
