package io.swarmcast.report;

import io.swarmcast.backtest.Comparison;
import io.swarmcast.core.Text;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.interval.Outputs;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    Iterable<SeriesPlots.Plot> series,
    Iterable<List<String>> axes) {
  static ReportData of(MergedForecast job, JobSummary summary) {
    MergedForecast.About about = job.about;
    Map<SeriesPlots.Axis, Integer> axes = new LinkedHashMap<>();
    return new ReportData(
        "Forecast of " + about.reading().reading().shortName(),
        Text.format(
            "%s, %s ahead",
            Text.count(summary.succeeded(), "series"), Text.count(about.horizon(), "step")),
        notes(summary, about.outputs(), ", and the largest of those that need a look"),
        about.horizon(),
        List.of(about.method()),
        chains(about.hierarchy()),
        ForecastOverview.of(job),
        null,
        () -> job.plots().map(drawn -> drawn.numbered(axes)).iterator(),
        labelsOf(axes));
  }

  static ReportData of(MergedBacktest job, JobSummary summary) {
    Comparison comparison = job.comparison;
    Map<SeriesPlots.Axis, Integer> axes = new LinkedHashMap<>();
    String subtitle =
        Text.format(
            "%s, %s ahead, %s, %s",
            Text.count(comparison.series(), "series"),
            Text.count(comparison.horizon(), "step"),
            Text.count(job.notes.origins(), "origin"),
            Text.count(job.notes.repeats(), "repeat"));
    return new ReportData(
        "Backtest of " + job.about.reading().reading().shortName(),
        subtitle,
        notes(summary, comparison.outputs(), ""),
        comparison.horizon(),
        comparison.names(),
        chains(job.about.hierarchy()),
        null,
        BacktestTables.of(job.board(), job.notes.origins()),
        () -> job.plots().map(drawn -> drawn.numbered(axes)).iterator(),
        labelsOf(axes));
  }

  private static Iterable<List<String>> labelsOf(Map<SeriesPlots.Axis, Integer> axes) {
    return () -> axes.keySet().stream().map(SeriesPlots.Axis::labels).iterator();
  }

  private static List<String> notes(JobSummary summary, Outputs outputs, String alsoPlotted) {
    List<String> notes = new ArrayList<>(summary.reading());
    notes.addAll(summary.notes());
    if (summary.succeeded() + summary.errors().size() > Encoding.MAX_PLOTS) {
      notes.add(
          Text.format(
              "This page plots the first %,d series%s. The files hold them all.",
              Encoding.MAX_PLOTS, alsoPlotted));
    }
    notes.addAll(ForecastSummary.failures(summary.errors()));
    if (outputs.cumulative() || outputs.periods() != null) {
      notes.add(
          "The plot of each series shows single steps; the files hold the "
              + (outputs.cumulative() ? "running totals." : "totals."));
    }
    return notes;
  }

  private static List<List<String>> chains(Optional<Hierarchy> hierarchy) {
    return hierarchy.map(found -> found.spec().chains()).orElse(List.of());
  }
}
