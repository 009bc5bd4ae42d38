package io.swarmcast.service.kafka;

import io.swarmcast.core.Text;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.service.access.Caller;
import io.swarmcast.service.datasets.Intake;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.Uuid;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores records of observations in their datasets, or as dead letters. */
record ObservationIntake(Intake intake) implements TopicIntake {
  /** They share one write to the disk. */
  private static final int RECORDS_AT_ONCE = 2_000;

  private static final Logger LOG = LoggerFactory.getLogger(ObservationIntake.class);

  @Override
  public String subject() {
    return "observations";
  }

  @Override
  public String setting() {
    return MachineSettings.KAFKA_OBSERVATIONS.key();
  }

  @Override
  public int recordsAtOnce() {
    return RECORDS_AT_ONCE;
  }

  @Override
  public boolean store(List<ConsumerRecord<byte[], byte[]>> records, Uuid topicId) {
    // A broker too old for topic ids cannot tell a topic that was made again, so nothing of it is
    // passed over.
    boolean known = !topicId.equals(Uuid.ZERO_UUID);
    List<Intake.Message> messages =
        records.stream()
            .map(
                record ->
                    new Intake.Message(
                        known ? topicId + "/" + record.partition() : null,
                        record.offset(),
                        DeadLetters.placeOf(record),
                        DeadLetters.valueOf(record),
                        reason -> DeadLetters.of(record, reason)))
            .toList();
    intake
        .take(messages, Caller.KAFKA.name())
        .forEach(
            (place, reason) ->
                LOG.warn("The record {} is a dead letter: {}", place, Text.printable(reason)));
    return true;
  }
}
