package io.swarmcast.service.kafka;

import io.swarmcast.core.Digests;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.service.access.Caller;
import io.swarmcast.service.jobs.Admission;
import io.swarmcast.service.jobs.JobService;
import io.swarmcast.service.jobs.Submission;
import io.swarmcast.service.store.JobStore;
import io.swarmcast.service.store.Outbox;
import io.swarmcast.service.store.StoreException;
import java.util.HexFormat;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.Uuid;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores a request as a job, or as a dead letter. */
record RequestIntake(JobService jobService, Outbox outbox) implements TopicIntake {
  private static final Logger LOG = LoggerFactory.getLogger(RequestIntake.class);

  @Override
  public String subject() {
    return "jobs";
  }

  @Override
  public String setting() {
    return MachineSettings.KAFKA_REQUESTS.key();
  }

  @Override
  public int recordsAtOnce() {
    return 1;
  }

  @Override
  public boolean isFull() {
    return jobService.isFull(Caller.KAFKA.name());
  }

  @Override
  public boolean store(List<ConsumerRecord<byte[], byte[]>> records, Uuid topicId) {
    return records.stream().allMatch(this::store);
  }

  /** False if the queue is full. */
  private boolean store(ConsumerRecord<byte[], byte[]> record) {
    String key = DeadLetters.keyOf(record);
    byte[] value = DeadLetters.valueOf(record);
    String reason;
    try {
      if (key.length() > DeadLetters.MAX_KEY_LENGTH) {
        throw RefusedException.of(
            "the key %s is too long. Give at most %d characters.",
            Text.quote(key), DeadLetters.MAX_KEY_LENGTH);
      }
      Admission admission =
          jobService.submit(
              new Submission(
                  JobStore.Input.ofJson(value),
                  null,
                  idempotencyKey(record, key, value),
                  key,
                  Caller.KAFKA.name()));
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
    outbox.add(DeadLetters.of(record, reason));
    LOG.warn(
        "The record {} is a dead letter: {}", DeadLetters.placeOf(record), Text.printable(reason));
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
}
