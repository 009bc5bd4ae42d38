package io.swarmcast.job;

import io.swarmcast.backtest.Backtest;
import io.swarmcast.backtest.Comparison;
import io.swarmcast.backtest.Scoring;
import io.swarmcast.backtest.SeriesBacktest;
import io.swarmcast.backtest.SeriesScores;
import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.Text;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.stats.Measure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The answer to an {@link EvaluateRequest}. */
@PublicApi
public final class Evaluation {
  /** The method that is always run, to measure the others against. */
  public static final String YARDSTICK = "seasonal-naive";

  private final List<String> methods;
  private final List<SeriesFailure> failures;
  private final int windowsLeftOut;
  private final Comparison comparison;
  private final List<SplitOutcome> outcomes;
  private final List<SeriesBacktest> tested;
  private final List<SeriesScores> scores;
  private final @Nullable Hierarchy hierarchy;
  private final Reconciler.Rule rule;
  private final Map<String, List<Integer>> byLevel = new LinkedHashMap<>();

  Evaluation(Scoring scoring, JobSeries all, List<SplitOutcome> outcomes) {
    Backtest.Result made = Backtest.Result.of(outcomes);
    this.outcomes = outcomes;
    tested = made.tested();
    scores = tested.stream().map(one -> SeriesScores.of(one, scoring)).toList();
    hierarchy = all.hierarchy();
    rule = all.rule();
    if (hierarchy != null) {
      List<String> names = hierarchy.levelNames();
      Map<String, Integer> indices = new HashMap<>();
      tested.forEach(one -> indices.put(one.series().id(), indices.size()));
      names.forEach(name -> byLevel.put(name, new ArrayList<>()));
      for (int position = 0; position < hierarchy.series().size(); position++) {
        Integer index = indices.get(hierarchy.series().get(position).id());
        if (index != null) {
          seriesAt(names.get(hierarchy.levelOf(position))).add(index);
        }
      }
    }
    methods = List.copyOf(scoring.asked());
    failures =
        made.failures().entrySet().stream()
            .map(failure -> new SeriesFailure(failure.getKey(), failure.getValue()))
            .toList();
    windowsLeftOut = all.survey().windowsLeftOut();
    comparison = new Comparison(scoring, scores.stream());
  }

  /** The methods as they were typed, or their labels. */
  public List<String> methods() {
    return methods;
  }

  /**
   * A measure of a method or of the {@link #YARDSTICK}, over all series; NaN if it is undefined.
   */
  public double mean(String method, Measure measure) {
    return comparison.mean(measure, indexOf(method), comparison.horizon());
  }

  /** A method's value in a column of the summary, such as "wape", "sql" or "coverage-80". */
  public double score(String method, String column) {
    Map<String, Double> all = new LinkedHashMap<>();
    Stream.of(Measure.values())
        .forEach(measure -> all.put(measure.column(), mean(method, measure)));
    all.putAll(comparison.overallMeasures(indexOf(method)));
    Double value = all.get(column);
    if (value == null) {
      throw new NoSuchElementException(
          Text.quote(column) + " was not measured; " + all.keySet() + " were");
    }
    return value;
  }

  /**
   * The levels of the hierarchy from "total" down, such as "state" and "state*purpose". Empty
   * without one.
   */
  public List<String> levels() {
    return List.copyOf(byLevel.keySet());
  }

  /** A measure over the series of one of the {@link #levels}. */
  public double mean(String method, Measure measure, String level) {
    int index = indexOf(method);
    return Measure.meanOfDefined(
        seriesAt(level).stream().mapToDouble(series -> scores.get(series).value(measure, index)));
  }

  /** A method's mean rank over the series of a level. */
  @Internal
  public double rank(String method, String level) {
    return Measure.meanOfDefined(
        seriesAt(level).stream()
            .mapToDouble(series -> scores.get(series).rank(indexOf(method), comparison.scoring())));
  }

  /** The series that have a result. */
  @Internal
  public List<SeriesBacktest> tested() {
    return tested;
  }

  @Internal
  public List<SplitOutcome> outcomes() {
    return outcomes;
  }

  /** The positions among the {@link #tested} of a level's series. */
  @Internal
  public List<Integer> seriesAt(String level) {
    List<Integer> series = byLevel.get(level);
    if (series == null) {
      throw new NoSuchElementException(
          Text.quote(level) + " is no level; the levels are " + levels());
    }
    return series;
  }

  @Internal
  public Optional<Hierarchy> hierarchy() {
    return Optional.ofNullable(hierarchy);
  }

  @Internal
  public Reconciler.Rule reconciliation() {
    return rule;
  }

  /** The method's rank among those asked for, averaged over the series. */
  public double rank(String method) {
    return comparison.meanRank(indexOf(method));
  }

  public List<SeriesFailure> failures() {
    return failures;
  }

  /**
   * True if the time limit left some fits to a simpler method, which makes the comparison unfair.
   */
  public boolean wasCutShort() {
    return tested.stream().anyMatch(one -> one.wasCutShort(methods.size()));
  }

  /** How often a series was too short for a window. */
  public int windowsLeftOut() {
    return windowsLeftOut;
  }

  /** Every measure and test, for reports. Its form may change between releases. */
  @Internal
  public Comparison comparison() {
    return comparison;
  }

  private int indexOf(String method) {
    if (!comparison.names().contains(method)) {
      throw new NoSuchElementException(
          Text.quote(method) + " was not evaluated; " + comparison.names() + " were");
    }
    return comparison.names().indexOf(method);
  }
}
