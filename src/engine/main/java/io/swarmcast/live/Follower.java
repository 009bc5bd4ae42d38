package io.swarmcast.live;

import io.swarmcast.anomaly.Anomaly;
import io.swarmcast.anomaly.Screen;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.interval.Distribution;
import io.swarmcast.interval.Interval;
import io.swarmcast.interval.Outputs;
import io.swarmcast.job.DirectPrediction;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.SavedModel;
import io.swarmcast.modelfile.PredictUnit;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Mean;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a group of series through their arrivals, without training. A group is one series, or all
 * of a dataset whose series depend on each other. Where each arrival is passed through it, the
 * forecast at the end does not depend on how they were gathered.
 */
public final class Follower {
  /** A model that has seen fewer values knows too little to raise an alert. */
  private static final int MIN_TRAINED = 12;

  private static final int MAX_SCREENED_AT_ONCE = 1_000;

  /**
   * An anomaly that a refit has seen stays masked for so long. Later it may be a yearly peak, which
   * the model must see.
   */
  private static final int DAYS_MASKED = 28;

  /** The weight of one error in a series' usual error. */
  private static final double ERROR_SMOOTHING = 0.02;

  /** The same in its recent error. */
  private static final double RECENT_SMOOTHING = 0.2;

  /** One error counts for at most so many usual ones, so that a spike is no drift. */
  private static final double MAX_SURPRISE = 4;

  /** A normal error's mean size, as a share of the width of its 80% interval. */
  private static final double MEAN_ERROR_IN_WIDTH = 0.31;

  /**
   * One series after an arrival, and the times whose values that changed. {@code assembled} is null
   * if it has no values.
   */
  public record Change(String id, @Nullable Assembled assembled, long[] times) {}

  /** A time of a series, as {@link Timeline#timeOf(long)} has it. */
  public record Spot(String id, long time) {}

  private final DatasetOptions options;
  private final JobSpec spec;
  private final Outputs outputs;
  private final Map<String, Followed> states;
  private final Map<Spot, Anomaly> alerts = new LinkedHashMap<>();
  private final Set<Spot> revised = new LinkedHashSet<>();
  private final Mean surprise = new Mean();
  private final Set<String> hadValues;
  private final Map<String, Series> unmasked = new HashMap<>();
  private boolean metUnknownSeries;
  private List<String> notes = List.of();

  /** {@code earlier} lacks the series that have not been followed yet. */
  public Follower(DatasetOptions options, SavedModel model, Map<String, Followed> earlier) {
    this.options = options;
    spec = options.predicting(model);
    outputs = Outputs.from(spec.settings());
    states = new HashMap<>(earlier);
    hadValues =
        earlier.entrySet().stream()
            .filter(one -> one.getValue().widths().scoredTo() != Layout.NEVER)
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
  }

  /** For an arrival after which another is waiting. */
  public void pass(List<Change> group) {
    screen(group);
    if (group.stream()
        .anyMatch(
            change ->
                change.assembled != null
                    && stateOf(change.id)
                        .widths()
                        .scored(change.assembled.series(), outputs.cumulative())
                        .wantsForecastOf(change.assembled.series(), spec.horizon()))) {
      forecast(group);
    } else {
      seriesOf(group).forEach(this::score);
    }
  }

  /** For the last arrival. A hierarchy's sums come first. */
  public List<Issue> issue(List<Change> group) {
    screen(group);
    return forecast(group);
  }

  private Followed stateOf(String id) {
    Followed state = states.getOrDefault(id, Followed.NEW);
    return state.with(state.widths().following(outputs));
  }

  private static List<Series> seriesOf(List<Change> group) {
    return group.stream()
        .map(Change::assembled)
        .filter(Objects::nonNull)
        .map(Assembled::series)
        .toList();
  }

