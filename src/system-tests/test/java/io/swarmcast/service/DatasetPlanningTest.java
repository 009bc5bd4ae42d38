package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.Jobs;
import io.swarmcast.core.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Planners at work on a dataset. The histories end on Sunday, 21 May 2023. */
class DatasetPlanningTest extends ServiceFixture {
  private static final int DAYS = 140;
  private static final String THETA =
      "{'horizon': 14, 'method': 'theta', 'level': [80], 'refit': 'never'";

  protected Api start() throws Exception {
    return serve("service.gather=5ms");
  }

  private static String override(String id, int from, int to, String rest) {
    return Text.format(
            "{'unique_id': '%s', 'from': '%s', 'to': '%s', %s}",
            id, Sales.day(DAYS + from), Sales.day(DAYS + to), rest)
        .replace('\'', '"');
  }

  private static Api.Reply post(DatasetApi sales, String query, String body) {
    return sales.api().post(sales.path() + "/overrides" + query, body);
  }

  @Test
  void itsPlanIsAJobsAtOnceAndItsModelNeverSeesIt() throws Exception {
    String history =
        Sales.csv(0, DAYS, "north,a", "north,b", "south,c").replace("unique_id", "region,shop");
    DatasetApi sales =
        new DatasetApi(start(), "sales").start(THETA + ", 'hierarchy': 'region/shop'}", history);
    String plain = sales.csv("/forecast");
    String rows =
        "["
            + override("*/*", 0, 6, "'set': 20000, 'reason': '<b>'")
            + ", "
            + override("north/a", 1, 1, "'percent': -50")
            + "]";

    assertThat(post(sales, "", rows).status()).isEqualTo(201);

    Path file = Files.writeString(folder.resolve("o.csv"), sales.csv("/overrides"));
    for (String periods : List.of("none", "weekly")) {
      assertThat(sales.csv("/forecast?periods=" + periods))
          .isEqualTo(
              Jobs.forecast(
                  history,
                  "--horizon",
                  14,
                  "--method",
                  "theta",
                  "--level",
                  80,
                  "--hierarchy",
                  "region/shop",
                  "--overrides",
                  file,
                  "--periods",
                  periods));
    }
    assertThat(sales.json("/sheet?id=*/*&periods=weekly").at("/table/forecast/0").asDouble())
        .isCloseTo(20_000, within(1e-6));
    assertThat(sales.csv("/paths?id=north/*&path-count=3")).hasLineCount(1 + 3 * 14);
    assertThat(sales.api().get(sales.path() + "/workbook?periods=weekly").body()).startsWith("PK");
    sales.refit();
    Stream.of(1, 2)
        .forEach(
            id ->
                assertThat(sales.api().delete(sales.path() + "/overrides/" + id).status())
                    .isEqualTo(204));
    assertThat(sales.csv("/forecast").replaceAll(",[^,]*\n", "\n")).isEqualTo(plain);
    sales.api().delete(sales.path() + "/overrides/1").isProblem(404, "no override \"1\" stands");
  }

  @Test
  void twoPlannersWhoChangeOneCellBothLearnOfIt() throws Exception {
    DatasetApi sales = new DatasetApi(start(), "sales").start(THETA + "}", Sales.csv(0, DAYS, "a"));

    List<Api.Reply> replies =
        IntStream.range(0, 6)
            .parallel()
            .mapToObj(
                at ->
                    post(
                        sales,
                        "",
                        override(
                            "a",
                            0,
                            6,
                            "'set': "
                                + (100 + at)
                                + ", 'author': 'planner "
                                + at
                                + "', 'reason': 'mine'")))
            .toList();

    assertThat(replies).extracting(Api.Reply::status).containsOnlyOnce(201).containsOnly(201, 409);
    JsonNode standing = sales.json("/overrides").path("overrides");
    assertThat(standing).hasSize(1);
    assertThat(standing.at("/0/contests")).hasSize(5);
    replies.stream()
        .filter(one -> one.status() == 409)
        .forEach(one -> one.isProblem(409, standing.at("/0/author").asText(), "replaces=1"));
    assertThat(post(sales, "?replaces=1", override("a", 0, 6, "'add': 7")).status()).isEqualTo(201);
    assertThat(post(sales, "?replaces=1", override("a", 0, 6, "'add': 7")).status())
        .as("sent again")
        .isEqualTo(200);
    assertThat(sales.json("/overrides?all=true").findValuesAsText("state"))
        .containsExactly("replaced", "standing");
    post(sales, "", override("b", 0, 0, "'set': 1")).isProblem(400, "Did you mean \"a\"");
    post(sales, "", override("a", 10, 14, "'set': 1")).isProblem(400, "outside the horizon");
    post(sales, "", override("a", 7, 7, "'set': 50"));
    post(sales, "", override("a", 7, 8, "'set': 40")).isProblem(409, "contradicts");
  }

