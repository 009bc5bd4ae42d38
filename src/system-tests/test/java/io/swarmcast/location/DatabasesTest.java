package io.swarmcast.location;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.Subprocess;
import io.swarmcast.cli.Cli;
import io.swarmcast.core.Text;
import io.swarmcast.service.Postgres;
import io.swarmcast.service.Relay;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each of these databases is the real one. */
@Timeout(180)
class DatabasesTest {
  private static final Map<String, String> PASSWORD =
      Map.of("SWARMCAST_SOURCE_PASSWORD", Postgres.PASSWORD);
  private static final String TOTALS = "SELECT count(*), min(forecast), max(forecast) FROM plan";

  enum Kind {
    POSTGRESQL,
    MARIADB,
    SQLITE,
    DUCKDB
  }

  @TempDir static Path servers;
  private static Postgres postgres;
  private static MariaDb maria;
  @TempDir Path folder;

  @AfterAll
  static void stop() throws IOException {
    try (Postgres unused = postgres;
        MariaDb alsoUnused = maria) {
      postgres = null;
      maria = null;
    }
  }

  private static synchronized String onServer(Kind kind) throws Exception {
    if (kind == Kind.POSTGRESQL) {
      postgres = postgres == null ? Postgres.create() : postgres;
      return postgres.newDatabase();
    }
    maria = maria == null ? new MariaDb(servers) : maria;
    return maria.newDatabase();
  }

  private Sql empty(Kind kind) throws Exception {
    return new Sql(
        switch (kind) {
          case POSTGRESQL, MARIADB -> onServer(kind);
          case SQLITE -> "jdbc:sqlite:" + folder.resolve("shop.db");
          case DUCKDB -> "jdbc:duckdb:" + folder.resolve("shop.duckdb");
        });
  }

  private Sql withSales(Kind kind) throws Exception {
    Sql database = empty(kind);
    database.load("sales", Calls.CSV);
    return database;
  }

  private static int portOf(Sql database) {
    return URI.create(database.url().substring("jdbc:".length())).getPort();
  }

  private static String through(Relay relay, Sql database) {
    return database.url().replace(":" + portOf(database), ":" + relay.port());
  }

  private static Cli forecast(Object... arguments) {
    return Calls.forecast(PASSWORD, arguments);
  }

  private static Cli toTable(Sql database, String table, Object... source) {
    return forecast(
        Stream.concat(
                Stream.of(source), Stream.of("--output", database.url(), "--output-table", table))
            .toArray());
  }

  private static String dump(Sql database, String query, Object... flags) {
    return Cli.in(
            PASSWORD,
            Stream.concat(
                    Stream.of("inspect", database.url(), "--query", query, "--dump"),
                    Stream.of(flags))
                .toArray())
        .succeeded();
  }

  @ParameterizedTest
  @EnumSource
  void aTableAndAQueryGiveTheBytesOfTheFile(Kind kind) throws Exception {
    Sql database = withSales(kind);
    assertThat(forecast(database.url(), "--table", "sales").succeeded()).isEqualTo(Calls.EXPECTED);
    assertThat(
            forecast(
                    database.url(),
                    "--query",
                    "SELECT y, ds, unique_id FROM sales ORDER BY ds DESC, unique_id")
                .succeeded())
        .isEqualTo(Calls.EXPECTED);
    assertThat(
            dump(
                database,
                "SELECT ds, 2 AS y FROM sales WHERE ds < '2011-01-01'",
                "--aggregate",
                "sum",
                "--frequency",
                "quarterly"))
        .contains("2010-04-01,18\n");
  }

