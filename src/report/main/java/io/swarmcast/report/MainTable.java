package io.swarmcast.report;

import io.swarmcast.io.location.Location;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.ForecastResult;
import java.io.IOException;

/**
 * The one table of a job that goes to a destination: its forecasts, or all those of its backtest.
 */
public final class MainTable {
  /** A job's tables by name, here or on a service. */
  public interface Tables {
    OutputTable named(String name) throws IOException;
  }

  private MainTable() {}

  /** For a database, it has the column {@code cutoff}. */
  public static OutputTable of(Tables tables, boolean ofBacktest, Location destination)
      throws IOException {
    if (ofBacktest) {
      return tables.named(JobOutput.BACKTEST);
    }
    OutputTable forecasts = tables.named(JobOutput.FORECAST);
    return destination.isDatabase()
        ? Cutoffs.appended(forecasts, tables.named(Cutoffs.TABLE))
        : forecasts;
  }

  public static OutputTable of(ForecastResult result, Location destination) throws IOException {
    return of(
        name ->
            name.equals(Cutoffs.TABLE)
                ? Cutoffs.of(result.forecasts())
                : ForecastTables.forecasts(result),
        false,
        destination);
  }
}
