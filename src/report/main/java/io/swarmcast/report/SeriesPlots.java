package io.swarmcast.report;

import io.swarmcast.backtest.SeriesBacktest;
import io.swarmcast.backtest.SeriesScores;
import io.swarmcast.core.Decimals;
import io.swarmcast.interval.Distribution;
import io.swarmcast.interval.Interval;
import io.swarmcast.interval.Outputs;
import io.swarmcast.job.Forecast;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.method.summary.RegimeRules;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.search.Partition;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Vectors;
import io.swarmcast.wording.FitWording;
import io.swarmcast.wording.RuleWording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the data of each series' plot in the HTML report. */
final class SeriesPlots {
  /** A plot shows this much history, or some horizons of it if that is more. */
  private static final int MIN_HISTORY = 150;

  private static final int HORIZONS_OF_HISTORY = 4;
  private static final int PARTITIONS_SHOWN = 3;

  /** Significant digits for what is only drawn, and never read off. */
  private static final int CURVE_DIGITS = 4;

  /** One series. The forecasts start at the position {@code origin} of {@code values}. */
  record Plot(
      String id,
      int axis,
      Numbers values,
      int origin,
      List<Line> lines,
      @Nullable Effects effects) {}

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

  /** What each covariate and event adds, of those that add anything. */
  record Effects(Numbers baseline, List<String> names, List<Numbers> added, boolean cumulative) {}

  /** A model's rules. The memberships end {@code gap} values before the plot's origin. */
  record Regimes(String meaning, List<String> rules, List<Numbers> memberships, int gap) {}

  /** A search's curves, as ratios to the optimum where that is known. */
  record Search(Numbers best, Numbers mean, @Nullable List<Integer> optimum) {}

  record Axis(Timeline timeline, int length) {
    List<String> labels() {
      return IntStream.range(0, length).mapToObj(timeline::label).toList();
    }
  }

  /** A plot whose axis has no number yet, since series on all nodes share those. */
  record Drawn(Axis axis, Plot plot) {
    Plot numbered(Map<Axis, Integer> axes) {
      return new Plot(
          plot.id,
          axes.computeIfAbsent(axis, unseen -> axes.size()),
          plot.values,
          plot.origin,
          plot.lines,
          plot.effects);
    }
  }

  private final int horizon;
  private final Outputs outputs;

  SeriesPlots(int horizon, Outputs outputs) {
    this.horizon = horizon;
    this.outputs = outputs;
  }

  Drawn of(Forecast forecast) {
    Series series = forecast.history();
    Distribution steps = forecast.distribution().summed(null);
    int emptyEnd = series.length() - Vectors.withoutEmptyEnd(series.values()).length;
    Line line = line(steps.forecast(), bands(steps), "", forecast.summary(), emptyEnd);
    return plot(
        series,
        series.length(),
        List.of(line),
        forecast.isExplained() && forecast.periods() == null ? effects(forecast) : null);
  }

  /**
   * The last forecast of one series. The bands of several methods would hide each other, so only
   * the first has any.
   */
  Drawn of(SeriesBacktest one, SeriesScores scores, Measure measure) {
    SeriesBacktest.Window window = one.latest();
    int last = window.origins().length - 1;
    int sinceTraining =
        window.origins()[last]
            - Vectors.withoutEmptyEnd(one.series().head(window.training()).values()).length;
    List<Line> lines = new ArrayList<>();
    for (SplitResult.Run run : window.result().runs().get(0)) {
      Distribution steps = run.distribution(last, false);
      Map<String, List<Numbers>> bands = lines.isEmpty() ? bands(steps) : Map.of();
      double score = scores.value(measure, lines.size());
      lines.add(
          line(steps.forecast(), bands, Leaderboard.figure(score), run.summary(), sinceTraining));
    }
    return plot(one.series(), window.origins()[last], lines, null);
  }

  private Effects effects(Forecast forecast) {
    Map<String, double[]> effects = new TreeMap<>(forecast.effects());
    effects.values().removeIf(effect -> DoubleStream.of(effect).allMatch(value -> value == 0));
    return new Effects(
        Numbers.of(forecast.baseline()),
        List.copyOf(effects.keySet()),
        effects.values().stream().map(effect -> curve(effect, 1)).toList(),
        outputs.cumulative());
  }

  private Drawn plot(Series series, int origin, List<Line> lines, @Nullable Effects effects) {
    // Regimes are shown on the end of the training part, which may lie well before the origin.
    int gap = 0;
    for (Line line : lines) {
      gap = Math.max(gap, line.regimes == null ? 0 : line.regimes.gap);
    }
    int from = Math.max(0, origin - gap - Math.max(MIN_HISTORY, HORIZONS_OF_HISTORY * horizon));
    Axis axis = new Axis(series.timeline().from(from), origin + horizon - from);
    int to = Math.min(series.length(), origin + horizon);
    Numbers values = Numbers.of(Arrays.copyOfRange(series.values(), from, to));
    return new Drawn(axis, new Plot(series.id(), 0, values, origin - from, lines, effects));
  }

  /** The levels, and each quantile with its mirror image. */
  private Map<String, List<Numbers>> bands(Distribution distribution) {
    Set<Double> levels = new TreeSet<>(outputs.levels());
    outputs
        .quantiles()
        .forEach(share -> levels.add(Math.rint(1e4 * Math.abs(2 * share - 1)) / 100));
    levels.remove(0.0);
    Map<String, List<Numbers>> bands = new LinkedHashMap<>();
    for (double level : levels) {
      Interval band = distribution.interval(level);
      bands.put(Decimals.exact(level), List.of(Numbers.of(band.lower()), Numbers.of(band.upper())));
    }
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
                .limit(PARTITIONS_SHOWN)
                .map(leader -> leader.partition().lengths())
                .toList();
    return new Line(
        Numbers.of(forecast),
        bands,
        score,
        fitted,
        partitions,
        trace == null || trace.bestByGeneration().length == 0 ? null : search(trace),
        rules == null ? null : regimes(rules, sinceTraining));
  }

  /** The memberships are rounded to whole percents. */
  private static Regimes regimes(RegimeRules rules, int gap) {
    RuleWording wording = new RuleWording(rules);
    List<Numbers> memberships =
        Stream.of(rules.memberships())
            .map(shares -> DoubleStream.of(shares).map(share -> Math.rint(100 * share) / 100))
            .map(shares -> Numbers.of(shares, 2))
            .toList();
    return new Regimes(wording.meaning(), wording.rules(), memberships, gap);
  }

  private static Search search(SearchTrace trace) {
    SearchTrace.Leader optimum = trace.optimum();
    double unit = optimum == null ? trace.best().fitness() : optimum.fitness();
    return new Search(
        curve(trace.bestByGeneration(), unit),
        curve(trace.meanByGeneration(), unit),
        optimum == null ? null : optimum.partition().lengths());
  }

  private static Numbers curve(double[] values, double unit) {
    return Numbers.of(DoubleStream.of(values).map(value -> value / unit), CURVE_DIGITS);
  }
}
