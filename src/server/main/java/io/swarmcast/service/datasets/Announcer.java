package io.swarmcast.service.datasets;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.anomaly.Anomaly;
import io.swarmcast.live.Follower;
import io.swarmcast.report.ResultJson;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.store.KeptWrites;
import io.swarmcast.service.store.Outbox;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tells of what happens to one dataset, in the transaction that stores it: to event streams, to its
 * webhook and to Kafka.
 */
record Announcer(Dataset dataset, boolean toKafka) {

  ObjectNode event(String type, long version) {
    return Json.object().put("type", type).put("dataset", dataset.name()).put("version", version);
  }

  void announce(ObjectNode event, KeptWrites writes) {
    String text = text(event);
    long number = writes.addEvent(event.path("type").asText(), text);
    String webhook = dataset.definition().stored().job().webhook();
    if (webhook != null) {
      writes.send(
          List.of(
              new Outbox.Message(
                  Outbox.Topic.webhook(webhook),
                  dataset.name(),
                  dataset.id() + "-" + number,
                  text)));
    }
  }

  /**
   * Its key is the same however often it is sent, and for a correction that is still an anomaly.
   */
  void alert(Follower.Spot spot, Anomaly anomaly, long version, KeptWrites writes) {
    ObjectNode alert =
        event("alert", version)
            .put("key", String.join("/", dataset.name(), anomaly.id(), anomaly.time()))
            .put("id", anomaly.id())
            .put("ds", anomaly.time())
            .put("y", anomaly.value())
            .put("expected", anomaly.expected())
            .put("lo", anomaly.lower())
            .put("hi", anomaly.upper())
            .put("score", anomaly.score());
    writes.raiseAlert(spot.id(), spot.time(), version, text(alert));
    announce(alert, writes);
    toKafka(Outbox.Topic.ALERTS, Stream.of(alert), writes);
  }

  /** Kafka gets a record for each series. */
  void forecasts(Collection<ObjectNode> series, long version, KeptWrites writes) {
    toKafka(
        Outbox.Topic.FORECASTS,
        series.stream().map(one -> event("forecast", version).setAll(one)),
        writes);
  }

  private void toKafka(Outbox.Topic topic, Stream<ObjectNode> records, KeptWrites writes) {
    if (toKafka) {
      writes.send(
          records
              .map(
                  record -> {
                    String key = dataset.name() + "/" + record.path("id").asText();
                    return new Outbox.Message(topic, key, key, text(record));
                  })
              .toList());
    }
  }

  private static String text(ObjectNode event) {
    return ResultJson.exactly(event).asString();
  }
}
