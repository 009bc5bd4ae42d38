package io.swarmcast.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Digests;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.store.Outbox;
import java.util.HexFormat;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Makes Kafka's records of the outbox's messages, within the sizes that Kafka takes. */
final class KafkaRecords {
  /** Room for the longest key of a request, and an id of as much again. */
  private static final int MAX_KEY_LENGTH = 2_001;

  /** What is left of a text in the smallest stand-in: enough to recognise it. */
  private static final int SHORT = 64;

  private KafkaRecords() {}

  static ProducerRecord<String, String> record(
      Outbox.Message message, String topic, int partitions) {
    int partition = Math.floorMod(message.partitionKey().hashCode(), partitions);
    return new ProducerRecord<>(topic, partition, boundedKey(message), message.value());
  }

  /** True for the last message of a job, which tells consumers that all have come. */
  static boolean isLast(Outbox.Message message) {
    return message.topic().equals(Outbox.Topic.RESULTS)
        && message.key().equals(message.partitionKey());
  }

  static int bytes(Outbox.Message message) {
    return boundedKey(message).getBytes(UTF_8).length + message.value().getBytes(UTF_8).length;
  }

  private static String boundedKey(Outbox.Message message) {
    return bounded(message.key(), MAX_KEY_LENGTH);
  }

  /** A text that is cut ends in a digest of the whole, so that two stay apart. */
  private static String bounded(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    String digest = "#" + HexFormat.of().formatHex(Digests.sha256(text.getBytes(UTF_8)), 0, 8);
    int end = length - digest.length();
    return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + digest;
  }

  /**
   * What is sent for a record that is too large. If that is too large as well, {@code least} cuts
   * its texts and its key.
   */
  static Outbox.Message standIn(Outbox.Message message, boolean least) {
    ObjectNode record =
        Json.read(message.value(), ObjectNode.class)
            .retain(
                "type",
                "job",
                "dataset",
                "version",
                "key",
                "id",
                "state",
                "succeeded",
                "failed",
                "reason",
                "topic",
                "partition",
                "offset");
    for (String field : List.of("key", "id", "reason")) {
      if (least && record.has(field)) {
        record.put(field, bounded(record.path(field).asText(), SHORT));
      }
    }
    record.put(
        "error",
        "this record is too large for the topic. Get a result over HTTP, or raise max.request.size and the topic's max.message.bytes");
    return new Outbox.Message(
        message.topic(),
        message.partitionKey(),
        least ? bounded(message.key(), 2 * SHORT) : message.key(),
        Json.text(record));
  }
}
