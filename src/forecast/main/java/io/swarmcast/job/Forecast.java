package io.swarmcast.job;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.covariate.Explanation;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.interval.Calibration;
import io.swarmcast.interval.Distribution;
import io.swarmcast.interval.DistributionColumns;
import io.swarmcast.interval.Interval;
import io.swarmcast.interval.Outputs;
import io.swarmcast.interval.Prediction;
import io.swarmcast.interval.Summing;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.pipeline.Assessment;
import io.swarmcast.pipeline.HoldoutScore;
import io.swarmcast.pipeline.MethodFit;
import io.swarmcast.pipeline.Split;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.planning.JointPaths;
import io.swarmcast.planning.PeriodSums;
import io.swarmcast.review.Delivered;
import io.swarmcast.review.Doubt;
import io.swarmcast.review.OwnCheck;
import io.swarmcast.series.CalendarPeriod;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Cost;
import io.swarmcast.track.IssuedForecast;
import io.swarmcast.wording.FitWording;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The forecast of one series. */
@PublicApi
public final class Forecast {
  private final Series history;
  private final List<Integer> seasons;
  private final Map<String, String> keys;
  private final SplitResult.Run run;

  private final Distribution distribution;

  /** Null unless it is by periods. */
  private final @Nullable PeriodSums periods;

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
    Distribution steps = run.distribution(0, outputs.cumulative());
    CalendarPeriod period = outputs.periods();
    periods =
        period == null || PeriodSums.areItsSteps(history.timeline(), period)
            ? null
            : PeriodSums.of(history, steps.prediction().values(), period);
    distribution =
        periods == null ? steps : steps.summed(new Summing(periods.totals(), outputs.cumulative()));
  }

  /** One that was stored, and has lost all but its distribution. */
  @Internal
  public static Forecast of(
      Series history,
      Prediction prediction,
      @Nullable Calibration calibration,
      Outputs outputs,
      List<String> keyNames) {
    MethodFit fit =
        new MethodFit(List.of(prediction), null, FitSummary.of(List.of()), Cost.NONE, null);
    SplitResult.Run run =
        new SplitResult.Run(fit, new Assessment(calibration, null, new double[0]));
    return new Forecast(
        history,
        new SplitResult(history.timeline().seasons(), List.of(List.of(run))),
        outputs,
        Hierarchy.keysOf(history.id(), keyNames));
  }

  /**
   * The sample paths of some forecasts, by step and then by path. They are drawn together if they
   * must add up.
   */
  @Internal
  public static Function<Forecast, double[][]> pathsOf(
      List<Forecast> all, Outputs outputs, boolean addUp) {
    if (!addUp) {
      return one ->
          JointPaths.ofOne(
              one.id(), one.distribution.summed(null), outputs.paths(), outputs.seed());
    }
    Map<String, Distribution> steps = new LinkedHashMap<>();
    all.forEach(one -> steps.put(one.id(), one.distribution.summed(null)));
    Map<String, double[][]> joint = JointPaths.of(steps, outputs.paths(), outputs.seed());
    return one -> requireNonNull(joint.get(one.id()));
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
   * One value for each of its {@link #times}, with any overrides: that of a step, of a period or,
   * with the setting {@code cumulative}, the running total up to it.
   */
  public double[] values() {
    return distribution.forecast();
  }

  /** The same without any overrides: the model's own figures. */
  public double[] statistical() {
    return distribution.withoutPlan().forecast();
  }

  /** True if its job was given overrides, even if none concerns it. */
  @Internal
  public boolean isPlanned() {
    return distribution.prediction().plan().length > 0;
  }

  /** By the names of what was {@code asked} for, with the distribution as it is {@code read}. */
  @Internal
  public Map<String, double[]> columns(Outputs asked, Outputs read) {
    Map<String, double[]> columns = new DistributionColumns(asked).byName(distribution, read);
    if (isPlanned()) {
      columns.put(IssuedForecast.STATISTICAL, statistical());
    }
    return columns;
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
    Summing summing = distribution.summing();
    Explanation added =
        explanation.map(summing == null ? double[]::clone : summing.ofStepsAlone()::of);
    return summing == null
        ? added
        : new Explanation(summing.of(explanation.baseline()), added.effects());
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

  /** The time of each step, in ISO form or as an integer index, or the first day of each period. */
  public List<String> times() {
    return periods != null
        ? periods.starts().stream().map(LocalDate::toString).toList()
        : Indices.map(
            distribution.prediction().values().length,
            step -> history.timeline().label((long) history.length() + step));
  }

  /** Null unless it is by periods. */
  @Internal
  public @Nullable PeriodSums periods() {
    return periods;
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
