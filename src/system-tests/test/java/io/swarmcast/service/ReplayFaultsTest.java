package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.core.Text;
import io.swarmcast.service.jobs.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * A short slice on made-up sales runs with all tests, and {@code benchmarks/replay-faults} runs it
 * at length on a file.
 */
class ReplayFaultsTest extends ServiceFixture {
  private static final int DAYS = Integer.getInteger("days", 12);
  private static final int KILLS = Integer.getInteger("kills", 2);
  private static final int HORIZON = Integer.getInteger("horizon", 7);
  private static final int REFITS = 2;
  private static final int DAYS_BETWEEN_SPIKES = 4;

  private final SplittableRandom random = new SplittableRandom(Long.getLong("seed", 1));
  private final List<Integer> ports = List.of(Await.freePort(), Await.freePort());
  private final Background[] services = new Background[2];
  private final List<String> flags = new ArrayList<>();
  private int kills;

  /** A long table's rows by day. The last {@link #HORIZON} days are only planned. */
  private record Days(List<String> names, List<List<String[]>> rows) {
    static Days of(String csv) {
      return new Days(
          List.of(csv.lines().findFirst().orElseThrow().split(",", -1)),
          List.copyOf(
              csv.lines()
                  .skip(1)
                  .map(line -> line.split(",", -1))
                  .collect(Collectors.groupingBy(row -> row[1], TreeMap::new, Collectors.toList()))
                  .values()));
    }

    int first() {
      return rows.size() - HORIZON - DAYS;
    }

    List<String> known() {
      return names.subList(3, names.size());
    }

    String history() {
      StringBuilder csv = new StringBuilder(String.join(",", names) + "\n");
      for (int day = 0; day < first() + HORIZON; day++) {
        for (String[] row : rows.get(day)) {
          String[] cells = row.clone();
          cells[2] = day < first() ? cells[2] : "";
          csv.append(String.join(",", cells)).append('\n');
        }
      }
      return csv.toString();
    }

    /**
     * A day's values, with a spike now and then, and the plan for the day that comes into the
     * horizon.
     */
    String record(int day) {
      ArrayNode list = Json.MAPPER.createArrayNode();
      List<String[]> today = rows.get(first() + day);
      for (int at = 0; at < today.size(); at++) {
        boolean spiked = day % DAYS_BETWEEN_SPIKES == 1 && at == day % today.size();
        if (!today.get(at)[2].isEmpty()) {
          start(list, today.get(at))
              .put("y", Double.parseDouble(today.get(at)[2]) * (spiked ? 4 : 1));
        }
      }
      for (String[] row : rows.get(first() + day + HORIZON)) {
        ObjectNode plan = start(list, row);
        IntStream.range(3, row.length).forEach(column -> plan.put(names.get(column), row[column]));
      }
      return list.toString();
    }

    private static ObjectNode start(ArrayNode list, String[] row) {
      return list.addObject().put("dataset", "sales").put("id", row[0]).put("ds", row[1]);
    }
  }

