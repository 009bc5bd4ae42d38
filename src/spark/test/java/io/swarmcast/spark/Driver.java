package io.swarmcast.spark;

import io.swarmcast.core.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A user's program. It runs some jobs on the CSV file in a folder, and writes their rows there as
 * text.
 */
public final class Driver {
  static final Map<String, Object> OPTIONS =
      new TreeMap<>(
          Map.of(
              "known", "promo", "level", "80", "quantiles", List.of(0.1, 0.9), "holidays", "DE"));

  private Driver() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    SparkSession spark = SparkSession.builder().getOrCreate();
    Dataset<Row> sales =
        spark
            .read()
            .option("header", true)
            .schema("unique_id STRING, ds DATE, y DOUBLE, promo STRING")
            .csv(folder.resolve("sales.csv").toString());
    Map<String, Object> options = new TreeMap<>(OPTIONS);
    Files.readAllLines(folder.resolve("settings"))
        .forEach(line -> options.put(line.split("=", 2)[0], line.split("=", 2)[1]));
    SwarmcastSpark.Result forecast = SwarmcastSpark.run(sales, 14, options);
    write(forecast.forecasts(), folder.resolve("forecast"));
    write(forecast.failures(), folder.resolve("failures"));
    options.putAll(Map.of("methods", "theta,structural", "windows", 2, "engine.partition-size", 1));
    SwarmcastSpark.Result backtest = SwarmcastSpark.evaluate(sales, 14, options);
    write(backtest.forecasts(), folder.resolve("backtest"));
    write(backtest.scores(), folder.resolve("scores"));
    Files.write(
        folder.resolve("refusals"),
        List.of(
            refusal(
                () -> SwarmcastSpark.forecast(sales.union(sales), 3, Map.of("method", "naive"))),
            refusal(() -> SwarmcastSpark.forecast(sales, 3, Map.of("hierarchy", "unique_id"))),
            refusal(() -> SwarmcastSpark.forecast(sales.drop("ds"), 3, Map.of()))));
    Files.write(
        folder.resolve("processes"),
        sales
            .repartition(8)
            .javaRDD()
            .map(row -> ProcessHandle.current().pid())
            .distinct()
            .collect()
            .stream()
            .map(pid -> pid == ProcessHandle.current().pid() ? "driver" : "executor")
            .toList());
    spark.stop();
  }

  private static String refusal(Runnable job) {
    try {
      job.run();
      return "none";
    } catch (RefusedException e) {
      return e.getMessage();
    }
  }

  private static void write(Dataset<Row> rows, Path file) throws IOException {
    Files.write(file, rows.collectAsList().stream().map(row -> row.mkString(",")).toList());
  }
}
