package io.swarmcast.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.swarmcast.Shops;
import io.swarmcast.Subprocess;
import io.swarmcast.core.Settings;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.EvaluateRequest;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.report.BacktestForecasts;
import io.swarmcast.report.ForecastTables;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Measure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The jar is submitted to a real Spark, whose two executors have JVMs of their own. */
@Timeout(600)
class SparkTest {
  private static final Path JAR = Path.of("target/swarmcast-spark.jar").toAbsolutePath();
  @TempDir static Path folder;
  private static Settings settings;
  private static List<Series> series;

  @BeforeAll
  static void submit() throws Exception {
    String home = System.getenv("SPARK_HOME");
    if (!"true".equals(System.getenv("CI"))) {
      assumeTrue(home != null, "skipped, since SPARK_HOME names no Spark 4");
    }
    String csv = Shops.csv(0, Shops.DAYS + Shops.HORIZON);
    String rows = csv.substring(csv.indexOf('\n') + 1);
    String withoutFuture =
        Shops.csv(0, Shops.DAYS)
            .lines()
            .filter(line -> line.startsWith("shop0"))
            .map(line -> line.replace("shop0", "short") + "\n")
            .collect(Collectors.joining());
    Path sales =
        Files.writeString(
            folder.resolve("sales.csv"),
            csv + rows.replace("shop", "kiosk") + rows.replace("shop", "stall") + withoutFuture);
    Files.write(
        folder.resolve("settings"), Shops.QUICK.entrySet().stream().map(Object::toString).toList());
    settings =
        Shops.quick()
            .with("input.known", "promo")
            .with("level", 80)
            .with("quantiles", "0.1,0.9")
            .with("holidays", "DE");
    series = new SeriesReader(settings).read(sales).series();
    Path program = folder.resolve("program.jar");
    Path classes =
        Path.of(Driver.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    assertThat(
            ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "-cf",
                    program.toString(),
                    "-C",
                    classes.toString(),
                    "."))
        .isZero();
    ProcessBuilder submit =
        new ProcessBuilder(
                home + "/bin/spark-submit",
                "--master",
                "local-cluster[2,1,1024]",
                "--jars",
                JAR.toString(),
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.driver.host=127.0.0.1",
                "--conf",
                "spark.driver.bindAddress=127.0.0.1",
                "--conf",
                "spark.sql.shuffle.partitions=4",
                "--conf",
                "spark.log.level=WARN",
                "--conf",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "--conf",
                "spark.cores.max=2",
                "--class",
                Driver.class.getName(),
                program.toString(),
                folder.toString())
            .directory(folder.toFile());
    submit
        .environment()
        .putAll(
            Map.of(
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_SCALA_VERSION",
                "2.13",
                "JAVA_HOME",
                System.getProperty("java.home")));
    Subprocess run = Subprocess.run(submit);
    assertThat(run.status()).as(run.err()).isZero();
  }

  private static List<String> lines(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name));
  }

  /** A double's text gives back its bits. */
  private static List<String> rowsOf(OutputTable table) throws IOException {
    List<String> rows = new ArrayList<>();
    table.forEachRow(
        row ->
            rows.add(
                row.cells().stream()
                    .map(cell -> cell.equals(Double.NaN) ? "null" : cell.toString())
                    .collect(Collectors.joining(","))));
    return rows;
  }

  @Test
  void aForecastWithCovariatesAndQuantilesHasTheBitsOfOneThread() throws IOException {
    ForecastResult expected = ForecastRequest.of(series, 14).withSettings(settings).run();
    assertThat(lines("forecast"))
        .hasSize(6 * 14)
        .containsExactlyInAnyOrderElementsOf(rowsOf(ForecastTables.forecasts(expected)));
    assertThat(lines("failures")).containsExactly("short," + expected.failures().get(0).reason());
  }

  @Test
  void soHasABacktest() throws IOException {
    Evaluation expected =
        EvaluateRequest.of(series, 14, List.of("theta", "structural"))
            .withSettings(settings)
            .withWindows(2)
            .run();
    assertThat(lines("backtest"))
        .hasSize(7 * 2 * 14)
        .containsExactlyInAnyOrderElementsOf(rowsOf(BacktestForecasts.table(expected)));
    assertThat(Double.parseDouble(lines("scores").get(1).split(",", -1)[1]))
        .isCloseTo(expected.mean("structural", Measure.SMAPE), within(1e-9));
  }

  @Test
  void whatMustBeMendedIsRefusedOnTheDriver() throws IOException {
    assertThat(lines("refusals"))
        .satisfiesExactly(
            twice -> assertThat(twice).contains("twice", "--duplicates"),
            hierarchy -> assertThat(hierarchy).contains("hierarchy cannot be used on Spark"),
            column -> assertThat(column).contains("no column \"ds\"", "time-column"));
  }

  @Test
  void theExecutorsAreOtherProcessesAndTheJarHasNoAkka() throws IOException {
    assertThat(lines("processes")).isNotEmpty().containsOnly("executor");
    try (ZipFile jar = new ZipFile(JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .noneMatch(name -> name.startsWith("akka/") || name.startsWith("org/apache/spark/"));
    }
  }
}
