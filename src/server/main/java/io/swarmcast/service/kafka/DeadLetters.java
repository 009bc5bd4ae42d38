package io.swarmcast.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.store.Outbox;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Makes the message that tells of a record which cannot be used. */
final class DeadLetters {
  static final int MAX_KEY_LENGTH = 1_000;

  /** Leaves room under a broker's usual limit, even if every character is escaped. */
  private static final int MAX_QUOTE_LENGTH = 120_000;

  private DeadLetters() {}

  static String placeOf(ConsumerRecord<byte[], byte[]> record) {
    return record.topic() + "-" + record.partition() + "@" + record.offset();
  }

  /** Its place stands in for a key that it lacks. */
  static String keyOf(ConsumerRecord<byte[], byte[]> record) {
    return record.key() == null || record.key().length == 0
        ? placeOf(record)
        : asText(record.key()).orElseGet(() -> HexFormat.of().formatHex(record.key()));
  }

  static byte[] valueOf(ConsumerRecord<byte[], byte[]> record) {
    return record.value() == null ? new byte[0] : record.value();
  }

  static Outbox.Message of(ConsumerRecord<byte[], byte[]> record, String reason) {
    String key = keyOf(record).length() > MAX_KEY_LENGTH ? placeOf(record) : keyOf(record);
    byte[] value = valueOf(record);
    ObjectNode message =
        Json.object()
            .put("reason", reason)
            .put("topic", record.topic())
            .put("partition", record.partition())
            .put("offset", record.offset())
            .put("key", key);
    if (value.length <= MAX_QUOTE_LENGTH) {
      asText(value)
          .ifPresentOrElse(
              text -> message.put("value", text), () -> message.put("valueBase64", value));
    }
    return new Outbox.Message(Outbox.Topic.DEAD_LETTERS, key, key, Json.text(message));
  }

  private static Optional<String> asText(byte[] bytes) {
    try {
      return Optional.of(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }
}
