package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.Await;
import io.swarmcast.Jobs;
import io.swarmcast.cli.Cli;
import io.swarmcast.core.Text;
import io.swarmcast.io.location.Location;
import io.swarmcast.report.follow.ForecastReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A dataset's life on a data folder. {@link SharedDatasetsTest} runs the same on PostgreSQL. */
class LiveDatasetsTest extends ServiceFixture {
  private static final String THETA =
      "{'horizon': 7, 'method': 'theta', 'level': [80], 'refit': 'never'}";

  protected Api start(String... changes) throws Exception {
    return serve(
        Stream.concat(Stream.of("service.gather=5ms"), Stream.of(changes)).toArray(String[]::new));
  }

  private DatasetApi sales(String... changes) throws Exception {
    return new DatasetApi(start(changes), "sales");
  }

  private static String row(String id, int day, Object value) {
    return Text.format("unique_id,ds,y\n%s,%s,%s\n", id, Sales.day(day), value);
  }

  @Test
  void itsFirstForecastIsTheCommandsAndAnUpdateIsAPredictionOfTheSeriesThatChanged()
      throws Exception {
    String history = Sales.withPlan(0, 200, 230, "a", "b");
    DatasetApi sales =
        sales().start("{'horizon': 7, 'known': ['promo'], 'refit': 'never'}", history);
    Path model = folder.resolve("model.json");
    String first =
        Jobs.forecast(history, "--horizon", 7, "--known", "promo", "--save-model", model);
    assertThat(sales.csv("/forecast")).isEqualTo(first);

    JsonNode status = sales.update(Sales.csv(200, 203, "a"));

    String predicted =
        Cli.withInput(Sales.withPlan(0, 203, 230, "a"), false, "predict", model, "-").succeeded();
    assertThat(sales.csv("/forecast?id=a")).isEqualTo(predicted);
    assertThat(sales.json("/forecast").path("series").findValuesAsText("version"))
        .containsExactly("2", "1");
    assertThat(status.at("/lastRefit/version").asInt()).isOne();
    assertThat(sales.csv("/forecast?version=1")).isEqualTo(first);
    sales.api().get(sales.path() + "/forecast?version=3").isProblem(404, "from 1 to 2");
    sales.api().get(sales.path() + "/forecast?id=c").isProblem(404, "no series \"c\"");
  }

  @Test
  void rowsInAnyOrderGiveTheHistoryThatWasSentAtEveryVersion() throws Exception {
    DatasetApi sales = sales();
    sales.put("{'horizon': 3, 'method': 'naive', 'frequency': 'daily', 'refit': 'never'}");
    SplittableRandom random = new SplittableRandom(4);
    SortedMap<String, Integer> held = new TreeMap<>();
    List<List<String>> byVersion = new ArrayList<>();
    for (int arrival = 0; arrival < 30; arrival++) {
      Map<String, Integer> rows = new LinkedHashMap<>();
      for (int left = random.nextInt(1, arrival % 5 == 0 ? 400 : 3); left > 0; left--) {
        rows.put("s" + random.nextInt(3) + "," + Sales.day(random.nextInt(350)), random.nextInt(4));
      }
      Map<String, Integer> before = Map.copyOf(held);
      // 0 stands for an empty cell, which takes a value back.
      rows.forEach((key, value) -> held.compute(key, (same, old) -> value == 0 ? null : value));
      String csv =
          rows.entrySet().stream()
              .map(one -> one.getKey() + "," + (one.getValue() == 0 ? "" : one.getValue()))
              .collect(Collectors.joining("\n", "unique_id,ds,y\n", "\n"));
      if (!held.equals(before)) {
        byVersion.add(
            held.entrySet().stream().map(one -> one.getKey() + "," + one.getValue()).toList());
      }
      assertThat(sales.observe(csv)).isEqualTo(byVersion.size());
      assertThat(sales.observe(csv)).as("sent twice").isEqualTo(byVersion.size());
    }
    for (int version = 1; version <= byVersion.size(); version++) {
      assertThat(sales.csv("/observations?version=" + version).lines().skip(1).sorted().toList())
          .isEqualTo(byVersion.get(version - 1));
    }
    assertThat(sales.settled().path("forecastVersion").asInt()).isEqualTo(byVersion.size());
  }

