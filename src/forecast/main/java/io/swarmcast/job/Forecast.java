package io.swarmcast.job;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.covariate.Explanation;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.interval.Distribution;
import io.swarmcast.interval.Interval;
import io.swarmcast.interval.Outputs;
import io.swarmcast.interval.Prediction;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.pipeline.HoldoutScore;
import io.swarmcast.pipeline.Split;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.review.Delivered;
import io.swarmcast.review.Doubt;
import io.swarmcast.review.OwnCheck;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.wording.FitWording;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The forecast of one series. */
@PublicApi
public final class Forecast {
  private final Series history;
  private final List<Integer> seasons;
  private final Map<String, String> keys;
  private final SplitResult.Run run;

  private final Distribution distribution;

  /** {@code keyNames} are those of the hierarchy, if there is one. */
  @Internal
  public static Forecast of(
      Split split, SplitResult result, Outputs outputs, List<String> keyNames) {
    return new Forecast(split.series(), result, outputs, Hierarchy.keysOf(split.id(), keyNames));
  }

  /** Of the series that have a result, in a job without a hierarchy. */
  @Internal
  public static List<Forecast> allOf(List<SplitOutcome> outcomes, Outputs outputs) {
    return outcomes.stream()
        .flatMap(
            one ->
                one
                    .outcome()
                    .completed()
                    .map(result -> of(one.split(), result, outputs, List.of()))
                    .stream())
        .toList();
  }

  private Forecast(Series history, SplitResult result, Outputs outputs, Map<String, String> keys) {
    this.history = history;
    this.keys = keys;
    seasons = result.seasons();
    run = result.first();
    distribution = run.distribution(0, outputs.cumulative());
  }

  public String id() {
    return history.id();
  }

  /**
   * Its value of each key of the hierarchy, in order, with * for one that it sums over. Empty
   * without a hierarchy.
   */
  public Map<String, String> keys() {
    return keys;
  }

  /** The series that was forecast. */
  public Series history() {
    return history;
  }

  /**
   * One value for each step of the horizon or, with the setting {@code cumulative}, the running
   * total up to it.
   */
  public double[] values() {
    return distribution.forecast();
  }

  /** The lower bounds at a level such as 95. The request must have set some {@code level}. */
  public double[] lower(double level) {
    return interval(level).lower();
  }

  /** The upper bounds at a level such as 95. The request must have set some {@code level}. */
  public double[] upper(double level) {
    return interval(level).upper();
  }

  /**
   * The quantile at a share such as 0.9. The request must have set some {@code quantiles} or {@code
   * level}.
   */
  public double[] quantile(double share) {
    if (!(share >= 0.0001 && share <= 0.9999)) {
      throw new RefusedException(
          "the quantile cannot be " + share + ". Give a share from 0.0001 to 0.9999.");
    }
    return calibrated().quantile(share);
  }

  /**
   * The forecast with every covariate and event at rest. The request must have set {@code explain}.
   */
  public double[] baseline() {
    return explanation().baseline();
  }

  /**
   * What each covariate, holiday and event adds to the baseline at each step, by name. One that is
   * at rest throughout is left out.
   */
  public Map<String, double[]> effects() {
    return explanation().effects();
  }

  @Internal
  public boolean isExplained() {
    return run.fit().explanation() != null;
  }

  @Internal
  public Distribution distribution() {
    return distribution;
  }

  /** Empty if the job needed no hold-out. */
  @Internal
  public Optional<HoldoutScore> holdoutScore() {
    return Optional.ofNullable(run.assessment().score());
  }

  private Explanation explanation() {
    Explanation explanation = run.fit().explanation();
    if (explanation == null) {
      throw new IllegalStateException(
          "this forecast has no explanation. Ask for one with request.with(\"explain\", true).");
    }
    return explanation.map(
        distribution.cumulative() ? Distribution::runningTotal : double[]::clone);
  }

  private Distribution calibrated() {
    if (distribution.prediction().scales().length == 0) {
      throw new IllegalStateException(
          "this forecast has no intervals. Ask for them with request.with(\"level\", 95).");
    }
    return distribution;
  }

  private Interval interval(double level) {
    if (!(level >= 1 && level <= 99.99)) {
      throw new RefusedException(
          "the level cannot be " + level + ". Give a percentage from 1 to 99.99.");
    }
    return calibrated().interval(level);
  }

  /** The time of each step, in ISO form or as an integer index. */
  public List<String> times() {
    int horizon = distribution.prediction().values().length;
    return Indices.map(horizon, step -> history.timeline().label((long) history.length() + step));
  }

  /** The seasons that were given, taken from the calendar or found. */
  public List<Integer> seasons() {
    return seasons;
  }

  /** Why a simpler method stood in for the one that was asked for, if one did. */
  public Optional<String> fallback() {
    return FitWording.fallback(run.summary());
  }

  /**
   * Why it needs a look, by its own history alone: a treatment, a plan outside the range that was
   * seen, or a level that the series never had. {@link ForecastResult#concerns} adds its group.
   */
  public List<String> concerns() {
    return doubts().stream().map(Doubt::reason).toList();
  }

  @Internal
  public List<Doubt> doubts() {
    return OwnCheck.of(delivered());
  }

  @Internal
  public boolean wasCutShort() {
    return run.wasCutShort();
  }

  Delivered delivered() {
    Prediction prediction = distribution.prediction();
    return new Delivered(
        history.history().withSeasons(seasons),
        prediction.values(),
        prediction.bounds(),
        run.summary(),
        run.assessment().score());
  }

  /** What was chosen, for summaries and reports. Its form may change between releases. */
  @Internal
  public FitSummary summary() {
    return run.summary();
  }
}
