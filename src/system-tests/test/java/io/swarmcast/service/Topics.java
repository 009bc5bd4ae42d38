package io.swarmcast.service;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.Await;
import io.swarmcast.service.jobs.Json;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** The topics and the group of one service's datasets, under a name of their own. */
final class Topics implements AutoCloseable {
  private static final List<String> NAMES =
      List.of("requests", "observations", "forecasts", "alerts", "dead-letters");

  private final String prefix = UUID.randomUUID().toString();
  private final String address;
  private final Map<String, Object> client;
  private final Admin admin;
  private final KafkaProducer<String, String> producer;

  Topics(Broker broker) throws Exception {
    address = broker.address();
    client = Map.of("bootstrap.servers", address);
    admin = Admin.create(client);
    admin
        .createTopics(
            NAMES.stream().map(name -> new NewTopic(prefix + name, 1, (short) 1)).toList())
        .all()
        .get();
    producer = new KafkaProducer<>(client, new StringSerializer(), new StringSerializer());
  }

  /** Each as key=value. */
  List<String> settings() {
    return Stream.concat(
            Stream.of("kafka.brokers=" + address, "kafka.group=" + prefix),
            NAMES.stream().map(name -> "kafka." + name + "=" + prefix + name))
        .toList();
  }

  /** Returns once the broker has them all. */
  void send(Stream<String> records) throws Exception {
    for (Future<?> sent :
        records
            .map(record -> producer.send(new ProducerRecord<>(prefix + "observations", record)))
            .toList()) {
      sent.get();
    }
  }

  /** As if no offset had been committed. The group must have no members. */
  void rewind() throws Exception {
    admin
        .alterConsumerGroupOffsets(
            prefix,
            Map.of(new TopicPartition(prefix + "observations", 0), new OffsetAndMetadata(0)))
        .all()
        .get();
  }

  /** From its start. */
  KafkaConsumer<String, String> consumer(String topic, int recordsAtOnce) {
    Map<String, Object> settings = new HashMap<>(client);
    settings.put("max.poll.records", recordsAtOnce);
    var consumer =
        new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
    consumer.assign(List.of(new TopicPartition(prefix + topic, 0)));
    consumer.seekToBeginning(List.of());
    return consumer;
  }

  /**
   * All that a topic holds once the service's outbox is empty, each with its key in the field
   * {@code kafkaKey}.
   */
  List<ObjectNode> read(String topic, Api service) {
    Await.until(() -> service.get("/metrics").body().contains("swarmcast_outbox_records 0"));
    try (var consumer = consumer(topic, 500)) {
      TopicPartition partition = new TopicPartition(prefix + topic, 0);
      long end = consumer.endOffsets(List.of(partition)).get(partition);
      List<ObjectNode> records = new ArrayList<>();
      while (consumer.position(partition) < end) {
        consumer
            .poll(Duration.ofMillis(100))
            .forEach(
                record ->
                    records.add(
                        Json.read(record.value(), ObjectNode.class).put("kafkaKey", record.key())));
      }
      return records;
    }
  }

  @Override
  public void close() {
    producer.close();
    admin.close();
  }
}