  private void screen(List<Change> group) {
    Map<String, long[]> changed = new HashMap<>();
    for (Change change : group) {
      if (change.times.length > 0) {
        changed.put(change.id, change.times);
      }
    }
    List<Series> all = seriesOf(group);
    if (changed.isEmpty() || all.isEmpty()) {
      return;
    }
    try {
      for (PredictUnit unit : DirectPrediction.of(spec, all, true).units()) {
        if (unit.entry() != null && changed.containsKey(unit.subject())) {
          screen(unit, changed.get(unit.subject()));
        }
      }
    } catch (RefusedException unusable) {
      // The forecast meets the same obstacle, and names it.
    }
  }

  private void screen(PredictUnit unit, long[] times) {
    Series series = unit.split().series();
    Timeline timeline = series.timeline();
    Followed state = stateOf(series.id());
    int trained = unit.afterTraining();
    // A value may come late, after a refit has passed its time.
    long first =
        states.containsKey(series.id()) ? trained - timeline.stepsIn(DAYS_MASKED) : trained;
    long[] sorted = LongStream.of(times).sorted().toArray();
    if (states.containsKey(series.id())) {
      LongStream.of(sorted)
          .filter(time -> time <= state.widths().scoredTo())
          .forEach(time -> revise(new Spot(series.id(), time)));
    }
    long forgotten =
        timeline.timeOf(Math.min(trained, series.length() - timeline.stepsIn(DAYS_MASKED)));
    Screen screen =
        new Screen(
            series,
            options.alertLevel(),
            state.outliers().stream()
                .filter(
                    one -> one.time() >= forgotten && Arrays.binarySearch(sorted, one.time()) < 0)
                .toList());
    int[] positions =
        LongStream.of(sorted)
            .filter(time -> time >= timeline.timeOf(first))
            .map(timeline::nearest)
            .filter(
                at ->
                    at >= MIN_TRAINED
                        && at < series.length()
                        && !Double.isNaN(series.value((int) at)))
            .mapToInt(at -> (int) at)
            .toArray();
    // A history that more than doubles is being loaded, and the model has seen too little of it.
    boolean judges = trained >= MIN_TRAINED && series.length() <= 2 * trained;
    double usualError = state.usualError();
    double recentError = state.recentError();
    for (int at = Math.max(0, positions.length - MAX_SCREENED_AT_ONCE);
        judges && at < positions.length;
        at++) {
      int position = positions[at];
      Distribution ahead = unit.from(screen.before(position)).orElse(null);
      if (ahead != null) {
        screen
            .check(position, ahead)
            .ifPresent(
                alert -> alerts.put(new Spot(series.id(), timeline.timeOf(position)), alert));
        usualError = weigh(series.value(position), ahead, usualError);
        double error = Bounds.NONE.clamp(Math.abs(series.value(position) - ahead.forecast()[0]));
        recentError += (recentError == 0 ? 1 : RECENT_SMOOTHING) * (error - recentError);
      }
    }
    states.put(
        series.id(), new Followed(screen.outliers(), state.widths(), usualError, recentError));
  }

  private void revise(Spot spot) {
    revised.add(spot);
    alerts.remove(spot);
  }

  /** Returns the usual error after this one. */
  private double weigh(double value, Distribution ahead, double usualError) {
    double usual = usualError;
    if (usual == 0) {
      Interval bounds = ahead.interval(80);
      usual = MEAN_ERROR_IN_WIDTH * Moments.mean(Vectors.minus(bounds.upper(), bounds.lower()));
    }
    double error = Math.min(MAX_SURPRISE * usual, Math.abs(value - ahead.forecast()[0]));
    surprise.add(error / usual);
    return usual + ERROR_SMOOTHING * (error - usual);
  }

  private void score(Series actual) {
    unmasked.put(actual.id(), actual);
    Followed state = stateOf(actual.id());
    states.put(actual.id(), state.with(state.widths().scored(actual, outputs.cumulative())));
  }