  @ParameterizedTest
  @EnumSource
  void valuesKeepTheirTypes(Kind kind) throws Exception {
    Sql database = empty(kind);
    database.run(
        "CREATE TABLE t (store SMALLINT, ds "
            + (kind == Kind.MARIADB ? "DATETIME" : "TIMESTAMP")
            + ", exact DECIMAL(9, 3), single FLOAT4, promo BOOLEAN)",
        "INSERT INTO t VALUES (7, '2024-03-31 01:00:00', 1.234, 0.1, true), (7, '2024-03-31 02:00:00', NULL, NULL, false), (7, '2024-03-31 03:00:00', 2.5, 0.3, NULL)");
    assertThat(dump(database, "SELECT store, ds, exact FROM t"))
        .isEqualTo(
            "unique_id,ds,y\n7,2024-03-31T01:00:00,1.234\n7,2024-03-31T02:00:00,\n7,2024-03-31T03:00:00,2.5\n");
    assertThat(dump(database, "SELECT ds, single AS y, promo FROM t")).contains(",0.1\n", ",0.3\n");
  }

  @ParameterizedTest
  @EnumSource
  void aRerunLeavesNoDoublesAndALaterCutoffAddsItsRows(Kind kind) throws Exception {
    Sql database = withSales(kind);
    toTable(database, "plan", database.url(), "--table", "sales", "--horizon", 9).succeeded();
    toTable(database, "plan", database.url(), "--table", "sales").succeeded();
    List<String> expected =
        Calls.EXPECTED.lines().skip(1).map(line -> line + ",2016-12-01").toList();
    assertThat(database.rows("SELECT * FROM plan ORDER BY unique_id, ds")).isEqualTo(expected);
    toTable(
            database,
            "plan",
            database.url(),
            "--query",
            "SELECT * FROM sales WHERE unique_id <> 's0' AND ds < '2016-12-01'")
        .succeeded();
    assertThat(database.rows("SELECT cutoff, count(*) FROM plan GROUP BY cutoff ORDER BY cutoff"))
        .containsExactly("2016-11-01,8", "2016-12-01,12");
    for (int run = 0; run < 2; run++) {
      Cli.in(
              PASSWORD,
              "evaluate",
              database.url(),
              "--table",
              "sales",
              "--horizon",
              2,
              "--windows",
              2,
              "--methods",
              "naive",
              "--output",
              database.url(),
              "--output-table",
              "backtest")
          .succeeded();
    }
    assertThat(database.rows("SELECT count(*), count(DISTINCT cutoff) FROM backtest"))
        .containsExactly("12,2");
  }

  @ParameterizedTest
  @EnumSource
  void namesAndIdsStayTextAndInstantsStayInstants(Kind kind) throws Exception {
    Sql database = withSales(kind);
    String id = "x'); DROP TABLE sales; --?";
    String table = "plan\"`; DROP TABLE sales; ? --";
    String rows =
        "%1$s,2024-10-27T01:00+02:00,1\n%1$s,2024-10-27T02:00+02:00,2\n%1$s,2024-10-27T02:00+01:00,3\n";
    Path file =
        Files.writeString(
            folder.resolve("odd.csv"),
            "unique_id,ds,y\n"
                + Stream.of(id, "a", "A")
                    .map(one -> Text.format(rows, one))
                    .collect(Collectors.joining()));
    for (int run = 0; run < 2; run++) {
      toTable(database, table, file, "--method", "naive", "--horizon", 2).succeeded();
    }
    String back =
        Cli.in(
                PASSWORD,
                "inspect",
                database.url(),
                "--table",
                table,
                "--value-column",
                "forecast",
                "--dump",
                "--set",
                "input.time-zone=Europe/Berlin")
            .succeeded();
    // MariaDB has no type for an instant, and keeps UTC's clock.
    assertThat(back.lines())
        .hasSize(7)
        .contains(
            id
                + (kind == Kind.MARIADB
                    ? ",2024-10-27T02:00:00,3"
                    : ",2024-10-27T03:00:00+01:00,3"));
    assertThat(database.rows("SELECT count(*) FROM sales")).containsExactly("252");
  }

