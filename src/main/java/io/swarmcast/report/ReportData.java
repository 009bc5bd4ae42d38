package io.swarmcast.report;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonValue;
import io.swarmcast.backtest.Comparison;
import io.swarmcast.backtest.SeriesBacktest;
import io.swarmcast.core.Text;
import io.swarmcast.interval.Interval;
import io.swarmcast.io.write.Decimals;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.method.summary.RegimeRules;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.prepare.Gaps;
import io.swarmcast.report.wording.FitWording;
import io.swarmcast.report.wording.RuleWording;
import io.swarmcast.search.Partition;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What report.js draws.
 *
 * @param axes lists of times, which series on the same calendar share
 */
record ReportData(
    String title,
    String subtitle,
    List<String> notes,
    int horizon,
    List<String> methods,
    @Nullable Scores scores,
    List<List<String>> axes,
    List<Plot> series) {
  private static final int MIN_HISTORY = 150;

  /** The tables of an evaluation. {@code byStep} is by measure, then method. */
  record Scores(
      String verdict,
      List<String> headings,
      List<List<String>> rows,
      String measure,
      Map<String, List<Numbers>> byStep,
      List<Check> tests) {}

  /** A test of all methods, or a pair that is worth showing. */
  record Check(
      String test,
      String measure,
      int step,
      String method,
      String versus,
      @Nullable Double p,
      boolean significant,
      String note) {}

  /** One series. The forecasts start at the position {@code origin} of {@code values}. */
  record Plot(String id, int axis, Numbers values, int origin, List<Line> lines) {}

  /**
   * One method on one series. A partition is a list of lengths; {@code bands} are lows and highs.
   */
  record Line(
      Numbers forecast,
      Map<String, List<Numbers>> bands,
      String score,
      String fitted,
      List<List<Integer>> partitions,
      @Nullable Search search,
      @Nullable Regimes regimes) {}

  /** A model's rules. The memberships end {@code gap} values before the plot's origin. */
  record Regimes(String meaning, List<String> rules, List<Numbers> memberships, int gap) {}

  /** A search's curves, as ratios to the optimum where that is known. */
  record Search(Numbers best, Numbers mean, @Nullable List<Integer> optimum) {}

  /** Rounded, since a plot needs few digits and a page may hold thousands of them. */
  record Numbers(@JsonRawValue @JsonValue String json) {
    static Numbers of(DoubleStream values, int digits) {
      return new Numbers(
          values
              .mapToObj(value -> Double.isFinite(value) ? Decimals.rounded(value, digits) : "null")
              .collect(Collectors.joining(",", "[", "]")));
    }

    static Numbers of(double[] values) {
      return of(DoubleStream.of(values), 7);
    }
  }

  static ReportData of(ForecastResult result, String source, List<String> readingNotes) {
    int horizon = result.forecasts().get(0).values().length;
    Map<Axis, Integer> axes = new LinkedHashMap<>();
    List<Plot> plots =
        result.forecasts().stream()
            .map(
                forecast ->
                    plot(
                        forecast.history(),
                        forecast.history().length(),
                        horizon,
                        axes,
                        List.of(
                            line(
                                forecast.values(),
                                bands(
                                    result.levels(),
                                    level ->
                                        new Interval(forecast.lower(level), forecast.upper(level))),
                                "",
                                forecast.summary(),
                                forecast.history().length()
                                    - Gaps.withoutEmptyEnd(forecast.history().values()).length))))
            .toList();
    List<String> notes =
        Stream.of(
                readingNotes,
                new ForecastSummary(result).choices(),
                ForecastSummary.failures(result.failures()))
            .flatMap(List::stream)
            .toList();
    return new ReportData(
        "Forecast of " + source,
        Text.count(plots.size(), "series") + ", " + Text.count(horizon, "step") + " ahead",
        notes,
        horizon,
        List.of(result.method()),
        null,
        labels(axes),
        plots);
  }

  static ReportData of(Evaluation evaluation, String source, List<String> readingNotes) {
    Comparison comparison = evaluation.comparison();
    int horizon = comparison.horizon();
    Map<Axis, Integer> axes = new LinkedHashMap<>();
    List<Plot> plots = new ArrayList<>();
    for (SeriesBacktest one : comparison.series()) {
      SeriesBacktest.Window window = one.latest();
      int last = window.origins().length - 1;
      List<Line> lines = new ArrayList<>();
      for (SplitResult.Run run : window.result().runs().get(0)) {
        lines.add(
            line(
                run.forecast(last),
                bands(
                    lines.isEmpty() ? comparison.levels() : List.of(),
                    level -> run.interval(last, level)),
                Leaderboard.figure(
                    comparison.errors(plots.size(), lines.size()).value(comparison.measure())),
                run.summary(),
                window.origins()[last]
                    - Gaps.withoutEmptyEnd(one.series().head(window.training()).values()).length));
      }
      plots.add(plot(one.series(), window.origins()[last], horizon, axes, lines));
    }
    Leaderboard board = new Leaderboard(evaluation);
    List<String> notes =
        Stream.of(readingNotes, board.notes(), ForecastSummary.failures(evaluation.failures()))
            .flatMap(List::stream)
            .toList();
    String subtitle =
        Text.format(
            "%s, %s ahead, %s, %s",
            Text.count(plots.size(), "series"),
            Text.count(horizon, "step"),
            Text.count(
                comparison.series().stream()
                    .mapToInt(
                        one ->
                            one.windows().stream()
                                .mapToInt(window -> window.origins().length)
                                .sum())
                    .max()
                    .orElse(0),
                "origin"),
            Text.count(comparison.series().get(0).latest().result().runs().size(), "repeat"));
    return new ReportData(
        "Backtest of " + source,
        subtitle,
        notes,
        horizon,
        comparison.names(),
        scores(board, comparison),
        labels(axes),
        plots);
  }

  private static Scores scores(Leaderboard board, Comparison comparison) {
    Map<String, List<Numbers>> byStep = new LinkedHashMap<>();
    for (Measure measure : Measure.values()) {
      byStep.put(
          measure.title(),
          IntStream.range(0, comparison.names().size())
              .mapToObj(
                  method ->
                      Numbers.of(
                          IntStream.range(0, comparison.horizon())
                              .mapToDouble(step -> comparison.mean(measure, method, step)),
                          5))
              .toList());
    }
    List<Check> tests =
        comparison.tests().stream()
            .filter(line -> !line.test().equals("tukey") || line.significant())
            .map(
                line ->
                    new Check(
                        line.test(),
                        line.measure().title(),
                        line.step(),
                        line.method(),
                        line.versus(),
                        line.result() == null
                            ? null
                            : Double.valueOf(Decimals.rounded(line.result().pValue(), 3)),
                        line.significant(),
                        line.note()))
            .toList();
    return new Scores(
        board.verdict(),
        board.headings(),
        board.rows(),
        comparison.measure().title(),
        byStep,
        tests);
  }

  private record Axis(Timeline timeline, int length) {}

  private static List<List<String>> labels(Map<Axis, Integer> axes) {
    return axes.keySet().stream()
        .map(axis -> IntStream.range(0, axis.length).mapToObj(axis.timeline::label).toList())
        .toList();
  }

  private static Plot plot(
      Series series, int origin, int horizon, Map<Axis, Integer> axes, List<Line> lines) {
    // Regimes are shown on the end of the training part, which may lie well before the origin.
    int gap =
        lines.stream()
            .map(Line::regimes)
            .filter(Objects::nonNull)
            .mapToInt(Regimes::gap)
            .max()
            .orElse(0);
    int from = Math.max(0, origin - gap - Math.max(MIN_HISTORY, 4 * horizon));
    int axis =
        axes.computeIfAbsent(
            new Axis(series.timeline().from(from), origin + horizon - from), unseen -> axes.size());
    return new Plot(
        series.id(),
        axis,
        Numbers.of(
            Arrays.copyOfRange(series.values(), from, Math.min(series.length(), origin + horizon))),
        origin - from,
        lines);
  }

  private static Map<String, List<Numbers>> bands(
      List<Double> levels, Function<Double, Interval> intervalAt) {
    Map<String, List<Numbers>> bands = new LinkedHashMap<>();
    levels.forEach(
        level ->
            bands.put(
                Decimals.exact(level),
                List.of(
                    Numbers.of(intervalAt.apply(level).lower()),
                    Numbers.of(intervalAt.apply(level).upper()))));
    return bands;
  }

  private static Line line(
      double[] forecast,
      Map<String, List<Numbers>> bands,
      String score,
      FitSummary fit,
      int sinceTraining) {
    RegimeRules rules = fit.rules();
    SearchTrace trace = fit.search();
    String fitted =
        String.join("; ", FitWording.phrases(fit))
            + FitWording.fallback(fit).map(reason -> " (" + reason + ")").orElse("");
    List<List<Integer>> partitions =
        trace == null
            ? fit.partition().map(Partition::lengths).stream().toList()
            : trace.leaders().stream()
                .limit(3)
                .map(leader -> leader.partition().lengths())
                .toList();
    return new Line(
        Numbers.of(forecast),
        bands,
        score,
        fitted,
        partitions,
        trace == null || trace.bestByGeneration().length == 0 ? null : search(trace),
        rules == null
            ? null
            : new Regimes(
                new RuleWording(rules).meaning(),
                new RuleWording(rules).rules(),
                Stream.of(rules.memberships())
                    .map(
                        shares ->
                            Numbers.of(
                                DoubleStream.of(shares).map(share -> Math.rint(100 * share) / 100),
                                2))
                    .toList(),
                sinceTraining));
  }

  private static Search search(SearchTrace trace) {
    SearchTrace.Leader optimum = trace.optimum();
    double unit = optimum == null ? trace.best().fitness() : optimum.fitness();
    return new Search(
        Numbers.of(DoubleStream.of(trace.bestByGeneration()).map(fitness -> fitness / unit), 4),
        Numbers.of(DoubleStream.of(trace.meanByGeneration()).map(fitness -> fitness / unit), 4),
        optimum == null ? null : optimum.partition().lengths());
  }
}
