package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Await;
import io.swarmcast.Jobs;
import io.swarmcast.cluster.Endpoint;
import io.swarmcast.cluster.WorkerNode;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Version;
import io.swarmcast.engine.EngineOptions;
import io.swarmcast.engine.Machine;
import io.swarmcast.io.read.SeriesReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HierarchyJobsTest extends ServiceFixture {
  /** Two orders on each of 60 days, for each shop and item. */
  static final String ORDERS =
      IntStream.range(0, 60 * 12)
          .mapToObj(
              order ->
                  "A"
                      + order
                      + ","
                      + LocalDate.of(2024, 1, 1).plusDays(order / 12)
                      + ","
                      + List.of("north,1", "north,2", "south,1").get(order % 3)
                      + ","
                      + (order % 2 == 0 ? "tea" : "jam/honey")
                      + ","
                      + (5 + order * order % 11))
          .collect(Collectors.joining("\n", "order,day,region,shop,item,units\n", "\n"));

  @Test
  void aClusterGivesTheCommandsBytesForGatheredOrdersAndAWorkbookOfThem() throws IOException {
    Endpoint address = new Endpoint("127.0.0.1", Await.freePort());
    Api api =
        new Api(own(Service.start(settings("engine.threads=0"), address, environment)).address());
    own(
        new WorkerNode(
            address,
            null,
            settings(),
            environment,
            Version.current(),
            new Machine(EngineOptions.from(settings()))));
    String id =
        api.post(
                "/v1/jobs?horizon=3&level=80&hierarchy=region/shop*item&aggregate=sum&frequency=daily",
                ORDERS)
            .id();
    Object[] flags = {
      "--horizon",
      3,
      "--level",
      80,
      "--hierarchy",
      "region/shop*item",
      "--aggregate",
      "sum",
      "--frequency",
      "daily",
      "--threads",
      1
    };
    assertThat(api.csv(id))
        .isEqualTo(Jobs.forecast(ORDERS, flags))
        .startsWith(
            "unique_id,ds,forecast,forecast-lo-80,forecast-hi-80,region,shop,item\n*/*/*,2024-03-01,")
        .contains("south/1/jam\\/honey,");
    assertThat(api.get("/v1/jobs/" + id + "/result").json().at("/series/1/keys").toString())
        .isEqualTo("{\"region\":\"north\",\"shop\":\"*\",\"item\":\"*\"}");
    Path workbook = folder.resolve("out.xlsx");
    Jobs.forecast(
        ORDERS, Stream.concat(Stream.of(flags), Stream.of("--output", workbook)).toArray());
    SeriesReader reader =
        new SeriesReader(Settings.defaults().with("input.value-column", "forecast"));
    try (InputStream download =
        URI.create(api.address() + "/v1/jobs/" + id + "/files/forecast.parquet")
            .toURL()
            .openStream()) {
      assertThat(reader.read(download, "download").series())
          .hasSize(18)
          .isEqualTo(reader.read(workbook).series());
    }
  }

  @Test
  void aJsonJobHasItsKeysUnderStatic() {
    Api api = serve();
    String id =
        api.post(
                "/v1/jobs",
                "{'horizon': 1, 'method': 'naive', 'hierarchy': 'shop', 'series': [{'values': [1, 2, 3], 'static': {'shop': 'a'}}, {'values': [4, 6, 5], 'static': {'shop': 'b'}}]}"
                    .replace('\'', '"'))
            .id();
    assertThat(api.csv(id)).isEqualTo("unique_id,ds,forecast,shop\n*,4,8,*\na,4,3,a\nb,4,5,b\n");
  }
}