  @ParameterizedTest
  @EnumSource
  void aTableOfAnotherShapeIsLeftAlone(Kind kind) throws Exception {
    Sql database = withSales(kind);
    String bands = ", \"forecast-lo-80\" FLOAT8, \"forecast-hi-80\" FLOAT8, cutoff DATE";
    database.run(
        "CREATE TABLE whole (unique_id TEXT, ds DATE, forecast INTEGER" + bands + ")",
        "CREATE TABLE wider (unique_id TEXT, ds DATE, forecast FLOAT8, owner TEXT" + bands + ")",
        "CREATE TABLE numbered (unique_id INTEGER, ds DATE, forecast FLOAT8, loaded TIMESTAMP DEFAULT CURRENT_TIMESTAMP"
            + bands
            + ")");
    Object[] source = {database.url(), "--table", "sales", "--save-model", folder.resolve("model")};
    toTable(database, "sales", source)
        .failedWith(2, "\"sales\" has another shape", "no column \"forecast\"");
    toTable(database, "whole", source).failedWith(2, "column \"forecast\" is of the type");
    toTable(database, "wider", source).failedWith(2, "\"owner\" would stay empty");
    toTable(database, "numbered", source)
        .failedWith(2, "holds whole numbers, and cannot take \"s0\"");
    assertThat(folder.resolve("model")).doesNotExist();
    toTable(
            database,
            "numbered",
            database.url(),
            "--query",
            "SELECT 12 AS unique_id, ds, y FROM sales WHERE unique_id = 's0'")
        .succeeded();
    assertThat(database.rows("SELECT min(unique_id), count(loaded) FROM numbered"))
        .containsExactly("12,4");
    assertThat(database.rows("SELECT count(*) FROM sales")).containsExactly("252");
  }

  @ParameterizedTest
  @EnumSource
  void aFailureAfterTheDeleteLeavesTheEarlierRows(Kind kind) throws Exception {
    Sql database = withSales(kind);
    database.run(
        "CREATE TABLE plan (unique_id TEXT, ds DATE CHECK (ds < '2017-06-01'), forecast FLOAT8, \"forecast-lo-80\" FLOAT8, \"forecast-hi-80\" FLOAT8, cutoff DATE)");
    toTable(database, "plan", database.url(), "--table", "sales").succeeded();
    List<String> earlier = database.rows(TOTALS);
    toTable(database, "plan", database.url(), "--table", "sales", "--horizon", 9)
        .failedWith(2, "\"plan\" could not be written");
    assertThat(database.rows(TOTALS)).isEqualTo(earlier);
  }