  @Test
  void theLastForecastDoesNotDependOnHowArrivalsWereGathered() throws Exception {
    DatasetApi stepwise = sales().start(THETA, Sales.csv(0, 120, "a", "b"));
    List<String> arrivals =
        new ArrayList<>(
            IntStream.range(120, 140).mapToObj(day -> Sales.csv(day, day + 1, "a", "b")).toList());
    arrivals.add(5, row("a", 123, 4_000));
    arrivals.add(15, row("b", 125, 600));
    arrivals.forEach(stepwise::update);
    String expected = stepwise.csv("/forecast");
    service.close();

    DatasetApi gathered =
        new DatasetApi(start("service.gather=1500ms"), "gathered")
            .start(THETA, Sales.csv(0, 120, "a", "b"));
    arrivals.forEach(gathered::observe);
    gathered.settled();

    assertThat(gathered.csv("/forecast")).isEqualTo(expected);
    assertThat(gathered.csv("/alerts").lines())
        .hasSize(2)
        .element(1)
        .asString()
        .startsWith("a," + Sales.day(123));
    assertThat(gathered.json("/accuracy").at("/notes/0").asText()).doesNotContain("42 forecasts");
    assertThat(new DatasetApi(gathered.api(), "sales").json("/accuracy").at("/notes/0").asText())
        .contains("42 forecasts");
  }

  @Test
  void oneSpikeIsOneAlertWhichACorrectionWithdraws() throws Exception {
    DatasetApi sales =
        sales()
            .start(
                "{'horizon': 7, 'method': 'seasonal-naive', 'refit': 'never'}",
                Sales.table(
                    "unique_id,ds,y",
                    0,
                    200,
                    (id, day) -> "" + Sales.value(id, 11 * day + 5),
                    "a"));
    sales.update(row("a", 200, 3_000));
    assertThat(sales.json("/forecast").at("/series/0/forecast/6").asDouble()).isLessThan(1_000);
    sales.update(
        Sales.table(
            "unique_id,ds,y", 201, 216, (id, day) -> "" + Sales.value(id, 11 * day + 5), "a"));
    assertThat(sales.json("/alerts").findValuesAsText("key"))
        .containsExactly("sales/a/" + Sales.day(200));

    sales.update(row("a", 200, Sales.value("a", 11 * 200 + 5)));

    assertThat(sales.csv("/alerts")).isEqualTo("unique_id,ds,y,expected,lo,hi,score\n");
  }

  @Test
  void itsAccuracyIsWhatTrackSaysOfTheForecastsThatItIssued() throws Exception {
    DatasetApi sales = sales().start(THETA, Sales.csv(0, 100, "a", "b"));
    Path issued = Files.createDirectory(folder.resolve("issued"));
    for (int week = 0; week < 4; week++) {
      Files.writeString(issued.resolve(week + ".csv"), sales.csv("/forecast"));
      sales.update(Sales.csv(100 + 3 * week, 103 + 3 * week, "a", "b"));
    }
    Files.writeString(issued.resolve("4.csv"), sales.csv("/forecast"));

    Cli.withInput(
            sales.csv("/observations"),
            false,
            "track",
            "-",
            issued,
            "--output",
            folder.resolve("out"))
        .succeeded();

    assertThat(sales.csv("/accuracy"))
        .isEqualTo(Files.readString(folder.resolve("out/by-lead.csv")));
    assertThat(sales.csv("/accuracy?table=by-series"))
        .isEqualTo(Files.readString(folder.resolve("out/by-series.csv")));
    assertThat(sales.json("/accuracy").at("/byLead/0/count").asInt()).isEqualTo(8);
    assertThat(sales.api().get(sales.path() + "/accuracy?format=html").body()).contains("By lead");
  }

  @Test
  void autoRefitsWhenEnoughIsNewOrTheErrorHasDriftedAndSaysWhich() throws Exception {
    DatasetApi sales =
        sales().start("{'horizon': 7, 'method': 'theta'}", Sales.csv(0, 400, "a", "b", "c"));
    assertThat(sales.update(Sales.csv(400, 420, "a", "b", "c")).at("/lastRefit/version").asInt())
        .isOne();
    assertThat(sales.update(Sales.csv(420, 421, "a", "b", "c")).at("/lastRefit/reason").asText())
        .isEqualTo("63 values are new since the last fit");

    JsonNode drifted =
        sales.update(
            Sales.table(
                "unique_id,ds,y",
                421,
                430,
                (id, day) -> "" + Sales.value(id, day) * (day % 2 + 1),
                "a",
                "b",
                "c"));
    assertThat(drifted.at("/lastRefit/reason").asText()).startsWith("the error has drifted to");

    assertThat(sales.update(Sales.csv(413, 430, "new")).at("/lastRefit/reason").asText())
        .contains("a series has come");
    assertThat(sales.json("/forecast").path("series")).hasSize(4);
    assertThat(sales.api().get("/v1/jobs").json().findValuesAsText("author"))
        .containsExactly("dataset:sales");
  }