  @Test
  @Timeout(7_200)
  void killsLoseNoObservationDoubleNoAlertAndChangeNoByte() throws Exception {
    String file = System.getProperty("file");
    Days days =
        Days.of(
            file == null
                ? Sales.withPlan(0, 200, 200, "a", "b", "c")
                : Files.readString(Path.of(file)));
    String options =
        Text.format(
            "{'horizon': %d, 'level': 80, 'known': '%s', 'refit': 'never', 'method': '%s'}",
            HORIZON, String.join(",", days.known()), file == null ? "structural" : "auto");
    Broker broker = own(new Broker(Files.createDirectory(folder.resolve("broker"))));

    Topics calm = own(new Topics(broker));
    DatasetApi undisturbed =
        new DatasetApi(serve(calm.settings().toArray(String[]::new)), "sales")
            .start(options, days.history());
    for (int day = 0; day < DAYS; day++) {
      calm.send(Stream.of(days.record(day)));
      int version = day + 2;
      Await.until(() -> undisturbed.status().path("forecastVersion").asInt() == version);
      if (refitsAfter(day)) {
        undisturbed.refit();
      }
    }

    Topics topics = own(new Topics(broker));
    Path client =
        Files.writeString(
            folder.resolve("client.properties"),
            "session.timeout.ms=6000\nheartbeat.interval.ms=1000\n");
    flags.addAll(List.of("--database", own(Postgres.create()).newDatabase()));
    Stream.concat(
            topics.settings().stream(),
            Stream.of("service.lease=2s", "kafka.client-config=" + client))
        .forEach(setting -> flags.addAll(List.of("--set", setting)));
    start(0);
    start(1);
    on(0).start(options, days.history());
    for (int day = 0; day < DAYS; day++) {
      topics.send(Stream.of(days.record(day)));
      if (refitsAfter(day)) {
        int version = day + 2;
        Await.until(() -> on(0).status().path("version").asInt() == version);
        on(0).api().post(on(0).path() + "/refit", "");
      }
      Thread.sleep(random.nextInt(1_500));
      while (kills < (day + 1) * KILLS / DAYS) {
        kill();
      }
      if (refitsAfter(day)) {
        on(0).settled();
      }
    }
    Await.until(() -> on(0).status().path("forecastVersion").asInt() >= DAYS + 1);

    assertThat(on(1).csv("/observations")).isEqualTo(undisturbed.csv("/observations"));
    assertThat(on(1).status().path("version").asInt()).isEqualTo(DAYS + 1);
    assertThat(on(1).status().at("/lastRefit/version"))
        .isEqualTo(undisturbed.status().at("/lastRefit/version"));
    assertThat(on(1).csv("/forecast")).isEqualTo(undisturbed.csv("/forecast"));
    List<ObjectNode> sent = topics.read("alerts", on(0).api());
    Map<String, Set<String>> keys =
        sent.stream()
            .collect(
                Collectors.groupingBy(
                    one -> one.path("id").asText() + one.path("ds"),
                    Collectors.mapping(one -> one.path("key").asText(), Collectors.toSet())));
    assertThat(keys.values()).isNotEmpty().allMatch(own -> own.size() == 1);
    assertThat(keys.values().stream().flatMap(Set::stream))
        .containsExactlyInAnyOrderElementsOf(undisturbed.json("/alerts").findValuesAsText("key"));
    JsonNode accuracy = undisturbed.json("/accuracy").path("summary");
    System.out.println(
        Text.format(
            "Replay: %d days and %d kills; %d alerts in %d records; %d forecast records, and %d undisturbed, whose 80%% interval held %.1f%%",
            DAYS,
            kills,
            keys.size(),
            sent.size(),
            topics.read("forecasts", on(0).api()).size(),
            calm.read("forecasts", undisturbed.api()).size(),
            accuracy.path("coverage-80").asDouble()));
  }

  private static boolean refitsAfter(int day) {
    return (day + 1) % (DAYS / (REFITS + 1)) == 0 && day + 1 < DAYS;
  }

  private DatasetApi on(int service) {
    return new DatasetApi(new Api("http://127.0.0.1:" + ports.get(service)), "sales");
  }

  private void kill() throws IOException {
    int service = random.nextInt(2);
    services[service].kill();
    kills++;
    start(service);
  }

  private void start(int service) throws IOException {
    ProcessBuilder command =
        Background.command(
            Stream.concat(Stream.of("serve", "--port", ports.get(service)), flags.stream())
                .toArray());
    // A real file needs the optimising compiler.
    command
        .command()
        .removeIf(
            option -> System.getProperty("file") != null && option.startsWith("-XX:TieredStop"));
    command.command().add(1, "--add-modules=jdk.incubator.vector");
    command.environment().put("SWARMCAST_DATABASE_PASSWORD", Postgres.PASSWORD);
    services[service] = own(new Background(command));
    services[service].address();
  }
}
