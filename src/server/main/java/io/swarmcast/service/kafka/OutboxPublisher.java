package io.swarmcast.service.kafka;

import static java.util.Objects.requireNonNull;

import io.swarmcast.service.store.Outbox;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;

/** Publishes the outbox's messages for one topic, at least once and in order. */
final class OutboxPublisher {
  private static final int BATCH = 200;
  private static final int BATCH_BYTES = 2 << 20;
  private static final long IDLE_MILLIS = 100;

  /** Far beyond the producer's own limit; it is met only if the producer's thread has died. */
  private static final long MAX_WAIT_MINUTES = 10;

  private final KafkaOptions options;
  private final Outbox outbox;
  private final Outbox.Topic topic;
  private final String topicName;

  /**
   * The largest record that the broker has taken. The topic's own limit may not be ours to ask for.
   */
  private int provenBytes;

  OutboxPublisher(KafkaOptions options, Outbox outbox, Outbox.Topic topic) {
    this.options = options;
    this.outbox = outbox;
    this.topic = topic;
    topicName = requireNonNull(options.topics().get(topic));
  }

  /**
   * Until it is interrupted, or fails. What the broker has not confirmed by then stays in the
   * outbox.
   */
  void run(Runnable working) throws InterruptedException, ExecutionException, TimeoutException {
    provenBytes = 0;
    KafkaProducer<String, String> producer = new KafkaProducer<>(options.forProducer());
    try {
      while (true) {
        List<Outbox.Queued> batch =
            outbox.holdsAny(topic) && outbox.claim(topic)
                ? outbox.oldest(topic, BATCH, BATCH_BYTES)
                : List.of();
        if (batch.isEmpty()) {
          Thread.sleep(IDLE_MILLIS);
        } else {
          publish(producer, batch);
          working.run();
        }
      }
    } finally {
      producer.close(Duration.ZERO);
    }
  }

  /**
   * Records travel together only where none of them can be refused for its size, since the later
   * ones would overtake its stand-in.
   */
  private void publish(KafkaProducer<String, String> producer, List<Outbox.Queued> batch)
      throws InterruptedException, ExecutionException, TimeoutException {
    int partitions = producer.partitionsFor(topicName).size();
    Function<Outbox.Message, Future<RecordMetadata>> send =
        message -> producer.send(KafkaRecords.record(message, topicName, partitions));
    List<Future<RecordMetadata>> underWay = new ArrayList<>();
    for (Outbox.Queued queued : batch) {
      Outbox.Message message = queued.message();
      int bytes = KafkaRecords.bytes(message);
      // A job's last record waits in any case, as the limit may have been lowered since.
      if (bytes > provenBytes || KafkaRecords.isLast(message)) {
        confirm(underWay);
        sendAlone(message, send);
      } else {
        underWay.add(send.apply(message));
      }
    }
    confirm(underWay);
    outbox.delete(batch);
  }

  /** A failure starts the loop over, with no size proven. */
  private static void confirm(List<Future<RecordMetadata>> underWay)
      throws InterruptedException, ExecutionException, TimeoutException {
    for (Future<RecordMetadata> sent : underWay) {
      sent.get(MAX_WAIT_MINUTES, TimeUnit.MINUTES);
    }
    underWay.clear();
  }

  private void sendAlone(
      Outbox.Message message, Function<Outbox.Message, Future<RecordMetadata>> send)
      throws InterruptedException, ExecutionException, TimeoutException {
    for (int cuts = 0; ; cuts++) {
      Outbox.Message form = cuts == 0 ? message : KafkaRecords.standIn(message, cuts > 1);
      try {
        send.apply(form).get(MAX_WAIT_MINUTES, TimeUnit.MINUTES);
        // What was compressed proves nothing of the next record.
        provenBytes = compresses() ? 0 : Math.max(provenBytes, KafkaRecords.bytes(form));
        return;
      } catch (ExecutionException e) {
        if (cuts == 2
            || !(e.getCause() instanceof RecordTooLargeException
                || e.getCause() instanceof RecordBatchTooLargeException)) {
          throw e;
        }
      }
    }
  }

  private boolean compresses() {
    return !String.valueOf(options.client().getOrDefault("compression.type", "none"))
        .strip()
        .equals("none");
  }
}