  @ParameterizedTest
  @EnumSource
  void aBadSourceWritesNothing(Kind kind) throws Exception {
    Sql database = withSales(kind);
    toTable(database, "plan", database.url(), "--query", "SELECT * FROM sales WHERE y < -1")
        .failedWith(2, "has no rows");
    toTable(database, "plan", database.url(), "--table", "sails")
        .failedWith(2, "sails", "Check the table's name");
    toTable(database, "plan", database.url(), "--query", "DELETE FROM sales RETURNING 1 +")
        .failedWith(2, "Check the query");
    toTable(database, "plan", database.url()).failedWith(2, "--query SQL or --table NAME");
    forecast(database.url(), "--table", "sales", "--output", database.url())
        .failedWith(2, "--output-table");
    forecast(database.url(), "--query", "DELETE FROM sales RETURNING *");
    assertThat(database.rows("SELECT count(*) FROM sales")).containsExactly("252");
    assertThatThrownBy(() -> database.rows("SELECT * FROM plan")).isInstanceOf(SQLException.class);
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB"})
  void noPasswordIsShownOrKept(Kind kind) throws Exception {
    Sql database = withSales(kind);
    Calls.forecast(
            Map.of("SWARMCAST_SOURCE_PASSWORD", "s3cret"), database.url(), "--table", "sales")
        .failedWith(2, "the password", "SWARMCAST_SOURCE_PASSWORD");
    for (String url :
        List.of(
            database.url() + "&password=s3cret",
            database.url().replace("//", "//me:s3cret@"),
            database.url().replace("?", "/x/y?") + "&password=s3cret",
            database.url().replaceFirst(":\\d+", ":port") + "&password=s3cret",
            "jdbc:sqlserver://127.0.0.1;password={s3cret}",
            "jdbc:oracle:thin:me/s3cret@127.0.0.1")) {
      try (Background run =
          Calls.apart(Map.of("SWARMCAST_LOG", "info"), "inspect", url, "--table", "sales")) {
        assertThat(run.exitStatus()).isNotZero();
        assertThat(run.log()).contains("swarmcast: jdbc:").doesNotContain("s3cret");
      }
    }
    String inAddress =
        database.url()
            + "&password="
            + (kind == Kind.POSTGRESQL
                ? URLEncoder.encode(Postgres.PASSWORD, UTF_8)
                : Postgres.PASSWORD);
    Cli run =
        Calls.forecast(
            Map.of(),
            inAddress,
            "--table",
            "sales",
            "--save-model",
            folder.resolve("model"),
            "--report",
            folder.resolve("page.html"));
    assertThat(run.succeeded()).isEqualTo(Calls.EXPECTED);
    assertThat(
            run.err()
                + Files.readString(folder.resolve("model"))
                + Files.readString(folder.resolve("page.html")))
        .doesNotContain("password");
  }

  @Test
  void aDriverIsNamedUntilItsJarIsAdded() throws Exception {
    Sql database = withSales(Kind.MARIADB);
    Map<Boolean, List<String>> jars =
        Stream.of(Subprocess.CLASS_PATH.split(File.pathSeparator, -1))
            .collect(Collectors.partitioningBy(jar -> jar.contains("mariadb-java-client")));
    ProcessBuilder command =
        new ProcessBuilder(
            Subprocess.JAVA,
            "-cp",
            String.join(File.pathSeparator, jars.get(false)),
            "io.swarmcast.cli.Main",
            "inspect",
            database.url(),
            "--table",
            "sales",
            "--dump");
    command.environment().putAll(PASSWORD);
    Subprocess without = Subprocess.run(command);
    assertThat(without.status()).isEqualTo(2);
    assertThat(without.err()).contains("mariadb-java-client.jar", "SWARMCAST_DRIVERS");
    command.environment().put("SWARMCAST_DRIVERS", jars.get(true).get(0));
    assertThat(Subprocess.run(command).out()).isEqualTo(Calls.CSV);
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB"})
  void aLostConnectionIsToldAndChangesNothing(Kind kind) throws Exception {
    Sql database = withSales(kind);
    Cli.in(
            PASSWORD,
            Calls.large(folder, 3, 1, "--output", database.url(), "--output-table", "plan"))
        .succeeded();
    List<String> earlier = database.rows(TOTALS);
    try (Relay relay = new Relay(portOf(database))) {
      relay.after(1_000_000, () -> false);
      forecast(through(relay, database), "--query", "SELECT a.* FROM sales a, plan b")
          .failedWith(1, "broke off");
      relay.after(1_000_000, () -> false);
      Cli.in(
              PASSWORD,
              Calls.large(
                  folder, 100, 2, "--output", through(relay, database), "--output-table", "plan"))
          .failedWith(1, "broke off");
      forecast(through(relay, database), "--table", "sales").failedWith(1, "cannot be reached");
    }
    assertThat(database.rows(TOTALS)).isEqualTo(earlier);
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB"})
  void twoRunsAtOnceLeaveNoDoubles(Kind kind) throws Exception {
    Sql database = empty(kind);
    Object[] call =
        Calls.large(folder, 30, 1, "--output", database.url(), "--output-table", "plan");
    // The first two both find no table, and the next two no rows.
    for (int round = 0; round < 2; round++) {
      CompletableFuture<Cli> other = CompletableFuture.supplyAsync(() -> Cli.in(PASSWORD, call));
      assertThat(List.of(Cli.in(PASSWORD, call).status(), other.join().status()))
          .contains(0)
          .isSubsetOf(0, 1);
      assertThat(database.rows("SELECT count(*) FROM plan")).containsExactly("30000");
      database.run("DELETE FROM plan");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aKilledWriterLeavesTheEarlierRows(Kind kind) throws Exception {
    Sql database = empty(kind);
    Cli.in(
            PASSWORD,
            Calls.large(folder, 3, 1, "--output", database.url(), "--output-table", "plan"))
        .succeeded();
    List<String> earlier = database.rows(TOTALS);
    boolean onServer = database.url().contains("//");
    try (Relay relay = new Relay(onServer ? portOf(database) : Await.freePort());
        Background writer =
            Calls.apart(
                PASSWORD,
                Calls.large(
                    folder,
                    400,
                    2,
                    "--output",
                    onServer ? through(relay, database) : database.url(),
                    "--output-table",
                    "plan"))) {
      AtomicBoolean sent = new AtomicBoolean();
      relay.after(
          1_000_000,
          () -> {
            sent.set(true);
            return true;
          });
      // jstack's signal would end a JVM that has only just started.
      Thread.sleep(onServer ? 0 : 1_000);
      Await.until(() -> !writer.isAlive() || (onServer ? sent.get() : isInserting(writer)));
      assertThat(writer.isAlive()).as(writer.log()).isTrue();
    }
    assertThat(database.rows(TOTALS)).isEqualTo(earlier);
  }

  /** A database in a file shows nobody its open transaction, so the process is asked. */
  private static boolean isInserting(Background writer) throws IOException, InterruptedException {
    String jstack = Path.of(Subprocess.JAVA).resolveSibling("jstack").toString();
    return Subprocess.run(new ProcessBuilder(jstack, Long.toString(writer.pid())))
        .out()
        .contains("TableWriter.insert");
  }

  @ParameterizedTest
  @EnumSource(names = {"SQLITE", "DUCKDB"})
  void aDatabasesFileIsNeitherOverwrittenNorMadeByMistake(Kind kind) throws Exception {
    Sql database = withSales(kind);
    String file = database.url().split(":", 3)[2];
    forecast(database.url(), "--table", "sales", "--output", file)
        .failedWith(2, "this is the input");
    toTable(
            database,
            "plan",
            Files.writeString(folder.resolve("sales.csv"), Calls.CSV),
            "--report",
            file)
        .failedWith(2, "the database of --output");
    forecast(database.url() + "x", "--table", "sales").failedWith(2, "no such database file");
    assertThat(Path.of(file + "x")).doesNotExist();
    assertThat(database.rows("SELECT count(*) FROM sales")).containsExactly("252");
  }

  @Test
  void sqliteNumbersItsRowsAndKnowsACutoffInAnyZone() throws Exception {
    Sql database = empty(Kind.SQLITE);
    database.run(
        "CREATE TABLE plan (id INTEGER PRIMARY KEY, unique_id TEXT, ds TEXT, forecast REAL, \"forecast-lo-80\" REAL, \"forecast-hi-80\" REAL, cutoff TEXT)");
    Path file =
        Files.writeString(
            folder.resolve("load.csv"),
            "ds,y\n2024-01-01T10:00+01:00,1\n2024-01-01T11:00+01:00,2\n");
    toTable(database, "plan", file).succeeded();
    toTable(database, "plan", file, "--set", "input.time-zone=Asia/Tokyo").succeeded();
    assertThat(database.rows("SELECT cutoff, count(id) FROM plan GROUP BY cutoff"))
        .containsExactly("2024-01-01T10:00:00Z,4");
  }
}
