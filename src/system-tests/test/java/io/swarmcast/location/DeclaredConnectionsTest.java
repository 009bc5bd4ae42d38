package io.swarmcast.location;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.Jobs;
import io.swarmcast.Subprocess;
import io.swarmcast.cluster.Endpoint;
import io.swarmcast.cluster.WorkerNode;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.core.Version;
import io.swarmcast.engine.EngineOptions;
import io.swarmcast.engine.Machine;
import io.swarmcast.io.location.Destination;
import io.swarmcast.service.Api;
import io.swarmcast.service.Postgres;
import io.swarmcast.service.Service;
import io.swarmcast.service.ServiceFixture;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclaredConnectionsTest extends ServiceFixture {
  private static final String JOB = "/v1/jobs?horizon=4&level=80&";
  private Path lake;

  @BeforeEach
  void fillTheLake() throws IOException {
    lake = folder.resolve("lake");
    Calls.write(lake.resolve("sales"), Calls.partitions(Calls.CSV));
  }

  private Api serveLake(String... more) {
    return serve(
        Stream.concat(Stream.of("connections.lake.folder=" + lake), Stream.of(more))
            .toArray(String[]::new));
  }

  @Test
  void aJobGoesFromAFolderToAFolder() throws IOException {
    Api api = serveLake();
    assertThat(api.post("/v1/inspect?source=lake/sales", "").json().get("series").asInt())
        .isEqualTo(3);
    String id = api.post(JOB + "source=lake/sales&destination=lake/out/ahead", "").id();
    assertThat(api.csv(id)).isEqualTo(Calls.EXPECTED);
    assertThat(api.status(id).at("/options/destination").asText()).isEqualTo("lake/out/ahead");
    Calls.forecast(Map.of(), lake.resolve("sales"), "--output", folder.resolve("ahead.parquet"))
        .succeeded();
    assertThat(lake.resolve("out/ahead/" + Destination.PART))
        .hasSameBinaryContentAs(folder.resolve("ahead.parquet"));
    assertThat(
            api.csv(
                api.post(
                        "/v1/jobs",
                        "{\"horizon\": 4, \"level\": [80], \"source\": \"lake/sales/\"}")
                    .id()))
        .isEqualTo(Calls.EXPECTED);
  }

  @Test
  void aRequestCannotLeaveItsConnection() throws IOException, InterruptedException {
    Path outside = Calls.write(folder.resolve("lake-two"), Map.of("secret.csv", Calls.CSV));
    Files.createSymbolicLink(lake.resolve("door"), outside);
    Files.createSymbolicLink(lake.resolve("dangling"), outside.resolve("new"));
    Files.createSymbolicLink(
        Files.createDirectory(lake.resolve("mixed")).resolve("part.csv"),
        outside.resolve("secret.csv"));
    Files.createSymbolicLink(
        Files.createDirectory(lake.resolve("trap")).resolve(Destination.PART),
        outside.resolve("secret.csv"));
    Files.createSymbolicLink(lake.resolve("latest"), lake.resolve("sales"));
    Api api = serveLake("connections.shelf.folder=" + lake, "connections.shelf.read-only=true");
    for (String path :
        List.of(
            "lake/../lake-two",
            "lake/sales/../../lake-two",
            "lake/" + outside,
            "lake/a%5C..",
            "lake/a%00")) {
      api.post(JOB + "source=" + path, "").isProblem(400, "not a path below");
      api.post(JOB + "source=lake/sales&destination=" + path, "")
          .isProblem(400, "not a path below");
    }
    for (String query :
        List.of(
            "source=lake/door",
            "source=lake/door/secret.csv",
            "source=lake/door/none",
            "source=lake/mixed",
            "source=lake/sales&destination=lake/door/out",
            "source=lake/sales&destination=lake/dangling")) {
      Api.Reply reply = api.post(JOB + query, "");
      reply.isProblem(400, "a link leads out");
      assertThat(reply.body()).doesNotContain(folder.toString());
    }
    assertThat(
            api.awaitEnd(api.post(JOB + "source=lake/sales&destination=lake/trap", "").id())
                .get("error")
                .asText())
        .contains("a link leads out");
    Subprocess.run(
        new ProcessBuilder(
            "mkfifo", lake.resolve("pipe").toString(), folder.resolve("pipe").toString()));
    Files.createSymbolicLink(lake.resolve("tap"), folder.resolve("pipe"));
    api.post(JOB + "source=lake/pipe", "").isProblem(400, "this is a pipe");
    api.post(JOB + "source=lake/tap", "").isProblem(400, "a link leads out");
    api.post(JOB + "source=" + outside, "")
        .isProblem(400, "names no path or address", "lake, shelf");
    api.post(JOB + "source=lake/sales&destination=shelf/out", "").isProblem(400, "read-only");
    api.post(JOB + "source=lake/sales&destination=lake/sales/out", "")
        .isProblem(400, "inside the input");
    api.post(JOB + "source=lake/sales&set=connections.own.folder=/", "")
        .isProblem(400, "a setting of the service");
    api.post(JOB + "source=lake/sales", Calls.CSV).isProblem(400, "both a source and data");
    assertThat(api.csv(api.post(JOB + "source=lake/latest", "").id())).isEqualTo(Calls.EXPECTED);
    assertThat(outside.toFile().list()).containsExactly("secret.csv");
    assertThat(outside.resolve("secret.csv")).hasContent(Calls.CSV);
  }

  @Test
  void aJobReadsItsSourceOnceWhateverHappensLater() throws IOException {
    Api api = serveLake("service.max-running=1");
    String endless = api.post("/v1/jobs" + Jobs.ENDLESS, Jobs.csv(4, 1)).id();
    String first = api.post(JOB + "source=lake/sales", "", "Idempotency-Key", "monday").id();
    String later = Jobs.csv(3, 2);
    Calls.write(lake.resolve("sales"), Calls.partitions(later));
    assertThat(api.post(JOB + "source=lake/sales", "", "Idempotency-Key", "monday").id())
        .isEqualTo(first);
    String second = api.post(JOB + "source=lake/sales", "").id();
    service.close();
    Api again = serve();
    again.post("/v1/jobs/" + endless + "/cancel", "");
    assertThat(again.csv(first)).isEqualTo(Calls.EXPECTED);
    assertThat(again.csv(second)).isEqualTo(Jobs.forecast(later, Calls.USUAL.toArray()));
  }

  @Test
  void aJobGoesFromAQueryToATableAndKeepsNoPassword() throws Exception {
    Postgres postgres = own(Postgres.create());
    Sql database = new Sql(postgres.newDatabase());
    database.load("sales", Calls.CSV);
    Path file =
        Files.writeString(
            folder.resolve("service.conf"),
            Text.format(
                "connections.shop {%n database = \"%s\"%n password = \"%s\"%n queries.sales = \"SELECT * FROM sales\"%n tables { plan = \"public.plan\", wrong = sales }%n}",
                database.url(), Postgres.PASSWORD));
    Background process = serveApart("--config", file);
    Api api = new Api(process.address());
    assertThat(api.get("/v1/connections").body())
        .isEqualTo(
            "{'connections':[{'name':'shop','kind':'database','sources':['shop/sales'],'destinations':['shop/plan','shop/wrong']}]}"
                .replace('\'', '"'));
    for (int run = 0; run < 2; run++) {
      assertThat(api.csv(api.post(JOB + "source=shop/sales&destination=shop/plan", "").id()))
          .isEqualTo(Calls.EXPECTED);
    }
    assertThat(database.rows("SELECT * FROM plan ORDER BY unique_id, ds"))
        .isEqualTo(Calls.EXPECTED.lines().skip(1).map(line -> line + ",2016-12-01").toList());

    String undelivered = api.post(JOB + "source=shop/sales&destination=shop/wrong", "").id();
    assertThat(api.awaitEnd(undelivered).get("error").asText())
        .contains("not at its destination", "another shape");
    assertThat(api.get("/v1/jobs/" + undelivered + "/files/forecast.csv").body())
        .isEqualTo(Calls.EXPECTED);
    api.post(JOB + "source=shop/SELECT+1", "").isProblem(400, "declares no query", "shop/sales");
    postgres.stop();
    api.post(JOB + "source=shop/sales", "").isProblem(502, "shop/sales cannot be reached");
    postgres.start();
    assertThat(process.log()).doesNotContain(Postgres.PASSWORD);
    for (File stored : folder.resolve("data").toFile().listFiles(File::isFile)) {
      assertThat(Files.readString(stored.toPath(), ISO_8859_1))
          .doesNotContain(Postgres.PASSWORD, "jdbc:");
    }
  }

  @Test
  void theCommandReadsAndWritesHereAndLetsAServiceTrain() throws Exception {
    Sql database = new Sql("jdbc:sqlite:" + folder.resolve("shop.db"));
    database.load("sales", Calls.CSV);
    String server = serve().address();
    assertThat(Calls.forecast(Map.of(), lake.resolve("sales"), "--server", server).succeeded())
        .isEqualTo(Calls.EXPECTED);
    Calls.forecast(
            Map.of(),
            database.url(),
            "--table",
            "sales",
            "--server",
            server,
            "--output",
            database.url(),
            "--output-table",
            "plan")
        .succeeded();
    assertThat(database.rows("SELECT * FROM plan"))
        .isEqualTo(Calls.EXPECTED.lines().skip(1).map(line -> line + ",2016-12-01").toList());
  }

  private static String form(List<List<String>> parts) {
    return parts.stream()
        .map(
            part ->
                Text.format(
                    "--edge\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"%s\"\r\n\r\n%s\r\n",
                    part.toArray()))
        .collect(Collectors.joining("", "", "--edge--\r\n"));
  }

  @Test
  void aSavedModelPredictsOnAWorkerFromSeveralUploadedFiles() throws IOException {
    Calls.forecast(Map.of(), lake.resolve("sales"), "--save-model", folder.resolve("model"))
        .succeeded();
    Endpoint cluster = new Endpoint("127.0.0.1", Await.freePort());
    Api api =
        new Api(own(Service.start(settings("engine.threads=0"), cluster, environment)).address());
    own(
        new WorkerNode(
            cluster,
            null,
            settings(),
            environment,
            Version.current(),
            new Machine(EngineOptions.from(settings()))));
    List<List<String>> parts = new ArrayList<>();
    new TreeMap<>(Calls.partitions(Calls.CSV))
        .forEach((path, part) -> parts.add(List.of("data", path, part)));
    String[] header = {"Content-Type", "multipart/form-data; boundary=edge"};
    api.post("/v1/jobs?kind=predict", form(parts), header).isProblem(400, "needs a saved model");
    parts.add(List.of("model", "sales.model", Files.readString(folder.resolve("model"))));
    assertThat(api.csv(api.post("/v1/jobs?kind=predict&level=80", form(parts), header).id()))
        .isEqualTo(Calls.EXPECTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "connections.lake.folder=/no/such|/no/such is not a folder",
            "connections.lake.foldr=/tmp|needs a folder, a bucket, or a database",
        "connections.lake=/tmp|declares nothing", "connections.lake.bucket=lake|s3://bucket/prefix"
      })
  void aWrongDeclarationStopsTheStart(String setting, String words) {
    assertThatThrownBy(() -> serve(setting))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(words);
  }
}
