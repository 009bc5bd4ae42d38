package io.swarmcast.job;

import io.swarmcast.backtest.Ranking;
import io.swarmcast.backtest.Scoring;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.interval.Outputs;
import io.swarmcast.method.catalog.Variant;
import io.swarmcast.series.Lifecycle;
import io.swarmcast.series.Planning;
import io.swarmcast.series.Series;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A job of any kind, without its series. The command line, HTTP and Kafka all describe a job with
 * it.
 *
 * @param methods just one, but for a backtest. To optimise, it is the name of the problem
 * @param model the one that a prediction uses
 */
public record JobSpec(
    Kind kind,
    int horizon,
    List<String> methods,
    Settings settings,
    @Nullable SavedModel model,
    Planning planning) {
  public JobSpec(
      Kind kind, int horizon, List<String> methods, Settings settings, @Nullable SavedModel model) {
    this(kind, horizon, methods, settings, model, Planning.NONE);
  }

  public JobSpec with(Planning other) {
    return new JobSpec(kind, horizon, methods, settings, model, other);
  }

  public JobSpec with(Settings others) {
    return new JobSpec(kind, horizon, methods, others, model, planning);
  }

  public JobSpec(Kind kind, int horizon, List<String> methods, Settings settings) {
    this(kind, horizon, methods, settings, null);
  }

  /** Its settings give a file's columns the roles that they had in training. */
  public static JobSpec predicting(SavedModel model, @Nullable Integer horizon, Settings given) {
    return new JobSpec(
        Kind.PREDICT,
        horizon == null ? model.horizon() : horizon,
        List.of(model.method()),
        model.withRoles(given),
        model);
  }

  /** What the job does. */
  public enum Kind {
    FORECAST,
    EVALUATE,
    PREDICT,
    TUNE,
    OPTIMISE;

    public String title() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Request<ForecastResult> forecast(List<Series> series) {
    return model != null
        ? PredictRequest.of(model, series).withSettings(settings).withHorizon(horizon)
        : ForecastRequest.of(series, horizon).withSettings(settings).withMethod(methods.get(0));
  }

  public EvaluateRequest evaluate(List<Series> series) {
    return EvaluateRequest.of(series, horizon, methods).withSettings(settings);
  }

  public Request<?> request(List<Series> series) {
    return switch (kind) {
      case FORECAST, PREDICT -> forecast(series);
      case EVALUATE -> evaluate(series);
      case TUNE -> tune(series);
      case OPTIMISE -> optimise();
    };
  }

  public static JobSpec optimising(String problem, Settings settings) {
    return new JobSpec(Kind.OPTIMISE, 0, List.of(problem), settings);
  }

  public TuneRequest tune(List<Series> series) {
    checkHasNoPlanning();
    return TuneRequest.of(series, horizon, methods.get(0)).withSettings(settings);
  }

  public OptimiseRequest optimise() {
    return OptimiseRequest.of(methods.get(0)).withSettings(settings);
  }

  /** True for a job whose result is the best of some candidates. */
  public boolean searches() {
    return kind == Kind.TUNE || kind == Kind.OPTIMISE;
  }

  /** Refuses at once what the job would refuse of these series. */
  public void checkWith(List<Series> series) {
    var unused = searches() ? request(series).workflow() : JobWork.of(seriesOf(series));
  }

  private void checkHasNoPlanning() {
    if (!planning.isEmpty()) {
      throw new RefusedException(
          "a backtest takes no lifecycle and no overrides, since they are known only now. Leave them out, and score them later with track.");
    }
  }

  /** The series as the job takes them, after every check that its request makes. */
  public JobSeries seriesOf(List<Series> given) {
    var unused = request(given);
    if (kind == Kind.EVALUATE) {
      checkHasNoPlanning();
    }
    return JobSeries.of(this, given.stream().map(Series::fromFirstValue).toList());
  }

  /** Refuses what would be refused with any series. */
  public void check() {
    List<Series> any = List.of(Series.of("any", 0));
    if (model == null) {
      request(any);
    } else {
      RequestChecks.checked(any, horizon, settings);
      PredictRequest.checkHorizon(model, horizon);
    }
    Reconciler.Rule.from(settings);
  }

  /** True if no series' result is final, or can be written, before all are. */
  public boolean needsAllResults() {
    return searches()
        || applied().get(JobSettings.HIERARCHY).isPresent()
        || settings.get(JobSettings.WORKBOOK)
        || !planning.isEmpty()
        || !lifecycle().isEmpty();
  }

  /** The series that a saved model's lifecycle names. */
  public Set<String> itemsOfItsModel() {
    return model == null
        ? Set.of()
        : model.contents().lifecycle().stream().map(Lifecycle::id).collect(Collectors.toSet());
  }

  /**
   * The lifecycle that was given, or else the one that the model was trained with. A dataset's is
   * always its own.
   */
  Planning lifecycle() {
    return planning.lifecycle().isEmpty() && !planning.standing() && model != null
        ? new Planning(model.contents().lifecycle(), null, true)
        : new Planning(planning.lifecycle(), null, planning.standing());
  }

  /** Just that part of {@link #check}. */
  public void checkHorizon() {
    RequestChecks.checkHorizon(horizon);
    if (model != null) {
      PredictRequest.checkHorizon(model, horizon);
    }
  }

  /** With the options of its training that a prediction keeps. */
  public Settings applied() {
    return model == null ? settings : model.withJobOptions(settings);
  }

  /** How far beyond the values known covariates must reach. */
  int ahead() {
    return kind == Kind.EVALUATE ? 0 : horizon;
  }

  /** What a backtest runs: the methods that were asked for, and the yardstick. */
  List<String> methodsRun() {
    return Stream.concat(methods.stream(), Stream.of(Evaluation.YARDSTICK)).distinct().toList();
  }

  /** Of a backtest. */
  public Scoring scoring() {
    return new Scoring(
        methodsRun().stream().map(method -> Variant.parse(method).label()).toList(),
        methods.size(),
        horizon,
        Ranking.from(settings),
        Outputs.from(settings));
  }
}