  @Test
  void aScheduleRefitsOnItsZonesClockAndNewOptionsTakeEffect() throws Exception {
    DatasetApi sales =
        sales()
            .start(
                "{'horizon': 7, 'method': 'theta', 'refit': '30 3 * * 1', 'zone': 'Asia/Kolkata'}",
                Sales.csv(0, 60, "a"));
    ZonedDateTime next =
        Instant.parse(sales.status().path("nextRefit").asText()).atZone(ZoneId.of("Asia/Kolkata"));
    assertThat(next.getDayOfWeek() + " " + next.toLocalTime()).isEqualTo("MONDAY 03:30");

    assertThat(
            sales.put("{'horizon': 7, 'method': 'theta', 'level': 90, 'refit': 'never'}").status())
        .isEqualTo(200);
    assertThat(sales.settled().at("/lastRefit/reason").asText()).isEqualTo("it had no model yet");
    assertThat(sales.csv("/forecast")).startsWith("unique_id,ds,forecast,forecast-lo-90");

    sales.put("{'horizon': 9, 'method': 'theta', 'refit': 'never'}");
    assertThat(sales.settled().at("/lastRefit/reason").asText()).isEqualTo("its options changed");
    assertThat(sales.csv("/forecast").lines()).hasSize(10);

    sales.put("{'horizon': 9, 'method': 'theta', 'refit': '*/2 * * * * *'}");
    Await.until(
        () -> sales.status().at("/lastRefit/reason").asText().equals("its schedule was due"));
    assertThat(sales.json("/changes").findValuesAsText("kind"))
        .containsExactly("options", "options", "options", "observations", "options");
  }

  @Test
  void aRefitThatFailsLeavesTheLastModelServing() throws Exception {
    DatasetApi sales = sales("limits.categories=2").start(THETA, Sales.csv(0, 60, "a"));
    sales.put(
        THETA.replace(
            "'theta'",
            "'theta', 'events': [{'name': 'x', 'date': '2023-01-05'}, {'name': 'y', 'date': '2023-01-09'}, {'name': 'z', 'date': '2023-01-19'}]"));
    assertThat(sales.settled().path("error").asText())
        .startsWith("the refit at version 1 failed: ")
        .contains("limits.categories");

    assertThat(sales.update(Sales.csv(60, 61, "a")).path("forecastVersion").asInt()).isEqualTo(2);
    assertThat(sales.json("/forecast").at("/series/0/ds/0").asText()).isEqualTo(Sales.day(61));
    assertThat(sales.api().get("/metrics").body())
        .contains(
            "swarmcast_dataset_failing{dataset=\"sales\"} 1",
            "swarmcast_refits_total{state=\"failed\"} 1");

    sales.put(THETA);
    assertThat(sales.settled().path("error").isNull()).isTrue();
  }

  @Test
  void aPlanThatRunsOutIsNamedAndWhatIfStoresNothing() throws Exception {
    DatasetApi sales =
        sales()
            .start(
                "{'horizon': 7, 'method': 'structural', 'known': 'promo', 'refit': 'never'}",
                Sales.withPlan(0, 200, 207, "a", "b"));
    assertThat(sales.status().path("warnings")).isEmpty();

    JsonNode status = sales.update(Sales.csv(200, 202, "a"));

    assertThat(status.at("/warnings/0").asText())
        .contains("\"a\"", "\"promo\" has no value for " + Sales.day(207), "step 6 of 7");
    assertThat(sales.json("/forecast").at("/series/0/ds/0").asText()).isEqualTo(Sales.day(202));
    assertThat(sales.api().get(sales.path() + "/forecast?format=csv").header("Swarmcast-Warning"))
        .isNotEmpty();
    assertThat(
            sales
                .update("ds,promo\n" + Sales.day(207) + ",0\n" + Sales.day(208) + ",0\n")
                .path("warnings"))
        .isEmpty();

    double plain = sales.json("/forecast?id=a").at("/series/0/forecast/1").asDouble();
    String promoted = "unique_id,ds,promo\na," + Sales.day(203) + ",1\n";
    JsonNode whatIf = sales.api().post(sales.path() + "/what-if", promoted).json();
    assertThat(whatIf.path("series")).hasSize(1);
    assertThat(whatIf.at("/series/0/forecast/1").asDouble() / plain).isCloseTo(1.3, within(0.06));
    assertThat(sales.status().path("version").asInt()).isEqualTo(3);
    sales.update(promoted);
    assertThat(sales.json("/forecast?id=a").at("/series/0/forecast"))
        .isEqualTo(whatIf.at("/series/0/forecast"));
  }

