package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.Jobs;
import io.swarmcast.core.RefusedException;
import io.swarmcast.service.jobs.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KafkaTest extends ServiceFixture {
  private static final int PARTITIONS = 3;
  private static Broker broker;

  private final String name = UUID.randomUUID().toString();
  private final Map<String, Object> client = Map.of("bootstrap.servers", broker.address());
  private Admin admin;

  @BeforeAll
  static void startBroker(@TempDir Path folder) throws IOException {
    broker = new Broker(folder);
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @BeforeEach
  void makeTopics() throws Exception {
    admin = own(Admin.create(client));
    create("requests", 1);
    create("dead-letters", PARTITIONS);
  }

  private void create(String topic, int partitions) throws Exception {
    admin.createTopics(List.of(new NewTopic(name + topic, partitions, (short) 1))).all().get();
  }

  private String[] kafka(String... more) {
    return Stream.concat(
            Stream.of(more),
            Stream.concat(
                Stream.of("kafka.brokers=" + broker.address()),
                Stream.of("group", "requests", "results", "dead-letters")
                    .map(key -> "kafka." + key + "=" + name + key)))
        .toArray(String[]::new);
  }

  private void send(String key, String value) throws Exception {
    try (var producer =
        new KafkaProducer<>(client, new StringSerializer(), new StringSerializer())) {
      producer.send(new ProducerRecord<>(name + "requests", key, value)).get();
    }
  }

  private long committed() throws Exception {
    return admin
        .listConsumerGroupOffsets(name + "group")
        .partitionsToOffsetAndMetadata()
        .get()
        .values()
        .stream()
        .mapToLong(OffsetAndMetadata::offset)
        .sum();
  }

  /** A topic's records from its start, once all the keys given have come. */
  private List<ConsumerRecord<String, String>> read(String topic, String... keys) {
    try (var consumer =
        new KafkaConsumer<>(client, new StringDeserializer(), new StringDeserializer())) {
      consumer.assign(
          IntStream.range(0, PARTITIONS)
              .mapToObj(partition -> new TopicPartition(name + topic, partition))
              .toList());
      consumer.seekToBeginning(List.of());
      List<ConsumerRecord<String, String>> records = new ArrayList<>();
      while (!records.stream().map(ConsumerRecord::key).toList().containsAll(List.of(keys))) {
        consumer.poll(Duration.ofMillis(100)).forEach(records::add);
      }
      return records;
    }
  }

  private static JsonNode valueOf(List<ConsumerRecord<String, String>> records, String key) {
    return Json.read(
        records.stream()
            .filter(record -> record.key().equals(key))
            .findFirst()
            .orElseThrow()
            .value(),
        JsonNode.class);
  }

  @Test
  void aBrokerThatDoesNotAnswerIsNamed() throws IOException {
    String nowhere = "127.0.0.1:" + Await.freePort();
    serveApart("--set", "kafka.brokers=" + nowhere).await("no broker answers at " + nowhere);
  }

  @Test
  void aRoundTripPassesBadRecordsAndARedeliveryStartsNoSecondJob() throws Exception {
    create("results", PARTITIONS);
    send("bad", "{\"horizon\": ");
    send("none", null);
    send("k", Jobs.json("auto", "a", "<b>\"=1"));
    send("k", Jobs.json("naive", "other"));
    send(null, Jobs.json("naive", "a"));
    Api api = serve(kafka());
    String unkeyed = name + "requests-0@4";
    List<ConsumerRecord<String, String>> results = read("results", "k", unkeyed);
    assertThat(results.stream().map(ConsumerRecord::key).filter(key -> key.startsWith("k")))
        .containsExactly("k/a", "k/<b>\"=1", "k");
    JsonNode end = valueOf(results, "k");
    assertThat(end.get("state").asText() + end.get("succeeded")).isEqualTo("succeeded2");
    assertThat(valueOf(results, "k/a").get("forecast"))
        .isEqualTo(
            api.get("/v1/jobs/" + end.get("job").asText() + "/result")
                .json()
                .at("/series/0/forecast"));
    List<ConsumerRecord<String, String>> dead = read("dead-letters", "bad", "none", "k");
    assertThat(valueOf(dead, "bad").get("reason").asText()).contains("not valid");
    assertThat(valueOf(dead, "bad").get("value").asText()).isEqualTo("{\"horizon\": ");
    assertThat(valueOf(dead, "k").get("reason").asText()).contains("another body");

    service.close();
    admin
        .alterConsumerGroupOffsets(
            name + "group",
            Map.of(new TopicPartition(name + "requests", 0), new OffsetAndMetadata(0)))
        .all()
        .get();
    Api again = serve(kafka());
    Await.until(() -> committed() == 5);
    assertThat(again.get("/v1/jobs").json().get("jobs")).hasSize(2);
  }

  @Test
  void aTuningAnswersWithOneResultAndItsEnd() throws Exception {
    create("results", PARTITIONS);
    send(
        "k",
        Jobs.json("mimo:ar", "a", "b")
            .replaceFirst(
                "\\{",
                "{\"kind\": \"tune\", \"budget\": 8, \"space\": [\"lags.count=1..12\", \"prepare.logs=auto|never\"], "));
    Api api = serve(kafka());
    List<ConsumerRecord<String, String>> results = read("results", "k");
    assertThat(results.stream().map(ConsumerRecord::key)).containsExactly("k/result", "k");
    JsonNode result = valueOf(results, "k/result");
    assertThat(result.get("type").asText() + result.get("space"))
        .isEqualTo("result[\"lags.count=1..12\",\"prepare.logs=auto|never\"]");
    assertThat(result.get("verdict"))
        .isEqualTo(
            api.get("/v1/jobs/" + result.get("job").asText() + "/result").json().get("verdict"));
  }

  @Test
  void aRecordKeepsItsFieldsAndItsWayOfWritingNumbers() throws Exception {
    create("results", PARTITIONS);
    send(
        "k",
        "{\"horizon\": 5, \"method\": \"seasonal-naive\", \"season\": 5, \"series\": [{\"id\": \"a\", \"values\": [2e23, 1e-7, 1e-9, 100, -0.5, 2e23, 1e-7, 1e-9, 100, -0.5]}]}");
    serve(kafka());
    List<ConsumerRecord<String, String>> results = read("results", "k");
    String job = valueOf(results, "k").get("job").asText();
    assertThat(results.stream().map(record -> record.value().replace(job, "ID").replace('"', '`')))
        .containsExactly(
            "{`type`:`series`,`job`:`ID`,`key`:`k`,`id`:`a`,`ds`:[`11`,`12`,`13`,`14`,`15`],`forecast`:[2E+23,1E-7,1E-9,100,-0.5],`fitted`:[`seasonal naive`],`fallback`:null}",
            "{`type`:`end`,`job`:`ID`,`key`:`k`,`state`:`succeeded`,`succeeded`:1,`failed`:0,`error`:null}");
  }

  @Test
  void aKillBetweenTheCommitAndThePublishLosesNothing() throws Exception {
    send("k", Jobs.json("theta", "a"));
    // Without its topic, the result cannot be published before the kill.
    Background process =
        serveApart(Stream.of(kafka()).flatMap(setting -> Stream.of("--set", setting)).toArray());
    process.await("Ended as succeeded");
    Await.until(() -> committed() == 1);
    process.kill();
    create("results", PARTITIONS);
    Api api = serve(kafka());
    assertThat(read("results", "k")).extracting(ConsumerRecord::key).containsExactly("k/a", "k");
    Await.until(() -> api.get("/metrics").body().contains("swarmcast_outbox_records 0"));
  }

  @Test
  void aFullQueuePausesAndABrokerRestartIsRiddenOut() throws Exception {
    create("results", PARTITIONS);
    Api api = serve(kafka("service.max-queued=1"));
    send(
        "endless",
        Jobs.json("direct:fnn-backprop", "a")
            .replace(
                "\"horizon\"",
                "\"settings\":{\"backprop\":{\"epochs\":100000,\"goal\":0,\"hidden-units\":60},\"validation.folds\":9},\"repeats\":1000,\"kind\":\"evaluate\",\"horizon\""));
    send("waits", Jobs.json("naive", "a"));
    Await.until(() -> committed() == 1);
    Thread.sleep(1_000);
    assertThat(committed()).isEqualTo(1);
    JsonNode jobs = api.get("/v1/jobs").json().get("jobs");
    assertThat(jobs).hasSize(1);

    broker.close();
    api.post("/v1/jobs/" + jobs.at("/0/id").asText() + "/cancel", "");
    assertThat(api.get("/health/ready").status()).isEqualTo(200);
    broker.start();
    send("after", Jobs.json("naive", "a"));
    assertThat(
            valueOf(read("results", "endless", "waits", "after"), "endless").get("state").asText())
        .isEqualTo("cancelled");
  }

  @Test
  void aRecordThatIsTooLargeKeepsItsPlaceWhicheverLimitItMeets() throws Exception {
    admin
        .createTopics(
            List.of(
                new NewTopic(name + "results", PARTITIONS, (short) 1)
                    .configs(Map.of("max.message.bytes", "1500"))))
        .all()
        .get();
    String forTheBroker = "b".repeat(900);
    String forTheClient = "c".repeat(50_000);
    send("k", Jobs.json("naive", "a", forTheBroker, "d", forTheClient, "e"));
    Api api = serve(kafka(clientFile("max.request.size=4000")));
    List<ConsumerRecord<String, String>> results = read("results", "k");
    assertThat(results)
        .extracting(record -> record.key().substring(0, Math.min(3, record.key().length())))
        .containsExactly("k/a", "k/b", "k/d", "k/c", "k/e", "k");
    assertThat(results)
        .extracting(record -> record.value().contains("too large"))
        .containsExactly(false, true, false, true, false, false);
    Await.until(() -> api.get("/metrics").body().contains("swarmcast_outbox_records 0"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "security.protocol=SSL;ssl.truststore.location=/no/such.jks|/no/such.jks",
        "security.protocol=SASL_PLAINTEXT;sasl.mechanism=PLAIN;sasl.jaas.config=broken s3cret|sasl.jaas.config"
      })
  void securitySettingsThatCannotWorkAreRefusedAtTheStart(String lines, String named) {
    assertThatThrownBy(() -> serve(kafka(clientFile(lines.replace(';', '\n')))))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("kafka.client-config", named)
        .hasMessageNotContaining("s3cret");
  }

  private String clientFile(String lines) throws IOException {
    return "kafka.client-config=" + Files.writeString(folder.resolve("client.properties"), lines);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "request.timeout.ms=60000\ngroup.protocol=consumer\ncompression.type=gzip",
        "heartbeat.interval.ms=15000\nlinger.ms=20\ntransactional.id=t\nmax.in.flight.requests.per.connection=10\nacks=1\nvalue.serializer=no.Such"
      })
  void ordinaryClientSettingsWork(String lines) throws Exception {
    create("results", PARTITIONS);
    send("k", Json.text(CovariateJobsTest.json()));
    serve(kafka(clientFile(lines)));
    assertThat(valueOf(read("results", "k"), "k").get("state").asText()).isEqualTo("succeeded");
  }

  @Test
  void aBadClientSettingIsRefusedAtTheStart() {
    assertThatThrownBy(() -> serve(kafka(clientFile("request.timeout.ms=soon"))))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("request.timeout.ms", "soon");
  }

  @Test
  void aTopicThatIsMadeAgainIsReadFromItsStartAndEachAbsenceIsLogged() throws Exception {
    create("results", PARTITIONS);
    send(null, Jobs.json("naive", "old"));
    Background process =
        serveApart(Stream.of(kafka()).flatMap(setting -> Stream.of("--set", setting)).toArray());
    Await.until(() -> committed() == 1);
    admin.deleteTopics(List.of(name + "requests")).all().get();
    process.await("topic does not exist");
    create("requests", 1);
    send(null, Jobs.json("naive", "new"));
    send(null, Jobs.json("naive", "next"));
    read("results", name + "requests-0@0/new", name + "requests-0@1/next");
    process.await("works again");
    admin.deleteTopics(List.of(name + "requests")).all().get();
    assertThat(process.await("(?s)works again.*(topic does not exist)")).isNotEmpty();
  }

  @Test
  void twoServicesOnOneDatabaseShareAGroupAndKeepEachJobsRecordsInOrder() throws Exception {
    create("results", PARTITIONS);
    String url = own(Postgres.create()).newDatabase();
    environment.put("SWARMCAST_DATABASE_PASSWORD", Postgres.PASSWORD);
    Api api = serve(kafka("service.database=" + url));
    serve(kafka("service.database=" + url));
    String[] keys = IntStream.range(0, 6).mapToObj(i -> "k" + i).toArray(String[]::new);
    for (String key : keys) {
      send(key, Jobs.json("naive", "a", "b"));
      send(key, Jobs.json("naive", "a", "b"));
    }
    List<String> results = read("results", keys).stream().map(ConsumerRecord::key).toList();
    for (String key : keys) {
      assertThat(results)
          .filteredOn(one -> one.startsWith(key))
          .containsExactly(key + "/a", key + "/b", key);
    }
    Await.until(() -> committed() == 12);
    assertThat(api.get("/v1/jobs").json().get("jobs")).hasSize(6);
  }

  @Test
  void seriesArePublishedWhileTheirJobRunsAndAResumedJobRepeatsNone() throws Exception {
    create("results", PARTITIONS);
    String[] ids = IntStream.range(0, 150).mapToObj(i -> "s" + i).toArray(String[]::new);
    send(
        "k", Jobs.json("pso-mismo", ids).replace("\"horizon\":3", "\"horizon\":12,\"level\":[80]"));
    Api first = serve(kafka("engine.threads=1"));
    JsonNode early = valueOf(read("results", "k/s0"), "k/s0");
    Await.until(() -> first.get("/metrics").body().contains("swarmcast_outbox_records 0"));
    String job = early.get("job").asText();
    assertThat(first.status(job).get("state").asText()).isEqualTo("running");
    service.close();
    Api api = serve(kafka());
    List<String> keys = read("results", "k").stream().map(ConsumerRecord::key).toList();
    assertThat(keys.stream().distinct())
        .containsExactlyElementsOf(
            Stream.concat(Stream.of(ids).map(id -> "k/" + id), Stream.of("k")).toList());
    assertThat(keys).containsOnlyOnce("k/s0");
    assertThat(early.get("forecast-hi-80"))
        .isEqualTo(api.get("/v1/jobs/" + job + "/result").json().at("/series/0/forecast-hi-80"));
  }

  @Test
  void anOffsetWaitsForItsJobAndARecordStaysUntilTheBrokerHasIt() throws Exception {
    admin
        .createTopics(
            List.of(
                new NewTopic(name + "results", PARTITIONS, (short) 1)
                    .configs(Map.of("max.message.bytes", "100"))))
        .all()
        .get();
    Background process =
        serveApart(Stream.of(kafka()).flatMap(setting -> Stream.of("--set", setting)).toArray());
    Api api = new Api(process.address());
    sql("ALTER TABLE inputs RENAME TO away");
    send("k", Jobs.json("naive", "a"));
    process.await("Reading .* failed.*inputs");
    assertThat(committed()).isZero();
    sql("ALTER TABLE away RENAME TO inputs");
    process.await("Writing .*results failed");
    Await.until(() -> api.get("/metrics").body().contains("swarmcast_outbox_records 2"));
    admin
        .incrementalAlterConfigs(
            Map.of(
                new ConfigResource(ConfigResource.Type.TOPIC, name + "results"),
                List.of(
                    new AlterConfigOp(
                        new ConfigEntry("max.message.bytes", "100000"), AlterConfigOp.OpType.SET))))
        .all()
        .get();
    assertThat(read("results", "k")).extracting(ConsumerRecord::key).containsExactly("k/a", "k");
  }

  @Test
  void aRequestNamesItsSourceAndDestination() throws Exception {
    create("results", PARTITIONS);
    Path lake = Files.createDirectory(folder.resolve("lake"));
    Files.writeString(lake.resolve("sales.csv"), Jobs.csv(1, 1) + "s0,2016-12-01,77.5\n");
    send(
        "k",
        "{\"horizon\": 1, \"method\": \"naive\", \"duplicates\": \"last\", \"source\": \"lake/sales.csv\", \"destination\": \"lake/ahead\"}");
    send("out", "{\"horizon\": 1, \"source\": \"lake/..\"}");
    serve(kafka("connections.lake.folder=" + lake));
    assertThat(valueOf(read("results", "k"), "k/s0").get("forecast").toString())
        .isEqualTo("[77.5]");
    assertThat(lake.resolve("ahead/_SUCCESS")).exists();
    assertThat(valueOf(read("dead-letters", "out"), "out").get("reason").asText())
        .contains("not a path below");
  }
}
