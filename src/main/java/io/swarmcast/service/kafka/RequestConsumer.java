package io.swarmcast.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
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
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads requests. An offset is committed only once its job, or its dead letter, is on disk. */
record RequestConsumer(KafkaOptions options, JobService jobService, Outbox outbox) {
  private static final Duration POLL = Duration.ofMillis(300);
  private static final Duration FIRST_ANSWER = Duration.ofSeconds(5);

  /** Leaves room under a broker's usual limit, even if every character is escaped. */
  private static final int MAX_QUOTE_LENGTH = 120_000;

  private static final int MAX_KEY_LENGTH = 1_000;
  private static final Logger LOG = LoggerFactory.getLogger(RequestConsumer.class);

  /** Until it is interrupted, or fails. What it has not committed by then comes again. */
  void run() {
    KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(
            options.with(
                Map.of(
                    "auto.offset.reset",
                    "earliest",
                    "isolation.level",
                    "read_committed",
                    "session.timeout.ms",
                    10_000),
                Map.of(
                    "group.id",
                    options.group(),
                    "enable.auto.commit",
                    false,
                    "max.poll.records",
                    1)),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer());
    try {
      reach(consumer);
      LOG.info("Taking jobs from the Kafka topic {}", options.requests());
      consumer.subscribe(List.of(options.requests()));
      while (true) {
        // A paused consumer goes on polling, or it would lose its place in the group.
        if (jobService.isFull()) {
          consumer.pause(consumer.assignment());
        } else {
          consumer.resume(consumer.paused());
        }
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
          if (store(record)) {
            consumer.commitSync();
          } else {
            consumer.seek(new TopicPartition(record.topic(), record.partition()), record.offset());
          }
        }
      }
    } finally {
      boolean interrupted = Thread.interrupted();
      consumer.close(org.apache.kafka.clients.consumer.CloseOptions.timeout(Duration.ofSeconds(1)));
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** A poll would wait in silence for a broker that is not there. */
  private void reach(KafkaConsumer<byte[], byte[]> consumer) {
    try {
      consumer.partitionsFor(options.requests(), FIRST_ANSWER);
    } catch (TimeoutException e) {
      // No cause, since the bridge logs the root's message.
      throw new IllegalStateException(
          "no broker answers at "
              + options.client().get("bootstrap.servers")
              + ". Check that one runs, kafka.brokers and kafka.client-config");
    }
  }

  /** False if the queue is full. */
  private boolean store(ConsumerRecord<byte[], byte[]> record) {
    String place = record.topic() + "-" + record.partition() + "@" + record.offset();
    String key =
        record.key() == null || record.key().length == 0
            ? place
            : asText(record.key()).orElseGet(() -> HexFormat.of().formatHex(record.key()));
    byte[] value = record.value() == null ? new byte[0] : record.value();
    String reason;
    try {
      if (key.length() > MAX_KEY_LENGTH) {
        throw new RefusedException(
            "the key "
                + Text.quote(key)
                + " is too long. Give at most "
                + MAX_KEY_LENGTH
                + " characters.");
      }
      Admission admission =
          jobService.submit(
              new Submission(JobStore.Input.ofJson(value), null, "kafka:" + key, key));
      if (!(admission instanceof Admission.KeyTaken taken)) {
        return admission instanceof Admission.Stored;
      }
      reason = taken.reason();
    } catch (StoreException e) {
      throw e;
    } catch (RuntimeException e) {
      // Even a fault of our own must not make one record block all behind it.
      reason = FailureMessages.of(e);
    }
    bury(record, key.length() > MAX_KEY_LENGTH ? place : key, value, reason);
    LOG.warn("The record {} is a dead letter: {}", place, Text.printable(reason));
    return true;
  }

  private void bury(
      ConsumerRecord<byte[], byte[]> record, String key, byte[] value, String reason) {
    ObjectNode letter =
        Json.object()
            .put("reason", reason)
            .put("topic", record.topic())
            .put("partition", record.partition())
            .put("offset", record.offset())
            .put("key", key);
    if (value.length <= MAX_QUOTE_LENGTH) {
      asText(value)
          .ifPresentOrElse(
              text -> letter.put("value", text), () -> letter.put("valueBase64", value));
    }
    outbox.add(new Outbox.Letter(Outbox.Box.DEAD_LETTERS, key, key, Json.text(letter)));
  }

  private static Optional<String> asText(byte[] bytes) {
    try {
      return Optional.of(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }
}
