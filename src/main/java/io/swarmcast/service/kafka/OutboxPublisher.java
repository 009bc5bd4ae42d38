package io.swarmcast.service.kafka;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.store.Outbox;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.StringSerializer;

/** Publishes one box of the outbox, at least once and in order. */
record OutboxPublisher(KafkaOptions options, Outbox outbox, Outbox.Box box) {
  private static final int BATCH = 200;
  private static final long IDLE_MILLIS = 100;

  /**
   * Until it is interrupted, or fails. What the broker has not confirmed by then stays in the
   * outbox.
   */
  void run() throws InterruptedException, ExecutionException {
    KafkaProducer<String, String> producer =
        new KafkaProducer<>(
            options.with(
                Map.of("max.block.ms", 10_000, "delivery.timeout.ms", 40_000),
                Map.of("acks", "all")),
            new StringSerializer(),
            new StringSerializer());
    try {
      while (true) {
        List<Outbox.Queued> batch = outbox.oldest(box, BATCH);
        if (batch.isEmpty()) {
          Thread.sleep(IDLE_MILLIS);
        } else {
          publish(producer, batch);
        }
      }
    } finally {
      producer.close(Duration.ZERO);
    }
  }

  private void publish(KafkaProducer<String, String> producer, List<Outbox.Queued> batch)
      throws InterruptedException, ExecutionException {
    String topic = requireNonNull(options.topics().get(box));
    int partitions = producer.partitionsFor(topic).size();
    Function<Outbox.Letter, Future<RecordMetadata>> send =
        letter ->
            producer.send(
                new ProducerRecord<>(
                    topic,
                    Math.floorMod(letter.thread().hashCode(), partitions),
                    letter.key(),
                    letter.value()));
    List<Future<RecordMetadata>> sent =
        batch.stream().map(queued -> send.apply(queued.letter())).toList();
    int done = 0;
    try {
      for (; done < batch.size(); done++) {
        sent.get(done).get();
      }
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof RecordTooLargeException)) {
        throw e;
      }
      // The letters after it are sent again, so that a closing record still comes last.
      send.apply(shortened(batch.get(done++).letter())).get();
    }
    outbox.deleteThrough(box, batch.get(done - 1).number());
  }

  private static Outbox.Letter shortened(Outbox.Letter letter) {
    ObjectNode record =
        Json.read(letter.value(), ObjectNode.class)
            .retain("type", "job", "key", "id", "reason", "topic", "partition", "offset");
    return new Outbox.Letter(
        letter.box(),
        letter.thread(),
        letter.key(),
        Json.text(
            record.put(
                "error",
                "this record is too large for the topic. Get a result over HTTP, or raise max.request.size and the topic's max.message.bytes")));
  }
}
