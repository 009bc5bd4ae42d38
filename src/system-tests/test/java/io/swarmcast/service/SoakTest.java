package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.Jobs;
import io.swarmcast.Subprocess;
import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Text;
import io.swarmcast.service.jobs.Json;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * {@code benchmarks/soak} runs this. Kills fill the first three fifths of the time, and one process
 * then shows that nothing grows.
 */
@Tag("slow")
class SoakTest extends ServiceFixture {
  private record Kind(String json, String csv) {}

  private record Usage(double heap, double threads, double files) {}

  private static final String OVERSIZED =
      Jobs.json("naive", IntStream.range(0, 400).mapToObj(i -> "s" + i).toArray(String[]::new))
          .replace("\"horizon\":3", "\"horizon\":10000,\"level\":[80,95]");

  private final Rng rng = new Seed(Long.getLong("seed", 1)).rng();
  private final List<Kind> kinds = new ArrayList<>();
  private final Map<String, Kind> overHttp = new LinkedHashMap<>();
  private final Map<String, Kind> overKafka = new LinkedHashMap<>();
  private final Set<String> dead = new HashSet<>();
  private int refused;
  private boolean cutOff;

  @Test
  @Timeout(7_200)
  void everyAcceptedJobHasOneRightOutcomeAndNothingGrows() throws Exception {
    Api reference = serve("service.data-dir=" + folder.resolve("reference"));
    for (String json :
        List.of(
            Jobs.json("theta", "a"),
            Jobs.json("pso-mismo", "a", "bb", "ccc"),
            Jobs.json("auto", IntStream.range(1, 12).mapToObj("s"::repeat).toArray(String[]::new)),
            Jobs.json("naive", "a", "bb")
                .replace("\"horizon\":3", "\"horizon\":9000,\"level\":[50,80,90,95]"))) {
      kinds.add(new Kind(json, reference.csv(reference.post("/v1/jobs", json).id())));
    }
    service.close();
    Broker broker = own(new Broker(Files.createDirectory(folder.resolve("broker"))));
    Map<String, Object> client = Map.of("bootstrap.servers", broker.address());
    own(Admin.create(client))
        .createTopics(
            Stream.of("requests", "results", "dead-letters")
                .map(topic -> new NewTopic("swarmcast." + topic, 1, (short) 1))
                .toList())
        .all()
        .get();
    KafkaProducer<String, String> producer =
        own(new KafkaProducer<>(client, new StringSerializer(), new StringSerializer()));
    Callable<Background> start =
        () ->
            own(
                Background.with(
                    "-Xmx160m",
                    "serve",
                    "--port",
                    0,
                    "--data-dir",
                    folder.resolve("data"),
                    "--set",
                    "kafka.brokers=" + broker.address()));

    long millis = Long.getLong("minutes", 15) * 60_000;
    long began = System.currentTimeMillis();
    int kills = 0;
    long resumed = 0;
    while (System.currentTimeMillis() - began < millis * 3 / 5) {
      Background process = start.call();
      Api api = new Api(process.address());
      AtomicBoolean killed = new AtomicBoolean();
      CompletableFuture<Void> kill =
          CompletableFuture.runAsync(
              () -> {
                killed.set(true);
                process.kill();
              },
              CompletableFuture.delayedExecutor(3_000 + rng.below(30_000), TimeUnit.MILLISECONDS));
      try {
        while (true) {
          sendOne(api, producer);
        }
      } catch (UncheckedIOException e) {
        assertThat(killed).as("%s after %s", e, process.log()).isTrue();
      }
      kill.join();
      kills++;
      resumed += process.log().lines().filter(line -> line.contains("Resumed with")).count();
    }
    Background process = start.call();
    Api api = new Api(process.address());
    List<Usage> usage = new ArrayList<>();
    for (int sample = 1; sample <= 4; sample++) {
      while (System.currentTimeMillis() - began < millis * (6 + sample) / 10) {
        sendOne(api, producer);
      }
      Await.until(
          () -> metric(api, "swarmcast_queue_jobs") + metric(api, "swarmcast_outbox_records") == 0);
      Subprocess.run(
          new ProcessBuilder(
              Subprocess.JAVA.replaceAll("java$", "jcmd"), Long.toString(process.pid()), "GC.run"));
      usage.add(
          new Usage(
              metric(api, "jvm_memory_used_bytes.area=.heap.,id=.Tenured") / 1e6,
              metric(api, "jvm_threads_live_threads"),
              metric(api, "process_files_open_files")));
    }
    check(api, client);
    System.out.println(
        Text.format(
            "Soak: %d kills, %d resumptions; %d jobs over HTTP and %d over Kafka, %d refusals, %d dead letters; %s",
            kills, resumed, overHttp.size(), overKafka.size(), refused, dead.size(), usage));
    assertThat(resumed).isPositive();
    assertThat(usage.get(3).heap).isLessThan(usage.get(0).heap + 8);
    assertThat(usage.get(3).threads).isLessThan(usage.get(0).threads + 10);
    assertThat(usage.get(3).files).isLessThan(usage.get(0).files + 10);
  }

