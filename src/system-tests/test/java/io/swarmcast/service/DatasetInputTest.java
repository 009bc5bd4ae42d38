package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.core.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a dataset makes of files that are small, odd or wrong. */
class DatasetInputTest extends ServiceFixture {
  private static final String NAIVE = "{'horizon': 2, 'method': 'naive', 'refit': 'never'}";

  private DatasetApi sales(String... changes) {
    return new DatasetApi(
        serve(
            Stream.concat(Stream.of("service.gather=5ms"), Stream.of(changes))
                .toArray(String[]::new)),
        "sales");
  }

  @Test
  void aBadRowIsRefusedWithItsPlaceAndNothingOfItsRequestIsStored() {
    DatasetApi sales =
        sales("limits.series=3")
            .start(NAIVE.replace("2", "2, 'known': 'promo'"), Sales.withPlan(0, 30, 30, "a", "b"));
    String before = sales.csv("/observations");
    String good = "unique_id,ds,y\na,2023-02-01,5\n";

    sales
        .send(good + "b,2023-02-01T09:00:00,6\n")
        .isProblem(400, "line 3", "not on the dataset's calendar (daily)");
    sales
        .send("unique_id,ds,y\na,2023-02-06,1\na,2023-02-13,1\na,2023-02-20,1\n")
        .isProblem(400, "line 3", "further apart", "daily");
    sales
        .send(good + "b,2203-02-01,6\n")
        .isProblem(400, "line 3", "2203-02-01", "far in the future", "max-gap");
    sales.send(good + "b,1923-02-01,6\n").isProblem(400, "line 3", "far in the past");
    sales
        .send("unique_id,ds,y,prmo\na,2023-02-01,5,1\n")
        .isProblem(400, "no column \"prmo\"", "\"promo\"");
    sales.send("unique_id,ds,prmo\na,2023-02-01,1\n").isProblem(400, "no column \"prmo\"");
    sales
        .send(good + "c,2023-02-01,1\nd,2023-02-01,1\n")
        .isProblem(400, "4 series", "limits.series");
    sales.send(good + "a,2023-02-01,6\n").isProblem(400, "line 3", "line 2", "duplicates");
    sales.send(good + "b,2023-02-01,many\n").isProblem(400, "line 3", "many");
    sales.send("unique_id,ds,y,promo\na,2023-02-01,5,soon\n").isProblem(400, "line 2", "soon");
    sales.send("unique_id,ds,y\na,17,5\n").isProblem(400, "line 2");
    sales.send("ds,y\n2023-02-01,5\n").isProblem(400, "no id column");
    sales
        .send(
            "[{\"id\": \"a\", \"ds\": \"2023-02-01\", \"y\": 5}, {\"id\": \"a\", \"ds\": \"soon\", \"y\": 5}]")
        .isProblem(400, "record 2", "soon");
    sales
        .send("{\"id\": \"a\", \"ds\": \"2023-02-01\", \"sold\": 5}")
        .isProblem(400, "record 1", "no column \"sold\"");
    sales.send("").isProblem(400, "empty");
    sales.api().post(sales.path() + "/observations?horizon=3", good).isProblem(400, "PUT");

    assertThat(sales.csv("/observations")).isEqualTo(before);
    assertThat(sales.status().path("version").asInt()).isOne();
  }

  @Test
  void badOptionsAreRefused() {
    DatasetApi sales = sales("service.max-datasets=1");
    sales.put("{}").isProblem(400, "horizon");
    sales.put("{'horizon': 2, 'refti': 'auto'}").isProblem(400, "Did you mean refit?");
    sales
        .put("{'horizon': 2, 'refit': 'weekly'}")
        .isProblem(400, "refit cannot be \"weekly\"", "cron");
    sales.put("{'horizon': 2, 'refit': '0 0 31 2 *'}").isProblem(400, "refit cannot be");
    sales.put("{'horizon': 2, 'zone': 'Mars'}").isProblem(400, "zone", "Mars");
    sales.put("{'horizon': 2, 'alert-level': 100}").isProblem(400, "alert-level", "99.99");
    sales.put("{'horizon': 2, 'notify': 'http://127.0.0.1:1/'}").isProblem(400, "no connection");
    sales.put("{'horizon': 2, 'poll': '* * * * *'}").isProblem(400, "source");
    sales
        .put("{'horizon': 2, 'events': [{'name': 'x', 'date': 'soon'}]}")
        .isProblem(400, "/events/0/date");
    sales.put("{'horizon': 2, 'series': []}").isProblem(400, "observations");
    new DatasetApi(sales.api(), "a%20b").put(NAIVE).isProblem(400, "cannot be named");
    assertThat(sales.put(NAIVE).status()).isEqualTo(201);
    new DatasetApi(sales.api(), "second").put(NAIVE).isProblem(400, "service.max-datasets");
    sales.api().get(sales.path() + "/forecast").isProblem(409, "no values");
    sales.api().post(sales.path() + "/refit", "").isProblem(409, "nothing to train on");
  }

