package io.swarmcast.service.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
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

/** Reads requests. An offset is committed only once its job, or its dead letter, is on disk. */
final class RequestConsumer {
  private static final Duration POLL = Duration.ofMillis(300);
  private static final Duration BROKER_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration BETWEEN_CHECKS = Duration.ofSeconds(2);
  private static final Logger LOG = LoggerFactory.getLogger(RequestConsumer.class);

  private final KafkaOptions options;
  private final RequestIntake intake;
  private @Nullable Uuid topicId;

  /** Set when the topic was made again, until its partitions have been put back to their starts. */
  private boolean mustRewind;

  RequestConsumer(KafkaOptions options, RequestIntake intake) {
    this.options = options;
    this.intake = intake;
  }

  /** Until it is interrupted, or fails. What it has not committed by then comes again. */
  void run(Runnable working) throws InterruptedException, ExecutionException {
    Admin admin = Admin.create(options.client());
    try {
      KafkaConsumer<byte[], byte[]> consumer = new KafkaConsumer<>(options.forConsumer());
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
      consumer.partitionsFor(options.requests(), BROKER_TIMEOUT);
    } catch (TimeoutException e) {
      throw noAnswer();
    }
    checkTopic(admin);
    LOG.info("Taking jobs from the Kafka topic {}", options.requests());
    consumer.subscribe(List.of(options.requests()));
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
      if (intake.jobService().isFull()) {
        consumer.pause(consumer.assignment());
      } else {
        consumer.resume(consumer.paused());
      }
      for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
        if (intake.store(record)) {
          consumer.commitSync();
        } else {
          consumer.seek(new TopicPartition(record.topic(), record.partition()), record.offset());
          Thread.sleep(POLL.toMillis());
        }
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
      var topics = admin.describeTopics(List.of(options.requests()), limit).allTopicNames().get();
      Uuid found = requireNonNull(topics.get(options.requests())).topicId();
      if (topicId != null && !topicId.equals(found)) {
        LOG.warn("The topic {} was made again, so it is read from its start", options.requests());
        mustRewind = true;
      }
      topicId = found;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof UnknownTopicOrPartitionException) {
        throw new IllegalStateException(
            "the topic does not exist. Create it, or correct kafka.requests");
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
