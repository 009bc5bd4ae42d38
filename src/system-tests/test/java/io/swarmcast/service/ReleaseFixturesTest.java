package io.swarmcast.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.Jobs;
import io.swarmcast.cli.Cli;
import io.swarmcast.core.Digests;
import io.swarmcast.core.Gzip;
import io.swarmcast.core.Text;
import io.swarmcast.service.jobs.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;

/**
 * Opens what release 0.2.0 made of shops.csv: a saved model, a data folder and a dump of its
 * PostgreSQL schema. Each store holds three jobs that succeeded, one that was cancelled, one that a
 * stop of the service cut off, and one that never started. Beside each is a list of the files that
 * the release served from it, with the start of the SHA-256 of each one's {@link #content}.
 */
class ReleaseFixturesTest extends ServiceFixture {
  private static final Path FIXTURES = Path.of("src/system-tests/test/resources/release-0.2");
  private static final Path SHOPS = FIXTURES.resolve("shops.csv");

  @Test
  void itsModelPredictsAndExplainsTheSameBytes() throws IOException {
    Path explained = folder.resolve("explained.csv");
    assertThat(
            Cli.run(
                "predict",
                FIXTURES.resolve("model.json"),
                SHOPS,
                "--level",
                80,
                "--quantiles",
                "0.1,0.9",
                "--explain",
                explained,
                "--quiet"))
        .isEqualTo(new Cli(0, Files.readString(FIXTURES.resolve("predicted.csv")), ""));
    assertThat(explained).hasSameBinaryContentAs(FIXTURES.resolve("explained.csv"));
  }

  @Test
  void itsDataFolderOpensWhole() throws IOException {
    Files.copy(
        FIXTURES.resolve("swarmcast.db"),
        Files.createDirectory(folder.resolve("data")).resolve("swarmcast.db"));
    assertOpensWhole(serve("service.retention=forever"), "folder-served.txt");
  }

  @Test
  void itsPostgresqlSchemaOpensWhole() throws Exception {
    String url = own(Postgres.create()).newDatabase();
    try (InputStream dump =
            new GZIPInputStream(Files.newInputStream(FIXTURES.resolve("postgresql.sql.gz")));
        Connection connection = DriverManager.getConnection(url, "swarmcast", Postgres.PASSWORD);
        var statement = connection.createStatement()) {
      statement.execute(new String(dump.readAllBytes(), UTF_8));
    }
    environment.put("SWARMCAST_DATABASE_PASSWORD", Postgres.PASSWORD);
    assertOpensWhole(
        serve("service.retention=forever", "service.database=" + url), "postgresql-served.txt");
  }

  private void assertOpensWhole(Api api, String served) throws IOException {
    Map<String, String> ids = new HashMap<>();
    api.get("/v1/jobs")
        .json()
        .get("jobs")
        .forEach(job -> ids.put(job.get("name").asText(), job.get("id").asText()));
    assertThat(ids)
        .containsOnlyKeys("forecast", "backtest", "hours", "cancelled", "unfinished", "waiting");

    List<String> digests = new ArrayList<>();
    for (String job : List.of("forecast", "backtest", "hours")) {
      assertThat(api.status(ids.get(job)).get("reading")).isNotEmpty();
      files(api, ids.get(job))
          .forEach((name, digest) -> digests.add(digest + " " + job + "/" + name));
    }
    assertThat(digests).containsExactlyElementsOf(Files.readAllLines(FIXTURES.resolve(served)));

    api.get("/v1/jobs/" + ids.get("cancelled") + "/result").isProblem(409, "was cancelled");
    assertThat(api.csv(ids.get("unfinished"))).isEqualTo(forecast("pso-mismo", "--level", 80));
    assertThat(api.csv(ids.get("waiting"))).isEqualTo(forecast("naive"));
    String again = "/v1/jobs?name=waiting&method=naive&horizon=3&hierarchy=region/shop&known=price";
    assertThat(api.post(again, Files.readString(SHOPS), "Idempotency-Key", "kept").id())
        .isEqualTo(ids.get("waiting"));
  }

