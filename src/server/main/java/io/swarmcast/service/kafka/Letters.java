package io.swarmcast.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Digests;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.store.Outbox;
import java.util.HexFormat;
import java.util.List;

/** The outbox's letters as Kafka's records. */
final class Letters {
  /** Room for the longest key of a request, and an id of as much again. */
  private static final int MAX_KEY_LENGTH = 2_001;

  private static final int SHORT = 64;

  private Letters() {}

  static boolean closes(Outbox.Letter letter) {
    return letter.key().equals(letter.thread());
  }

  static int bytes(Outbox.Letter letter) {
    return boundedKey(letter).getBytes(UTF_8).length + letter.value().getBytes(UTF_8).length;
  }

  static String boundedKey(Outbox.Letter letter) {
    return bounded(letter.key(), MAX_KEY_LENGTH);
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
  static Outbox.Letter standIn(Outbox.Letter letter, boolean least) {
    ObjectNode record =
        Json.read(letter.value(), ObjectNode.class)
            .retain(
                "type",
                "job",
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
    return new Outbox.Letter(
        letter.box(),
        letter.thread(),
        least ? bounded(letter.key(), 2 * SHORT) : letter.key(),
        Json.text(record));
  }
}
