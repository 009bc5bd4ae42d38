package io.swarmcast;

import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.io.location.ConnectionException;
import io.swarmcast.io.location.Destination;
import io.swarmcast.io.location.Location;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.report.BacktestForecasts;
import io.swarmcast.report.MainTable;
import java.io.IOException;

/**
 * Writes forecasts as the command's {@code --output} does, whole or not at all.
 *
 * <pre>{@code
 * ResultWriter.write(result, Location.of("s3://bucket/forecasts/"));
 * ResultWriter.write(result, Location.of("jdbc:postgresql://db/shop?user=plan").withTable("forecasts"));
 * }</pre>
 *
 * <p>A file gets the format of its ending, and a folder Parquet and {@code _SUCCESS}. A database's
 * table gets the column {@code cutoff} too, and the rows replace those with the same id and cutoff.
 * The methods throw a {@link RefusedException} for a destination that must be mended, and a {@link
 * ConnectionException} for one that is away.
 */
@PublicApi
public final class ResultWriter {
  private ResultWriter() {}

  public static void write(ForecastResult result, Location destination) throws IOException {
    requireSeries(result.forecasts().size(), destination);
    Destination.write(destination, MainTable.of(result, destination));
  }

  /** Writes every forecast of a backtest, beside the value that came true. */
  public static void write(Evaluation backtest, Location destination) throws IOException {
    requireSeries(backtest.comparison().series(), destination);
    Destination.write(destination, BacktestForecasts.table(backtest));
  }

  private static void requireSeries(int count, Location destination) {
    if (count == 0) {
      throw RefusedException.of(
          "%s: no series has a result, so nothing is written. See the result's failures().",
          destination);
    }
  }
}