  /** The tests above tie the tables of jobs without typed rows to what the release served. */
  @Test
  void typedRowsGiveTheFilesThatTheReleaseMadeOfItsCsv() throws IOException, SQLException {
    Api api = serve();
    String shops = Files.readString(SHOPS);
    String jobs = "/v1/jobs?horizon=3&hierarchy=region/shop&known=price&level=80";
    List<String> ids = new ArrayList<>();
    ids.add(api.post(jobs + "&method=trees&explain=true", shops).id());
    ids.add(api.post(jobs + "&kind=evaluate&methods=theta,mismo:ar", shops).id());
    ids.add(api.post(jobs + "&kind=evaluate&methods=mimo", shops).id());
    for (String starts :
        List.of("2020-01-01T05:00+01:00", "2020-01-01 2020-01-01T05:00", "2020-01-01 -9", "-9")) {
      ids.add(api.post("/v1/jobs", dailyOrHourly(starts.split(" ", -1))).id());
    }
    List<Map<String, String>> fromRows = new ArrayList<>();
    for (String id : ids) {
      fromRows.add(files(api, id));
    }
    api.get("/v1/jobs/" + ids.get(0) + "/files/.rows%2Fforecast.csv").isProblem(404, "no file");

    for (String id : ids) {
      storeAsCsv(api, id);
    }
    sql("DELETE FROM files WHERE name LIKE '.rows/%'");

    for (int job = 0; job < ids.size(); job++) {
      assertThat(fromRows.get(job)).isNotEmpty().isEqualTo(files(api, ids.get(job)));
    }
  }

  /** As the release stored a job's tables. */
  private void storeAsCsv(Api api, String id) throws SQLException {
    for (JsonNode name : api.status(id).get("files")) {
      if (name.asText().endsWith(".csv")) {
        String csv = api.get("/v1/jobs/" + id + "/files/" + name.asText()).body();
        sql(
            Text.format(
                "INSERT INTO files VALUES ('%s', '%s', x'%s')",
                id,
                name.asText(),
                HexFormat.of().formatHex(Gzip.member(out -> out.write(csv.getBytes(UTF_8))))));
      }
    }
  }

  private static String dailyOrHourly(String... starts) {
    ObjectNode job = Json.object().put("horizon", 2).put("method", "naive");
    for (String start : starts) {
      job.withArrayProperty("series")
          .addObject()
          .put("start", start)
          .put("frequency", start.contains(":") ? "hourly" : "daily")
          .putPOJO("values", List.of(1, 2, 3));
    }
    return Json.text(job);
  }

  private static String forecast(String method, Object... more) throws IOException {
    Stream<Object> flags =
        Stream.of(
            "--horizon", 3, "--hierarchy", "region/shop", "--known", "price", "--method", method);
    return Jobs.forecast(Files.readString(SHOPS), Stream.concat(flags, Stream.of(more)).toArray());
  }

  /** The digest of each of a job's files, and of each table in the other formats. */
  private Map<String, String> files(Api api, String id) throws IOException {
    Map<String, String> digests = new LinkedHashMap<>();
    for (JsonNode file : api.awaitEnd(id).get("files")) {
      for (String ending : List.of(".csv", ".parquet", ".xlsx")) {
        String name = file.asText().replace(".csv", ending);
        try (InputStream in =
            URI.create(api.address() + "/v1/jobs/" + id + "/files/" + name).toURL().openStream()) {
          digests.put(name, HexFormat.of().formatHex(Digests.sha256(content(name, in)), 0, 8));
        }
      }
    }
    return digests;
  }

  /** Without the version that ends a Parquet file, and the time at which a workbook was made. */
  private byte[] content(String name, InputStream in) throws IOException {
    if (name.endsWith(".xlsx")) {
      ByteArrayOutputStream parts = new ByteArrayOutputStream();
      Path file = Files.write(folder.resolve(name), in.readAllBytes());
      try (ZipFile zip = new ZipFile(file.toFile())) {
        for (ZipEntry part : Collections.list(zip.entries())) {
          if (part.getName().startsWith("xl/")) {
            zip.getInputStream(part).transferTo(parts);
          }
        }
      }
      return parts.toByteArray();
    }
    byte[] bytes =
        name.endsWith(".parquet") ? withoutOlderAnnotation(in.readAllBytes()) : in.readAllBytes();
    // Two bytes announce the version's text.
    int version = new String(bytes, ISO_8859_1).lastIndexOf("swarmcast version") - 2;
    return name.endsWith(".parquet") ? Arrays.copyOf(bytes, version) : bytes;
  }

  /**
   * The release left Parquet's older annotation off its timestamps. Every other byte must be the
   * same.
   */
  private static byte[] withoutOlderAnnotation(byte[] parquet) throws IOException {
    int length = ByteBuffer.wrap(parquet).order(ByteOrder.LITTLE_ENDIAN).getInt(parquet.length - 8);
    int start = parquet.length - 8 - length;
    FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(parquet, start, length));
    footer.schema.stream()
        .filter(field -> field.converted_type == ConvertedType.TIMESTAMP_MICROS)
        .forEach(SchemaElement::unsetConverted_type);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(parquet, 0, start);
    Util.writeFileMetaData(footer, out);
    out.write(
        ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(out.size() - start).array());
    out.write(parquet, parquet.length - 4, 4);
    return out.toByteArray();
  }
}