  /** A job that is cut off is sent again under its key, whether or not it was stored. */
  private void sendOne(Api api, KafkaProducer<String, String> producer) throws Exception {
    int choice = rng.below(10);
    String bad = rng.below(2) == 0 ? OVERSIZED : "{\"horizon\": ";
    String key = "k" + (overKafka.size() + dead.size());
    Kind kind = kinds.get(overHttp.size() % kinds.size());
    if (choice < 4 || cutOff) {
      cutOff = true;
      overHttp.put(
          api.post("/v1/jobs", kind.json, "Idempotency-Key", "h" + overHttp.size()).id(), kind);
      cutOff = false;
    } else if (choice < 8) {
      overKafka.put(key, kinds.get(rng.below(kinds.size())));
      producer.send(new ProducerRecord<>("swarmcast.requests", key, overKafka.get(key).json)).get();
    } else if (choice == 8) {
      assertThat(api.post("/v1/jobs", bad).status()).isEqualTo(bad.equals(OVERSIZED) ? 413 : 400);
      refused++;
    } else {
      producer.send(new ProducerRecord<>("swarmcast.requests", key, bad)).get();
      dead.add(key);
    }
    do {
      Thread.sleep(rng.below(600));
    } while (metric(api, "swarmcast_queue_jobs") > 6);
  }

  private void check(Api api, Map<String, Object> client) {
    Map<String, String> jobOfKey = new HashMap<>();
    Set<String> buried = new HashSet<>();
    Map<String, Set<String>> seriesOfKey = new HashMap<>();
    try (var consumer =
        new KafkaConsumer<>(client, new StringDeserializer(), new StringDeserializer())) {
      consumer.assign(
          List.of(
              new TopicPartition("swarmcast.results", 0),
              new TopicPartition("swarmcast.dead-letters", 0)));
      consumer.seekToBeginning(List.of());
      while (jobOfKey.size() < overKafka.size() || buried.size() < dead.size()) {
        for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofMillis(100))) {
          JsonNode value = Json.read(record.value(), JsonNode.class);
          String key = value.get("key").asText();
          if (value.has("reason")) {
            buried.add(key);
          } else if (value.get("type").asText().equals("series")) {
            seriesOfKey
                .computeIfAbsent(key, unseen -> new HashSet<>())
                .add(value.get("id").asText());
          } else {
            assertThat(seriesOfKey.get(key))
                .as("the series before the end of " + key)
                .hasSize(value.get("succeeded").asInt());
            assertThat(jobOfKey.put(key, value.get("job").asText()))
                .isIn(null, value.get("job").asText());
          }
        }
      }
    }
    assertThat(buried).isEqualTo(dead);
    Map<String, Kind> all = new HashMap<>(overHttp);
    overKafka.forEach((key, kind) -> all.put(jobOfKey.get(key), kind));
    assertThat(metric(api, "swarmcast_jobs\\{")).isEqualTo(overHttp.size() + overKafka.size());
    all.forEach((id, kind) -> assertThat(api.csv(id).equals(kind.csv)).as(id).isTrue());
  }

  private static double metric(Api api, String start) {
    return Pattern.compile("(?m)^" + start + ".* (\\S+)$")
        .matcher(api.get("/metrics").body())
        .results()
        .mapToDouble(line -> Double.parseDouble(line.group(1)))
        .sum();
  }
}
