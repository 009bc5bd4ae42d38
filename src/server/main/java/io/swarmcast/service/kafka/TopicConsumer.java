package io.swarmcast.service.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads a topic. An offset is committed only once what its record brought, or its dead letter, is
 * on disk.
 */
final class TopicConsumer {
  private static final Duration POLL = Duration.ofMillis(300);
  private static final Duration BROKER_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration BETWEEN_CHECKS = Duration.ofSeconds(2);
  private static final Logger LOG = LoggerFactory.getLogger(TopicConsumer.class);

  private final KafkaOptions options;
  private final String topic;
  private final TopicIntake intake;
  private @Nullable Uuid topicId;

  /** Set when the topic was made again, until its partitions have been put back to their starts. */
  private boolean mustRewind;

  TopicConsumer(KafkaOptions options, String topic, TopicIntake intake) {
    this.topic = topic;
    this.options = options;
    this.intake = intake;
  }

  /** Until it is interrupted, or fails. What it has not committed by then comes again. */
  void run(Runnable working) throws InterruptedException, ExecutionException {
    Admin admin = Admin.create(options.client());
    try {
      KafkaConsumer<byte[], byte[]> consumer =
          new KafkaConsumer<>(options.forConsumer(intake.recordsAtOnce()));
      try {
        consume(consumer, admin, working);
      } finally {
        boolean interrupted = Thread.interrupted();
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  private void consume(KafkaConsumer<byte[], byte[]> consumer, Admin admin, Runnable working)
      throws InterruptedException, ExecutionException {
    try {
      // This makes the topic, on a broker that does so by itself.
      consumer.partitionsFor(topic, BROKER_TIMEOUT);
    } catch (TimeoutException e) {
      throw noAnswer();
    }
    checkTopic(admin);
    LOG.info("Taking {} from the Kafka topic {}", intake.subject(), topic);
    consumer.subscribe(List.of(topic));
    for (long checked = System.nanoTime(); ; ) {
      if (System.nanoTime() - checked > BETWEEN_CHECKS.toNanos()) {
        checkTopic(admin);
        working.run();
        checked = System.nanoTime();
      }
      if (mustRewind && !consumer.assignment().isEmpty()) {
        OffsetAndMetadata start = new OffsetAndMetadata(0);
        consumer.commitSync(
            consumer.assignment().stream().collect(Collectors.toMap(one -> one, one -> start)));
        consumer.seekToBeginning(consumer.assignment());
        mustRewind = false;
      }
      // A paused consumer goes on polling, or it would lose its place in the group.
      if (intake.isFull()) {
        consumer.pause(consumer.assignment());
      } else {
        consumer.resume(consumer.paused());
      }
      List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
      consumer.poll(POLL).forEach(records::add);
      if (records.isEmpty()) {
        continue;
      }
      if (intake.store(records, requireNonNull(topicId))) {
        consumer.commitSync();
      } else {
        records.stream()
            .collect(
                Collectors.toMap(
                    record -> new TopicPartition(record.topic(), record.partition()),
                    ConsumerRecord::offset,
                    Math::min))
            .forEach(consumer::seek);
        Thread.sleep(POLL.toMillis());
      }
    }
  }

  /**
   * A poll says nothing of a broker that is away or a topic that is gone, and would keep its old
   * position in a new one.
   */
  private void checkTopic(Admin admin) throws InterruptedException, ExecutionException {
    try {
      DescribeTopicsOptions limit =
          new DescribeTopicsOptions().timeoutMs((int) BROKER_TIMEOUT.toMillis());
      var topics = admin.describeTopics(List.of(topic), limit).allTopicNames().get();
      Uuid found = requireNonNull(topics.get(topic)).topicId();
      if (topicId != null && !topicId.equals(found)) {
        LOG.warn("The topic {} was made again, so it is read from its start", topic);
        mustRewind = true;
      }
      topicId = found;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof UnknownTopicOrPartitionException) {
        throw new IllegalStateException(
            "the topic does not exist. Create it, or correct " + intake.setting());
      }
      if (e.getCause() instanceof TimeoutException) {
        throw noAnswer();
      }
      throw e;
    }
  }

  /** It has no cause, since the bridge logs the root's message. */
  private IllegalStateException noAnswer() {
    return new IllegalStateException(
        "no broker answers at "
            + options.client().get("bootstrap.servers")
            + ". Check that one runs, kafka.brokers and kafka.client-config");
  }
}
