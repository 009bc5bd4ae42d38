package io.swarmcast.service.kafka;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.Uuid;

/** Stores the records of one topic. */
interface TopicIntake {
  /** What its records are, and the setting that names its topic, for the log. */
  String subject();

  String setting();

  int recordsAtOnce();

  /** True while it can take none. */
  default boolean isFull() {
    return false;
  }

  /**
   * False if they must come again later. {@code topicId} differs for a topic that was made again.
   */
  boolean store(List<ConsumerRecord<byte[], byte[]>> records, Uuid topicId);
}