  private List<Issue> forecast(List<Change> group) {
    List<Series> actuals = seriesOf(group);
    Map<String, String> warnings = new HashMap<>();
    List<Issue> failures = new ArrayList<>();
    for (Change change : group) {
      if (change.assembled == null) {
        failures.add(new Issue(change.id, null, outputs, "it has no values"));
      } else if (change.assembled.warning() != null) {
        warnings.put(change.id, change.assembled.warning());
      }
    }
    List<Issue> issues = new ArrayList<>();
    try {
      if (!actuals.isEmpty()) {
        Hierarchy hierarchy = Hierarchy.of(actuals, 0, spec.applied());
        (hierarchy == null ? actuals : hierarchy.series())
            .stream().filter(one -> one.gaps() < one.length()).forEach(this::score);
        DirectPrediction prediction =
            DirectPrediction.of(
                spec,
                actuals.stream()
                    .map(one -> Screen.masked(one, stateOf(one.id()).outliers()))
                    .toList(),
                false);
        metUnknownSeries |=
            prediction.units().stream()
                .anyMatch(
                    unit ->
                        unit.entry() == null
                            && unit.kin() == null
                            && !hadValues.contains(unit.subject()));
        ForecastResult result = prediction.run();
        notes = result.warnings();
        result
            .forecasts()
            .forEach(forecast -> issues.add(issued(forecast, warnings.get(forecast.id()))));
        result
            .failures()
            .forEach(
                failure -> issues.add(new Issue(failure.id(), null, outputs, failure.reason())));
      }
    } catch (RefusedException e) {
      // A hierarchy's sums must not keep their old forecasts either.
      Set<String> ids = new LinkedHashSet<>(actuals.stream().map(Series::id).toList());
      ids.addAll(options.isWhole() ? new TreeSet<>(states.keySet()) : Set.of());
      failures.forEach(failure -> ids.remove(failure.id()));
      ids.forEach(
          id -> issues.add(new Issue(id, null, outputs, Text.clause(FailureMessages.of(e)))));
    }
    // A lifecycle may forecast a series that has no values.
    Set<String> served = issues.stream().map(Issue::id).collect(Collectors.toSet());
    failures.stream().filter(failure -> !served.contains(failure.id())).forEach(issues::add);
    return issues;
  }

  private Issue issued(Forecast forecast, @Nullable String warning) {
    Followed state = stateOf(forecast.id());
    states.put(forecast.id(), state.with(state.widths().with(forecast)));
    return new Issue(forecast.id(), forecast, state.widths().readFor(outputs), warning);
  }

  /**
   * A forecast's history with the anomalies that its model was spared. They did happen, so totals
   * and charts have them.
   */
  double[] actualsOf(Series history) {
    Series actual = unmasked.getOrDefault(history.id(), history);
    long offset = actual.timeline().nearest(history.timeline().timeOf(0));
    return Vectors.of(
        history.length(),
        at -> {
          double value =
              at + offset >= 0 && at + offset < actual.length()
                  ? actual.value((int) (at + offset))
                  : Double.NaN;
          return Double.isNaN(value) ? history.value(at) : value;
        });
  }

  /** What to remember of a series for its next arrival. */
  public Followed followed(String id) {
    return stateOf(id);
  }

  public Map<Spot, Anomaly> alerts() {
    return Collections.unmodifiableMap(alerts);
  }

  /**
   * The earlier values that were corrected. An alert about one no longer holds, unless it is raised
   * again.
   */
  public Set<Spot> revised() {
    return Collections.unmodifiableSet(revised);
  }

  /** The errors one step ahead, each over the usual one of its series. */
  public Mean surprise() {
    return surprise;
  }

  /** True if a series has had its first values, and the model can make nothing of them. */
  public boolean metUnknownSeries() {
    return metUnknownSeries;
  }

  /** Why rows of the lifecycle were left out. */
  public List<String> notes() {
    return notes;
  }
}