  @Test
  void aSetWeekKeepsItsTotalAsActualsComeAndEachAuthorIsScored() throws Exception {
    DatasetApi sales =
        new DatasetApi(start(), "sales").start(THETA + "}", Sales.csv(0, DAYS, "a", "b"));
    post(sales, "", override("a", 0, 6, "'set': 9000, 'author': 'hopeful'"));
    post(
        sales,
        "",
        override("b", 0, 0, "'set': " + Sales.value("b", DAYS) + ", 'author': 'informed'"));

    sales.update(Sales.csv(DAYS, DAYS + 2, "a", "b") + "b," + Sales.day(DAYS + 2) + ",8765\n");

    assertThat(sales.json("/forecast?id=a&periods=weekly").at("/series/0/forecast/0").asDouble())
        .isCloseTo(9_000, within(1e-6));
    assertThat(sales.json("/sheet?id=b&periods=weekly").at("/table/actual/0").asLong())
        .as("an anomaly was sold too")
        .isEqualTo(Sales.value("b", DAYS) + Sales.value("b", DAYS + 1) + 8_765);
    sales.update(Sales.csv(DAYS + 3, DAYS + 4, "a"));
    assertThat(sales.json("/forecast?id=a&periods=weekly").at("/series/0/forecast/0").asDouble())
        .as("with a gap")
        .isCloseTo(9_000, within(1e-6));
    sales
        .api()
        .get(sales.path() + "/forecast?periods=quarterly&format=csv")
        .isProblem(400, "do not finish the quarter");
    assertThat(
            sales
                .update("unique_id,ds,y\na," + Sales.day(DAYS + 2) + ",9100\n")
                .at("/warnings/0")
                .asText())
        .contains("override 1", "more than its total");
    sales.update("unique_id,ds,y\na," + Sales.day(DAYS + 2) + ",\n");
    sales.api().delete(sales.path() + "/overrides/1");
    JsonNode authors = sales.json("/accuracy").path("byAuthor");
    assertThat(authors)
        .extracting(
            one ->
                one.path("author").asText()
                    + " "
                    + one.path("count")
                    + " "
                    + (one.path("fva").asDouble() > 0))
        .containsExactly("hopeful 3 false", "informed 1 true");
    JsonNode attention = sales.json("/attention");
    assertThat(attention.at("/alerts/0/id").asText() + attention.path("stale")).isEqualTo("btrue");
    assertThat(attention.path("largestErrors").findValuesAsText("id"))
        .containsExactlyInAnyOrder("a", "b");
  }

  @Test
  void itsLifecycleBringsNewItemsAndSuccessorsAndTakesThemAwayAgain() throws Exception {
    String lifecycle =
        ", 'lifecycle': [{'unique_id': 'next', 'replaces': 'a'}, {'unique_id': '007', 'like': 'b', 'share': 0.5}]}";
    DatasetApi sales =
        new DatasetApi(start(), "sales").start(THETA + "}", Sales.csv(0, DAYS, "a", "b"));
    JsonNode before = sales.json("/forecast");
    sales.put(THETA + lifecycle.replace("'b'", "'bb'")).isProblem(400, "Did you mean \"b\"");

    assertThat(sales.put(THETA + lifecycle).status()).isEqualTo(200);
    sales.settled();

    assertThat(sales.json("/forecast?id=next").at("/series/0/forecast"))
        .isEqualTo(before.at("/series/0/forecast"));
    assertThat(sales.json("/forecast?id=007").at("/series/0/forecast/0").asDouble())
        .isCloseTo(before.at("/series/1/forecast/0").asDouble() / 2, within(1e-9));
    JsonNode status = sales.update(Sales.csv(DAYS, DAYS + 7, "next", "b", "007"));
    assertThat(status.path("warnings")).isEmpty();
    assertThat(sales.json("/forecast?id=007").at("/series/0/forecast/0").asDouble())
        .isGreaterThan(450);
    assertThat(sales.json("/forecast?id=a").at("/series/0/forecast"))
        .allMatch(value -> value.asDouble() == 0);
    assertThat(sales.json("/attention").path("late")).isEmpty();
    post(sales, "", override("a", 8, 8, "'set': 5")).isProblem(400, "not on sale");

    sales.put(THETA + ", 'lifecycle': [{'unique_id': 'other', 'like': 'b'}]}");
    sales.settled();
    assertThat(sales.json("/series?search=OTH").path("ids").toString()).isEqualTo("[\"other\"]");
    sales.put(THETA + "}");
    sales.settled();
    assertThat(sales.json("/series").path("ids").toString()).doesNotContain("other");
    assertThat(sales.json("/attention").at("/late/0/id").asText()).isEqualTo("a");
  }

  @Test
  void aJobIsKeptWithAllThatItWasGivenAndItsSeriesComeAPageAtATime() throws Exception {
    Api api = start();
    String values =
        Arrays.toString(IntStream.range(0, DAYS).mapToLong(day -> Sales.value("a", day)).toArray());
    String series =
        Stream.of("north/a", "north/b", "south/c")
            .map(
                id ->
                    "{'id': '"
                        + id
                        + "', 'start': '2023-01-02', 'frequency': 'daily', 'values': "
                        + values
                        + "}")
            .collect(Collectors.joining(","));
    String job =
        api.post(
                "/v1/jobs",
                ("{'horizon': 14, 'method': 'theta', 'hierarchy': 'region/shop', 'periods': 'weekly', 'series': ["
                        + series
                        + "], 'lifecycle': [{'unique_id': 'south/d', 'like': 'south/c'}], 'overrides': ["
                        + override("south/*", 0, 6, "'add': 70")
                        + "]}")
                    .replace('\'', '"'))
            .id();
    String made = api.csv(job);

    assertThat(api.post("/v1/jobs/" + job + "/keep?name=sales", "").status()).isEqualTo(201);

    DatasetApi sales = new DatasetApi(api, "sales");
    sales.settled();
    assertThat(sales.csv("/forecast")).isEqualTo(made);
    api.post("/v1/jobs/" + job + "/keep?name=sales", "").isProblem(400, "already");
    assertThat(sales.json("/series?search=total").path("ids").toString()).isEqualTo("[\"*/*\"]");
    JsonNode first = sales.json("/series?under=south/*&limit=1");
    assertThat(
            first.path("ids")
                + " "
                + sales.json("/series?under=south/*&after=" + first.path("next")))
        .isEqualTo("[\"south/c\"] {\"ids\":[\"south/d\"],\"next\":null}");
  }
}
