package io.swarmcast.report;

import io.swarmcast.backtest.Comparison;
import io.swarmcast.core.LazyList;
import io.swarmcast.core.Text;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.interval.Outputs;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.ForecastResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The data of the HTML report, which report.js draws. Its JSON has the names of these fields.
 *
 * @param chains the keys of the hierarchy, if there is one
 * @param overview for a forecast, and {@code scores} for a backtest
 * @param axes lists of times, which series on the same calendar share; they are known once the
 *     series have been written
 */
record ReportData(
    String title,
    String subtitle,
    List<String> notes,
    int horizon,
    List<String> methods,
    List<List<String>> chains,
    @Nullable ForecastOverview overview,
    @Nullable BacktestTables scores,
    List<SeriesPlots.Plot> series,
    Iterable<List<String>> axes) {
  /** A browser would stall on many more. */
  private static final int MAX_PLOTS = 10_000;

  static ReportData of(ForecastResult result, String source, JobSummary summary) {
    int horizon = result.forecasts().get(0).values().length;
    SeriesPlots plots = new SeriesPlots(horizon, result.outputs());
    ForecastOverview overview = ForecastOverview.of(result);
    List<Integer> shown =
        Stream.concat(
                IntStream.range(0, Math.min(MAX_PLOTS, result.forecasts().size())).boxed(),
                overview.flagged().stream().map(ForecastOverview.Flagged::index))
            .distinct()
            .toList();

    return new ReportData(
        "Forecast of " + source,
        Text.format(
            "%s, %s ahead", Text.count(summary.succeeded(), "series"), Text.count(horizon, "step")),
        notes(summary, result.outputs(), shown.size() < result.forecasts().size()),
        horizon,
        List.of(result.method()),
        chains(result.hierarchy()),
        overview,
        null,
        LazyList.of(shown.size(), index -> plots.of(result.forecasts().get(shown.get(index)))),
        plots.axes());
  }

  static ReportData of(Evaluation evaluation, String source, JobSummary summary) {
    Comparison comparison = evaluation.comparison();
    int horizon = comparison.horizon();
    SeriesPlots plots = new SeriesPlots(horizon, comparison.outputs());

    int origins =
        comparison.series().stream()
            .mapToInt(
                one -> one.windows().stream().mapToInt(window -> window.origins().length).sum())
            .max()
            .orElse(0);
    String subtitle =
        Text.format(
            "%s, %s ahead, %s, %s",
            Text.count(comparison.series().size(), "series"),
            Text.count(horizon, "step"),
            Text.count(origins, "origin"),
            Text.count(comparison.series().get(0).latest().result().runs().size(), "repeat"));
    return new ReportData(
        "Backtest of " + source,
        subtitle,
        notes(summary, comparison.outputs(), false),
        horizon,
        comparison.names(),
        chains(evaluation.hierarchy()),
        null,
        BacktestTables.of(evaluation),
        LazyList.of(comparison.series().size(), index -> plots.of(comparison, index)),
        plots.axes());
  }

  private static List<String> notes(JobSummary summary, Outputs outputs, boolean omitsSeries) {
    List<String> notes = new ArrayList<>(summary.reading());
    notes.addAll(summary.notes());
    if (omitsSeries) {
      notes.add(
          Text.format(
              "This page plots the first %,d series, and the largest of those that need a look. The files hold them all.",
              MAX_PLOTS));
    }
    notes.addAll(ForecastSummary.failures(summary.errors()));
    if (outputs.cumulative()) {
      notes.add("The plot of each series shows single steps; the files hold the running totals.");
    }
    return notes;
  }

  private static List<List<String>> chains(Optional<Hierarchy> hierarchy) {
    return hierarchy.map(found -> found.spec().chains()).orElse(List.of());
  }
}
