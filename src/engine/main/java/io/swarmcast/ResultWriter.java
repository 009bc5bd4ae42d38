package io.swarmcast;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.WholeFile;
import io.swarmcast.io.location.ConnectionException;
import io.swarmcast.io.location.Destination;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.write.CsvOutput;
import io.swarmcast.job.AnomalyResult;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.report.BacktestForecasts;
import io.swarmcast.report.ForecastTables;
import io.swarmcast.report.JobOutput;
import io.swarmcast.report.MainTable;
import io.swarmcast.report.follow.AnomalyPage;
import io.swarmcast.report.follow.FollowTables;
import io.swarmcast.report.follow.TrackingPage;
import io.swarmcast.report.workbook.PlanWorkbook;
import io.swarmcast.track.Tracking;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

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

  /** Writes the sample paths that the request asked for, as {@code --paths} does. */
  public static void writePaths(ForecastResult result, Location file) throws IOException {
    requireFile(result, file);
    Destination.write(file, ForecastTables.paths(result.forecasts(), result.pathsByStep()));
  }

  /** Writes a workbook for people, as {@code --workbook} does. */
  public static void writeWorkbook(ForecastResult result, Location file) throws IOException {
    requireFile(result, file);
    WholeFile.Bytes workbook = PlanWorkbook.of(result)::writeTo;
    Destination.write(file, workbook);
  }

  private static void requireFile(ForecastResult result, Location file) {
    requireSeries(result.forecasts().size(), file);
    if (file.isDatabase() || file.isFolder()) {
      throw RefusedException.of("%s: paths and workbooks go to a file. Give one.", file);
    }
  }

  /** Writes every forecast of a backtest, beside the value that came true. */
  public static void write(Evaluation backtest, Location destination) throws IOException {
    requireSeries(backtest.comparison().series(), destination);
    Destination.write(destination, BacktestForecasts.table(backtest));
  }

  /** Writes the tables of {@code track} and its report into a folder or under a prefix. */
  public static void write(Tracking tracking, Location folder) throws IOException {
    write(tracking, folder, "");
  }

  /** {@code name} stands below the report's title. */
  @Internal
  public static void write(Tracking tracking, Location folder, String name) throws IOException {
    requireFolder(folder);
    Map<String, WholeFile.Bytes> files = new LinkedHashMap<>();
    FollowTables.of(tracking)
        .forEach((file, table) -> files.put(file, CsvOutput.text(table)::writeUtf8));
    files.put(JobOutput.REPORT, new TrackingPage(tracking, name)::writeUtf8);
    Destination.writeEach(folder, files);
  }

  @Internal
  public static void requireFolder(Location folder) {
    if (folder.isDatabase()) {
      throw RefusedException.of(
          "%s: tracking gives several files. Give a folder or an s3:// prefix.", folder);
    }
  }

  /** Writes the table of {@code anomalies} or, to a file whose name ends in .html, its report. */
  public static void write(AnomalyResult result, Location file) throws IOException {
    if (file.isDatabase()) {
      throw RefusedException.of("%s: anomalies go to a file. Give one.", file);
    }
    if (file.address().endsWith(".html")) {
      WholeFile.Bytes page = new AnomalyPage(result, "")::writeUtf8;
      Destination.write(file, page);
    } else {
      Destination.write(file, FollowTables.of(result.anomalies()));
    }
  }

  private static void requireSeries(int count, Location destination) {
    if (count == 0) {
      throw RefusedException.of(
          "%s: no series has a result, so nothing is written. See the result's failures().",
          destination);
    }
  }
}
