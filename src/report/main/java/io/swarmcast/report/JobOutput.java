package io.swarmcast.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Content;
import io.swarmcast.core.LazyList;
import io.swarmcast.io.read.Reading;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.task.Workflow;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * All that a job gives to people and programs. Apart from the summary, each part is made when it is
 * written, and there are none if no series has a result.
 *
 * @param tables by the names that they have as CSV files
 * @param documents the other files, by name
 * @param series the JSON of each series that has a result
 */
public record JobOutput(
    JobSummary summary,
    Map<String, OutputTable> tables,
    Map<String, Content> documents,
    List<ObjectNode> series) {
  public static final String FORECAST = "forecast.csv";
  public static final String BACKTEST = "forecasts.csv";
  public static final String EXPLANATION = "explain.csv";
  public static final String SCORES = "summary.csv";
  public static final String REPORT = "report.html";
  public static final String MODEL = "model.json";
  public static final String JSON = "result.json";

  /** The job as stages that end in its output. */
  public static Workflow<JobOutput> workflow(JobSpec spec, Reading reading) {
    return spec.kind() != JobSpec.Kind.EVALUATE
        ? spec.forecast(reading.series()).workflow().map(result -> of(result, reading))
        : spec.evaluate(reading.series()).workflow().map(evaluation -> of(evaluation, reading));
  }

  public static JobOutput of(ForecastResult result, Reading reading) {
    List<Forecast> forecasts = result.forecasts();
    JobSummary summary =
        new JobSummary(
            forecasts.size(),
            result.failures(),
            result.wasCutShort(),
            new ReadingSummary(reading).brief(),
            new ForecastSummary(result).choices(),
            List.of(),
            reading.facts());
    if (forecasts.isEmpty()) {
      return new JobOutput(summary, Map.of(), Map.of(), List.of());
    }
    Map<String, OutputTable> tables =
        new HashMap<>(
            Map.of(
                FORECAST, ForecastTables.forecasts(result), Cutoffs.TABLE, Cutoffs.of(forecasts)));
    if (forecasts.get(0).isExplained()) {
      tables.put(EXPLANATION, ForecastTables.explanation(result));
    }
    List<ObjectNode> series =
        LazyList.of(forecasts.size(), at -> ResultJson.series(forecasts.get(at), result.outputs()));
    Map<String, Content> documents = new HashMap<>();
    documents.put(
        REPORT, out -> HtmlReport.write(ReportData.of(result, reading.shortName(), summary), out));
    documents.put(
        JSON, out -> ResultJson.write(ResultJson.head(result), series, summary.errors(), out));
    result.model().ifPresent(model -> documents.put(MODEL, model::writeTo));
    return new JobOutput(summary, tables, documents, series);
  }

  public static JobOutput of(Evaluation evaluation, Reading reading) {
    List<String> account = new ReadingSummary(reading).brief();
    List<SeriesFailure> errors = evaluation.failures();
    int tested = evaluation.comparison().series().size();
    if (tested == 0) {
      JobSummary summary =
          new JobSummary(0, errors, false, account, List.of(), List.of(), reading.facts());
      return new JobOutput(summary, Map.of(), Map.of(), List.of());
    }
    List<String> notes = new BacktestNotes(evaluation, evaluation.comparison()).lines();
    List<String> board = new Leaderboard(evaluation).lines();
    JobSummary summary =
        new JobSummary(
            tested, errors, evaluation.wasCutShort(), account, notes, board, reading.facts());
    List<ObjectNode> series = LazyList.of(tested, at -> ResultJson.series(evaluation, at));
    Map<String, Content> documents = new HashMap<>();
    documents.put(
        REPORT,
        out -> HtmlReport.write(ReportData.of(evaluation, reading.shortName(), summary), out));
    documents.put(JSON, out -> ResultJson.write(ResultJson.head(evaluation), series, errors, out));
    Map<String, OutputTable> tables = new HashMap<>();
    backtestTables(evaluation.hierarchy().isPresent())
        .forEach((name, table) -> tables.put(name, table.apply(evaluation)));
    return new JobOutput(summary, tables, documents, series);
  }

  public OutputTable table(String name) {
    return requireNonNull(tables.get(name), name);
  }

  /** The names of a backtest's tables, which are known before it runs, and how each is made. */
  public static Map<String, Function<Evaluation, OutputTable>> backtestTables(boolean ofHierarchy) {
    Map<String, Function<Evaluation, OutputTable>> tables = new LinkedHashMap<>();
    tables.put(BACKTEST, BacktestForecasts::table);
    tables.put(SCORES, evaluation -> new ScoreTables(evaluation).summary());
    tables.put("timings.csv", evaluation -> new ScoreTables(evaluation).timings());
    tables.put("by-step.csv", evaluation -> new ScoreTables(evaluation).byStep());
    tables.put("by-series.csv", evaluation -> new ScoreTables(evaluation).bySeries());
    tables.put("tests.csv", evaluation -> new ScoreTables(evaluation).tests());
    tables.put("search.csv", SearchTable::of);
    if (ofHierarchy) {
      tables.put("by-level.csv", evaluation -> new ScoreTables(evaluation).byLevel());
    }
    return tables;
  }
}
