package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.Await;
import io.swarmcast.core.Text;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KafkaDatasetsTest extends ServiceFixture {
  private static String record(String id, int day, Object value) {
    return Text.format(
        "{\"dataset\": \"sales\", \"id\": \"%s\", \"ds\": \"%s\", \"y\": %s}",
        id, Sales.day(day), value);
  }

  @Test
  void badRecordsAreDeadLettersAndOneThatComesAgainChangesNothing() throws Exception {
    Topics topics =
        own(new Topics(own(new Broker(Files.createDirectory(folder.resolve("broker"))))));
    String[] settings = topics.settings().toArray(String[]::new);
    DatasetApi sales =
        new DatasetApi(serve(settings), "sales")
            .start(
                "{'horizon': 3, 'method': 'theta', 'refit': 'never'}", Sales.csv(0, 100, "a", "b"));

    topics.send(
        Stream.of(
            record("a", 100, 1),
            "{\"dataset\": ",
            null,
            record("a", 101, 5).replace("sales", "other"),
            "[" + record("b", 100, 7) + ", " + record("b", 90_000, 7) + "]",
            record("a", 101, 5).replace("}", ", \"promo\": 1}"),
            record("a", 101, "1e999"),
            record("a", 100, Sales.value("a", 100)),
            "[" + record("a", 101, 9_000) + ", " + record("b", 100, Sales.value("b", 100)) + "]"));

    Await.until(() -> sales.status().path("forecastVersion").asInt() == 4);
    assertThat(topics.read("dead-letters", sales.api()))
        .extracting(one -> one.path("offset").asInt())
        .containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(topics.read("dead-letters", sales.api()).get(3).path("reason").asText())
        .contains("@4, record 2", "far in the future");
    assertThat(topics.read("alerts", sales.api()))
        .last()
        .satisfies(
            alert ->
                assertThat(alert.path("kafkaKey").asText() + " " + alert.path("key").asText())
                    .isEqualTo("sales/a sales/a/" + Sales.day(101)));
    List<ObjectNode> forecasts = topics.read("forecasts", sales.api());
    assertThat(forecasts.get(forecasts.size() - 1).path("kafkaKey").asText()).isEqualTo("sales/b");
    assertThat(forecasts.get(forecasts.size() - 1).path("forecast"))
        .isEqualTo(sales.json("/forecast?id=b").at("/series/0/forecast"));

    sales
        .api()
        .post(
            sales.path() + "/overrides",
            "unique_id,from,to,set\nb," + Sales.day(101) + "," + Sales.day(101) + ",12\n");
    sales.settled();
    List<ObjectNode> planned = topics.read("forecasts", sales.api());
    assertThat(planned).hasSize(forecasts.size() + 1);
    assertThat(planned.get(forecasts.size()).at("/forecast/0").asInt()).isEqualTo(12);

    sales.observe(record("a", 101, 600));
    service.close();
    topics.rewind();
    topics.send(Stream.of(record("b", 101, 601)));
    DatasetApi again = new DatasetApi(serve(settings), "sales");

    Await.until(() -> again.csv("/observations").endsWith(",601\n"));
    assertThat(again.status().path("version").asInt()).isEqualTo(6);
    assertThat(again.csv("/observations?id=a")).endsWith(",600\n");
    assertThat(topics.read("dead-letters", again.api())).hasSize(6);
  }
}
