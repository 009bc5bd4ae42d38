package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.Await;
import io.swarmcast.core.Text;
import io.swarmcast.service.jobs.Json;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Observations a second from Kafka, beside a consumer that only stores them. {@code
 * benchmarks/kafka-intake} runs it.
 */
class KafkaIntakeBenchmark extends ServiceFixture {
  private static final int SERIES = 1_000;
  private static final int HISTORY = 200;
  private static final int DAYS = 50;
  private static final int RECORDS_AT_ONCE = 2_000;

  @Test
  @Timeout(3_600)
  void aBacklogOfSingleObservations() throws Exception {
    String[] ids = IntStream.range(0, SERIES).mapToObj(at -> "s" + at).toArray(String[]::new);
    new DatasetApi(serve(), "sales")
        .start(
            "{'horizon': 7, 'method': 'theta', 'level': 80, 'refit': 'never'}",
            Sales.csv(0, HISTORY, ids));
    service.close();
    Topics topics =
        own(new Topics(own(new Broker(Files.createDirectory(folder.resolve("broker"))))));
    topics.send(
        IntStream.range(HISTORY, HISTORY + DAYS)
            .boxed()
            .flatMap(
                day ->
                    Stream.of(ids)
                        .map(
                            id ->
                                Text.format(
                                    "{\"dataset\": \"sales\", \"id\": \"%s\", \"ds\": \"%s\", \"y\": %d}",
                                    id, Sales.day(day), Sales.value(id, day)))));
    int count = SERIES * DAYS;
    storeOnly(topics, count, "warm-up.db");
    double peer = storeOnly(topics, count, "peer.db");

    DatasetApi sales = new DatasetApi(serve(topics.settings().toArray(String[]::new)), "sales");
    Await.until(() -> sales.status().path("version").asInt() > 1);
    int before = sales.status().path("version").asInt() - 1;
    long start = System.nanoTime();
    double stored = (count - before) / secondsUntil(sales, "version", count + 1, start);
    double followed = count / secondsUntil(sales, "forecastVersion", count + 1, start);

    assertThat(sales.csv("/observations?id=s7")).isEqualTo(Sales.csv(0, HISTORY + DAYS, "s7"));
    System.out.println(
        Text.format(
            "Intake: %,.0f a second stored, and %,.0f screened and forecast; a consumer that only stores: %,.0f; ratio %.2f",
            stored, followed, peer, stored / peer));
  }

  private static double secondsUntil(DatasetApi sales, String field, int value, long start)
      throws InterruptedException {
    while (sales.status().path(field).asInt() < value) {
      Thread.sleep(200);
    }
    return (System.nanoTime() - start) / 1e9;
  }

  /** A row for each, in SQLite, and on the disk after each poll. */
  private double storeOnly(Topics topics, int count, String file) throws SQLException {
    try (var consumer = topics.consumer("observations", RECORDS_AT_ONCE);
        Connection database =
            DriverManager.getConnection(
                "jdbc:sqlite:" + folder.resolve(file) + "?journal_mode=WAL&synchronous=FULL");
        var setUp = database.createStatement()) {
      setUp.execute(
          "CREATE TABLE observations (dataset, id, ds, y, PRIMARY KEY (dataset, id, ds))");
      database.setAutoCommit(false);
      long start = System.nanoTime();
      try (var insert =
          database.prepareStatement("INSERT OR REPLACE INTO observations VALUES (?, ?, ?, ?)")) {
        for (int done = 0; done < count; database.commit()) {
          for (var record : consumer.poll(Duration.ofMillis(100))) {
            JsonNode row = Json.read(record.value(), JsonNode.class);
            insert.setString(1, row.path("dataset").asText());
            insert.setString(2, row.path("id").asText());
            insert.setString(3, row.path("ds").asText());
            insert.setDouble(4, row.path("y").asDouble());
            insert.addBatch();
            done++;
          }
          insert.executeBatch();
        }
      }
      return count / ((System.nanoTime() - start) / 1e9);
    }
  }
}
