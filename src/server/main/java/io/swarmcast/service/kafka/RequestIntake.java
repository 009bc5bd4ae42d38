package io.swarmcast.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Digests;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.service.jobs.Admission;
import io.swarmcast.service.jobs.JobService;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.jobs.Submission;
import io.swarmcast.service.store.JobStore;
import io.swarmcast.service.store.Outbox;
import io.swarmcast.service.store.StoreException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores a request as a job, or as a dead letter. */
record RequestIntake(JobService jobService, Outbox outbox) {

  /** Leaves room under a broker's usual limit, even if every character is escaped. */
  private static final int MAX_QUOTE_LENGTH = 120_000;

  private static final int MAX_KEY_LENGTH = 1_000;
  private static final Logger LOG = LoggerFactory.getLogger(RequestIntake.class);

  /** False if the queue is full. */
  boolean store(ConsumerRecord<byte[], byte[]> record) {
    String place = record.topic() + "-" + record.partition() + "@" + record.offset();
    String key =
        record.key() == null || record.key().length == 0
            ? place
            : asText(record.key()).orElseGet(() -> HexFormat.of().formatHex(record.key()));
    byte[] value = record.value() == null ? new byte[0] : record.value();
    String reason;
    try {
      if (key.length() > MAX_KEY_LENGTH) {
        throw RefusedException.of(
            "the key %s is too long. Give at most %d characters.", Text.quote(key), MAX_KEY_LENGTH);
      }
      Admission admission =
          jobService.submit(
              new Submission(
                  JobStore.Input.ofJson(value), null, idempotencyKey(record, key, value), key));
      if (admission instanceof Admission.KeyTaken taken) {
        reason = taken.reason();
      } else if (admission instanceof Admission.TooLarge large) {
        reason = large.reason();
      } else {
        return admission instanceof Admission.Stored;
      }
    } catch (StoreException e) {
      throw e;
    } catch (RuntimeException e) {
      // Even a fault of our own must not make one record block all behind it.
      reason = FailureMessages.of(e);
    }
    storeDeadLetter(record, key.length() > MAX_KEY_LENGTH ? place : key, value, reason);
    LOG.warn("The record {} is a dead letter: {}", place, Text.printable(reason));
    return true;
  }

  /**
   * A topic that is made again repeats its offsets, so a record without a key is known by its time
   * and its value too.
   */
  private String idempotencyKey(ConsumerRecord<byte[], byte[]> record, String key, byte[] value) {
    if (record.key() != null && record.key().length > 0) {
      return "kafka:" + key;
    }
    // Version 0.1 stored such a record under its place alone, and may have stopped before the
    // commit.
    boolean storedByPlace =
        jobService
            .withKey("kafka:" + key)
            .filter(job -> job.created().toEpochMilli() >= record.timestamp())
            .isPresent();
    return storedByPlace
        ? "kafka:" + key
        : Text.format(
            "kafka-record:%s@%d@%s",
            key, record.timestamp(), HexFormat.of().formatHex(Digests.sha256(value)));
  }

  private void storeDeadLetter(
      ConsumerRecord<byte[], byte[]> record, String key, byte[] value, String reason) {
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
    outbox.add(new Outbox.Message(Outbox.Topic.DEAD_LETTERS, key, key, Json.text(message)));
  }

  private static Optional<String> asText(byte[] bytes) {
    try {
      return Optional.of(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }
}
