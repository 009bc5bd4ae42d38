package io.swarmcast.report;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Content;
import io.swarmcast.io.read.Reading;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.JobSpec;
import io.swarmcast.task.Workflow;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All that a job gives to people and programs. It has no files if no series has a result. */
public record JobOutput(JobSummary summary, Map<String, Content> files) {
  public static final String FORECAST = "forecast.csv";
  public static final String REPORT = "report.html";
  public static final String EXPLANATION = "explain.csv";
  public static final String MODEL = "model.json";
  public static final String JSON = "result.json";

  /** The job as stages that end in its output. */
  public static Workflow<JobOutput> workflow(JobSpec spec, Reading reading) {
    return spec.kind() == JobSpec.Kind.FORECAST
        ? spec.forecast(reading.series()).workflow().map(result -> of(result, reading))
        : spec.evaluate(reading.series()).workflow().map(evaluation -> of(evaluation, reading));
  }

  public static JobOutput of(ForecastResult result, Reading reading) {
    List<String> account = new ReadingSummary(reading).brief();
    Map<String, Content> files = new LinkedHashMap<>();
    List<String> choices = new ForecastSummary(result).choices();
    if (!result.forecasts().isEmpty()) {
      files.put(FORECAST, new ForecastCsv(result));
      files.put(REPORT, HtmlReport.of(result, reading.shortName(), account, choices));
      files.put(JSON, ResultJson.of(result));
      if (result.forecasts().get(0).isExplained()) {
        files.put(EXPLANATION, new ExplanationCsv(result));
      }
      result.model().ifPresent(model -> files.put(MODEL, model::writeTo));
    }
    return new JobOutput(
        new JobSummary(
            result.forecasts().size(),
            result.failures(),
            result.wasCutShort(),
            account,
            choices,
            List.of()),
        files);
  }

  public static JobOutput of(Evaluation evaluation, Reading reading) {
    List<String> account = new ReadingSummary(reading).brief();
    int tested = evaluation.comparison().series().size();
    if (tested == 0) {
      return new JobOutput(
          new JobSummary(0, evaluation.failures(), false, account, List.of(), List.of()), Map.of());
    }
    Map<String, Content> files = new LinkedHashMap<>();
    EvaluationFiles.NAMES.forEach(
        name -> files.put(name, new EvaluationFiles(evaluation).content(name)));
    if (evaluation.hierarchy().isPresent()) {
      files.put(
          EvaluationFiles.BY_LEVEL,
          new EvaluationFiles(evaluation).content(EvaluationFiles.BY_LEVEL));
    }
    files.put(REPORT, HtmlReport.of(evaluation, reading.shortName(), account));
    files.put(JSON, ResultJson.of(evaluation));
    Leaderboard board = new Leaderboard(evaluation);
    return new JobOutput(
        new JobSummary(
            tested,
            evaluation.failures(),
            evaluation.wasCutShort(),
            account,
            board.notes(),
            board.lines()),
        files);
  }

  public Content file(String name) {
    return requireNonNull(files.get(name), name);
  }
}
