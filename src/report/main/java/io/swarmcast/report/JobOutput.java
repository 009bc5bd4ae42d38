package io.swarmcast.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Content;
import io.swarmcast.core.LazyList;
import io.swarmcast.io.read.Reading;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.JobSpec;
import io.swarmcast.task.Workflow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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
  public static final String EXPLANATION = "explain.csv";
  public static final String SCORES = "summary.csv";
  public static final String REPORT = "report.html";
  public static final String MODEL = "model.json";
  public static final String JSON = "result.json";

  /** Only the backtest of a hierarchy has it. */
  public static final String BY_LEVEL = "by-level.csv";

  /** The tables that every backtest has. */
  public static final List<String> BACKTEST_TABLES =
      List.of(
          "forecasts.csv",
          SCORES,
          "timings.csv",
          "by-step.csv",
          "by-series.csv",
          "tests.csv",
          "search.csv");

  /** The job as stages that end in its output. */
  public static Workflow<JobOutput> workflow(JobSpec spec, Reading reading) {
    return spec.kind() == JobSpec.Kind.FORECAST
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
            List.of());
    if (forecasts.isEmpty()) {
      return new JobOutput(summary, Map.of(), Map.of(), List.of());
    }
    Map<String, OutputTable> tables =
        new HashMap<>(Map.of(FORECAST, ForecastTables.forecasts(result)));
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
    int tested = evaluation.comparison().series().size();
    if (tested == 0) {
      JobSummary summary =
          new JobSummary(0, evaluation.failures(), false, account, List.of(), List.of());
      return new JobOutput(summary, Map.of(), Map.of(), List.of());
    }
    Leaderboard board = new Leaderboard(evaluation);
    JobSummary summary =
        new JobSummary(
            tested,
            evaluation.failures(),
            evaluation.wasCutShort(),
            account,
            board.notes(),
            board.lines());
    List<ObjectNode> series = LazyList.of(tested, at -> ResultJson.series(evaluation, at));
    Map<String, Content> documents = new HashMap<>();
    documents.put(
        REPORT,
        out -> HtmlReport.write(ReportData.of(evaluation, reading.shortName(), summary), out));
    documents.put(
        JSON, out -> ResultJson.write(ResultJson.head(evaluation), series, summary.errors(), out));
    return new JobOutput(summary, tablesOf(evaluation), documents, series);
  }

  private static Map<String, OutputTable> tablesOf(Evaluation evaluation) {
    ScoreTables scores = new ScoreTables(evaluation, evaluation.comparison());
    Map<String, OutputTable> tables = new HashMap<>();
    tables.put("forecasts.csv", BacktestForecasts.table(evaluation));
    tables.put(SCORES, scores.summary());
    tables.put("timings.csv", scores.timings());
    tables.put("by-step.csv", scores.byStep());
    tables.put("by-series.csv", scores.bySeries());
    tables.put("tests.csv", scores.tests());
    tables.put("search.csv", SearchTable.of(evaluation));
    evaluation.hierarchy().ifPresent(hierarchy -> tables.put(BY_LEVEL, scores.byLevel()));
    return tables;
  }
}
