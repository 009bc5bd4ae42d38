package io.swarmcast.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Content;
import io.swarmcast.core.WholeFile;
import io.swarmcast.io.write.OutputTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that a job gives to people and programs. Apart from the summary, each file is put together
 * when it is written, and there are none if no series has a result.
 *
 * @param tables by the names that they have as CSV files
 * @param documents the other files, by name
 * @param series the JSON of each series that has a result, if that file was wanted
 * @param parts the files that nodes have written the forecasts to, which wait to be committed
 * @param binaries the files that are neither tables nor text
 */
public record JobOutput(
    JobSummary summary,
    Map<String, OutputTable> tables,
    Map<String, Content> documents,
    List<ObjectNode> series,
    List<String> parts,
    Map<String, WholeFile.Bytes> binaries) {
  public JobOutput(
      JobSummary summary,
      Map<String, OutputTable> tables,
      Map<String, Content> documents,
      List<ObjectNode> series,
      List<String> parts) {
    this(summary, new HashMap<>(tables), documents, series, parts, new HashMap<>());
  }

  public static final String FORECAST = "forecast.csv";
  public static final String BACKTEST = "forecasts.csv";
  public static final String EXPLANATION = "explain.csv";
  public static final String PATHS = "paths.csv";
  public static final String WORKBOOK = "workbook.xlsx";
  public static final String SCORES = "summary.csv";
  public static final String REPORT = "report.html";
  public static final String MODEL = "model.json";
  public static final String JSON = "result.json";
  public static final String CONFIG = "best.conf";
  public static final String TRIALS = "trials.csv";
  static final String TIMINGS = "timings.csv";
  static final String BY_STEP = "by-step.csv";
  static final String BY_SERIES = "by-series.csv";
  static final String BY_LEVEL = "by-level.csv";
  static final String TESTS = "tests.csv";
  static final String SEARCH = "search.csv";

  static JobOutput without(JobSummary summary) {
    return new JobOutput(summary, Map.of(), Map.of(), List.of(), List.of());
  }

  public OutputTable table(String name) {
    return requireNonNull(tables.get(name), name);
  }

  /** The names of a backtest's tables, which are known before it runs. */
  public static List<String> backtestTables(boolean ofHierarchy) {
    return Stream.of(BACKTEST, SCORES, TIMINGS, BY_STEP, BY_SERIES, TESTS, SEARCH, BY_LEVEL)
        .filter(name -> ofHierarchy || !name.equals(BY_LEVEL))
        .toList();
  }
}
