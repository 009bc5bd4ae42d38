package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.cli.Cli;
import io.swarmcast.io.read.Reading;
import io.swarmcast.io.write.ColumnType;
import io.swarmcast.io.write.CsvOutput;
import io.swarmcast.io.write.SeriesCsv;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.report.ForecastTables;
import io.swarmcast.report.JobOutput;
import io.swarmcast.report.OutputWork;
import io.swarmcast.report.ReadingSummary;
import io.swarmcast.report.Wanted;
import io.swarmcast.series.Series;
import io.swarmcast.service.jobs.Json;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Jobs for the tests of the service and the cluster, and the bytes that the command gives for them.
 */
public final class Jobs {
  private Jobs() {}

  public static List<Series> series(int count, int length, long seed) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                Series.of(
                    "s" + i,
                    LocalDate.of(2010, 1, 1),
                    "monthly",
                    Samples.seasonal(length, 12, 1_000 * seed + i)))
        .toList();
  }

  public static String csv(int count, long seed) {
    return new SeriesCsv(series(count, 84, seed)).asString();
  }

  /** For jobs whose series came from no file. */
  private static final OutputWork OUTPUT =
      new OutputWork(
          new ReadingSummary(new Reading("s", series(1, 2, 1), Map.of(), List.of(), List.of(), 0)),
          Wanted.ALL,
          ColumnType.TEXT);

  public static JobOutput output(ForecastResult result) {
    return OUTPUT.of(result);
  }

  public static JobOutput output(Evaluation evaluation) {
    return OUTPUT.of(evaluation);
  }

  public static String report(JobOutput output) {
    return output.documents().get(JobOutput.REPORT).asString();
  }

  public static String csvOf(ForecastResult result) {
    return CsvOutput.text(ForecastTables.forecasts(result)).asString();
  }

  /** What {@code swarmcast forecast} prints. */
  public static String forecast(String csv, Object... flags) {
    Cli run =
        Cli.withInput(
            csv, false, Stream.concat(Stream.of("forecast", "-"), Stream.of(flags)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }

  /** The JSON of a small job. */
  public static String json(String method, String... ids) {
    ObjectNode job = Json.object().put("horizon", 3).put("method", method);
    ArrayNode series = job.putArray("series");
    for (String id : ids) {
      series
          .addObject()
          .put("id", id)
          .put("start", "2020-01-01")
          .put("frequency", "monthly")
          .putPOJO("values", Samples.seasonal(40, 12, id.length()));
    }
    return Json.text(job);
  }

  /** The query of a job that runs until it is cancelled. */
  public static final String ENDLESS =
      "?horizon=6&method=direct:fnn-backprop&set=backprop.epochs=100000&set=backprop.goal=0&set=validation.folds=20&set=backprop.hidden-units=60";
}
