package io.swarmcast.spark;

import io.swarmcast.job.JobSpec;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Forecasts the series in a Spark {@code Dataset}, with the same bits as the command gives for
 * them.
 *
 * <pre>{@code
 * Dataset<Row> ahead = SwarmcastSpark.forecast(sales, 28, Map.of("known", "price", "level", "80"));
 * }</pre>
 *
 * <p>The options are the command's flags without their dashes, and the keys of settings. Each call
 * does all its work before it returns, and throws a {@link RefusedException} for options or rows
 * that must be mended.
 */
public final class SwarmcastSpark {
  /**
   * A job's result. It rests on the executors' disks for as long as the program refers to it.
   *
   * @param forecasts the table that the command writes: its output or, of a backtest, forecasts.csv
   * @param failures {@code unique_id} and {@code reason} of each series that has no result
   * @param scores a backtest's summary.csv; without rows for a forecast
   */
  public record Result(Dataset<Row> forecasts, Dataset<Row> failures, Dataset<Row> scores) {}

  private SwarmcastSpark() {}

  /** The forecasts alone. Series that fail are named in the driver's log. */
  public static Dataset<Row> forecast(Dataset<Row> series, int horizon, Map<String, ?> options) {
    return run(series, horizon, options).forecasts();
  }

  /** The forecasts, and the series that failed. */
  public static Result run(Dataset<Row> series, int horizon, Map<String, ?> options) {
    return SparkJob.run(
        series, SparkOptions.spec(JobSpec.Kind.FORECAST, horizon, options, series.columns()));
  }

  /** A backtest of the {@code methods} among the options. */
  public static Result evaluate(Dataset<Row> series, int horizon, Map<String, ?> options) {
    return SparkJob.run(
        series, SparkOptions.spec(JobSpec.Kind.EVALUATE, horizon, options, series.columns()));
  }
}