  @Test
  void aLaterRowIsReadAsTheFirstFileWas() {
    String first =
        IntStream.range(10, 30)
            .mapToObj(
                day -> Text.format("7;%d.01.2024;%d,5;%s;ok\n", day, day, day % 2 == 0 ? "a" : "0"))
            .collect(Collectors.joining("", "Filiale;Datum;Umsatz;Art;Notiz\n", ""));
    DatasetApi sales =
        sales().start(NAIVE.replace("2", "2, 'id-column': 'Filiale', 'past': 'Art'"), first);

    sales.observe("Filiale;Datum;Umsatz;Art;Notiz\n7;01.02.2024;1,250;0;late\n");
    sales.observe("{\"id\": 7, \"ds\": \"2024-02-02\", \"y\": 3, \"Art\": 0}");
    sales.observe("unique_id,ds,y\n7,2024-02-03,4.5\n");

    assertThat(sales.csv("/observations"))
        .endsWith("7,2024-02-01,1.25,0\n7,2024-02-02,3,0\n7,2024-02-03,4.5,\n");
  }

  @Test
  void aPlanAndAnActualForOneDayCompleteEachOther() {
    DatasetApi sales =
        sales().start(NAIVE.replace("2", "2, 'known': 'promo'"), Sales.withPlan(0, 30, 30, "a"));
    sales.observe("unique_id,ds,promo\na,2023-02-01,1\n");
    sales.observe("unique_id,ds,y\na,2023-02-01,5\na,2023-02-02,6\n");
    sales.observe("unique_id,ds,y,promo\na,2023-02-02,,1\na,2023-02-01,,\n");

    assertThat(sales.csv("/observations")).endsWith("a,2023-02-01,5,1\na,2023-02-02,6,1\n");
  }

  @Test
  void wideFilesAndFilesOfOneSeriesGoOn() throws IOException {
    Api api = sales().api();
    DatasetApi wide =
        new DatasetApi(api, "wide")
            .start(NAIVE, "month,a,b\n2023-01,1,2\n2023-02,1,2\n2023-03,1,2\n2023-04,1,2\n");
    wide.observe("month,a,b,c\n2023-04,,7,3\n");
    wide.observe("month,b\n2023-05,8\n");
    assertThat(wide.csv("/observations"))
        .contains("a,2023-04-01,1\n", "b,2023-04-01,7\nb,2023-05-01,8\n", "c,2023-04-01,3\n");

    DatasetApi one =
        new DatasetApi(api, "one")
            .start(NAIVE, Files.readString(Path.of("datasets/air-passengers.csv")));
    one.observe("ds,y\n1961-01-01,400\n");
    assertThat(one.update("{\"ds\": \"1961-02\", \"y\": 410}").path("series").asInt()).isOne();
    assertThat(one.csv("/forecast")).contains("passengers,1961-03-01,410\n");
  }

  @Test
  void recordsThatComeOneByOneShowTheirFrequencyInTime() {
    DatasetApi sales = sales();
    sales.put(NAIVE);
    IntConsumer send =
        day ->
            sales.observe(
                Text.format("{\"id\": \"a\", \"ds\": \"%s\", \"y\": %d}", Sales.day(day), day));
    IntStream.of(0, 2, 4, 6).forEach(send);
    assertThat(sales.settled().at("/warnings/0").asText()).contains("Too few times");

    IntStream.range(0, 16).forEach(send);

    assertThat(sales.settled().path("frequency").asText()).isEqualTo("daily");
    assertThat(sales.csv("/forecast")).contains("a," + Sales.day(16) + ",15\n");
  }

  @Test
  void hoursGoOnThroughAChangeOfTheClocksAndARestart() {
    ZonedDateTime start = ZonedDateTime.of(2023, 10, 26, 0, 0, 0, 0, ZoneId.of("Europe/Berlin"));
    String history =
        IntStream.range(0, 73)
            .mapToObj(hour -> "a," + start.plusHours(hour).toOffsetDateTime() + ",1\n")
            .collect(Collectors.joining("", "unique_id,ds,y\n", ""));
    sales()
        .start(NAIVE.replace("2", "2, 'settings': {'input.time-zone': 'Europe/Berlin'}"), history);
    service.close();
    DatasetApi sales = sales();

    sales.observe(
        "unique_id,ds,y\na,2023-10-29 01:00,2\na,2023-10-29 02:00,3\na,2023-10-29 02:00,4\n");
    sales.update("{\"id\": \"a\", \"ds\": \"2023-10-29T02:00:00Z\", \"y\": 5}");

    assertThat(sales.csv("/observations"))
        .endsWith(
            "T02:00:00+02:00,3\na,2023-10-29T02:00:00+01:00,4\na,2023-10-29T03:00:00+01:00,5\n");
    assertThat(sales.json("/forecast").at("/series/0/ds/0").asText())
        .isEqualTo("2023-10-29T04:00:00+01:00");
  }
}