  @Test
  void aHierarchyStillAddsUpAfterOnePartChanges() throws Exception {
    String history =
        Sales.csv(0, 90, "north,a", "north,b", "south,c").replace("unique_id", "region,shop");
    String options =
        "{'horizon': 3, 'method': 'theta', 'level': 80, 'hierarchy': 'region/shop', 'refit': 'never'}";
    DatasetApi sales = sales().start(options, history);
    assertThat(sales.csv("/forecast"))
        .isEqualTo(
            Jobs.forecast(
                history,
                "--horizon",
                3,
                "--method",
                "theta",
                "--level",
                80,
                "--hierarchy",
                "region/shop"));

    sales.update(
        Text.format(
            "{\"region\": \"north\", \"shop\": \"a\", \"ds\": \"%s\", \"y\": 800}", Sales.day(90)));

    Map<String, Double> first = new HashMap<>();
    sales
        .json("/forecast")
        .path("series")
        .forEach(one -> first.put(one.path("id").asText(), one.at("/forecast/0").asDouble()));
    assertThat(first.get("*/*"))
        .isCloseTo(
            first.get("north/a") + first.get("north/b") + first.get("south/c"), within(1e-6));
    assertThat(sales.json("/accuracy").path("bySeries").findValuesAsText("id"))
        .contains("*/*", "north/a");
    sales.send(row("a", 91, 5)).isProblem(400, "line 2", "does not fit the hierarchy");
    sales.put(options.replace("region/shop", "shop")).isProblem(400, "hierarchy cannot change");
  }

  @Test
  void itReadsItsSourceOnAScheduleAndWritesItsDestination() throws Exception {
    Path lake = Files.createDirectories(folder.resolve("lake/sales")).getParent();
    DatasetApi sales = sales("connections.lake.folder=" + lake);
    sales.put(
        "{'horizon': 2, 'method': 'naive', 'source': 'lake/sales', 'poll': '* * * * * *', 'destination': 'lake/out'}");
    assertThat(sales.settled().path("error").asText())
        .contains("the source could not be read", "no files");

    Files.move(
        Files.writeString(folder.resolve("1.csv"), Sales.csv(0, 40, "a")),
        lake.resolve("sales/1.csv"));
    Await.until(() -> sales.status().path("forecastVersion").asInt() == 1);
    Files.move(
        Files.writeString(folder.resolve("2.csv"), row("a", 40, 512)), lake.resolve("sales/2.csv"));
    Await.until(() -> sales.status().path("forecastVersion").asInt() == 2);

    assertThat(sales.settled().path("error").isNull()).isTrue();
    assertThat(ForecastReader.read(Location.of(lake.resolve("out"))).get(0).values())
        .containsExactly(512, 512);
    assertThat(sales.json("/changes").at("/changes/0/author").asText()).isEqualTo("source:lake");
  }

  @Test
  void oldForecastsExpireAndDeletingTakesEverything() throws Exception {
    DatasetApi sales =
        sales().start(THETA.replace("7", "7, 'retention': '1s'"), Sales.csv(0, 60, "a", "b"));
    sales.update(Sales.csv(60, 61, "a"));
    String current = sales.csv("/forecast");

    Await.until(() -> sales.api().get(sales.path() + "/forecast?version=1").status() == 404);

    assertThat(sales.csv("/forecast")).isEqualTo(current).contains("\nb,");
    assertThat(sales.csv("/observations").lines()).hasSize(122);
    assertThat(sales.api().delete(sales.path()).status()).isEqualTo(204);
    sales.api().get(sales.path()).isProblem(404, "no dataset");
    assertThat(sales.api().get("/v1/jobs").json().path("jobs")).isEmpty();
    assertThat(sales.put(THETA).json().path("version").asInt()).isZero();
  }
}
