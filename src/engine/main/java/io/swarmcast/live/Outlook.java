package io.swarmcast.live;

import io.swarmcast.interval.Calibration;
import io.swarmcast.interval.Distribution;
import io.swarmcast.interval.Outputs;
import io.swarmcast.interval.Prediction;
import io.swarmcast.job.Forecast;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.planning.Overrides;
import io.swarmcast.planning.PeriodSums;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.Series;
import io.swarmcast.series.StepRange;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to make a plan, totals or paths of one series' current forecast, without its
 * model. Datasets store it, so its fields keep their names, and so do those of its prediction.
 *
 * @param start the time of the first of its latest {@code values}
 * @param startsAt by its lifecycle, where that matters to the forecast; and so is {@code endsAt}
 */
public record Outlook(
    long start,
    double[] values,
    Prediction prediction,
    @Nullable Calibration calibration,
    Widths widths,
    @Nullable String startsAt,
    @Nullable String endsAt) {
  /** A quarter that has begun needs its actuals, and a day or more is also set beside last year. */
  private static final int DAYS_A_QUARTER = 93;

  private static final int DAYS_A_YEAR = 366;
  private static final int MIN_VALUES = 60;
  private static final int HORIZONS_KEPT = 3;

  /** Of those that have a forecast, by id. */
  public static Map<String, Outlook> ofAll(List<Issue> issues, Follower follower) {
    Map<String, Outlook> all = new LinkedHashMap<>();
    issues.forEach(
        issue ->
            Optional.ofNullable(issue.forecast())
                .ifPresent(forecast -> all.put(issue.id(), of(forecast, follower))));
    return all;
  }

  private static Outlook of(Forecast forecast, Follower follower) {
    Series history = forecast.history();
    Timeline timeline = history.timeline();
    Distribution distribution = forecast.distribution();
    int days = DAYS_A_QUARTER + (timeline.dates().isPresent() ? DAYS_A_YEAR : 0);
    int wanted =
        Math.max(
            Math.max(MIN_VALUES, HORIZONS_KEPT * distribution.prediction().values().length),
            timeline.stepsIn(days) + 1);
    double[] values = Vectors.last(follower.actualsOf(history), wanted);
    return new Outlook(
        timeline.timeOf(history.length() - (long) values.length),
        values,
        distribution.prediction(),
        distribution.calibration(),
        follower.followed(forecast.id()).widths().shiftsAlone(),
        forecast.summary().facts().stream()
            .flatMap(
                fact ->
                    Stream.ofNullable(fact instanceof Fact.Starts starts ? starts.time() : null))
            .findFirst()
            .orElse(null),
        forecast.summary().facts().stream()
            .flatMap(fact -> Stream.ofNullable(fact instanceof Fact.Ends ends ? ends.time() : null))
            .findFirst()
            .orElse(null));
  }

  public Series history(String id, Layout layout, DatasetOptions options) {
    return Series.of(id, layout.timelineAt(start, options.isHierarchy()), values);
  }

  /** The overrides as they now work out on some outlooks, by id. */
  public static Overrides plan(
      Map<String, Outlook> all,
      List<ForecastOverride> overrides,
      boolean standing,
      Layout layout,
      DatasetOptions options) {
    Map<String, Overrides.Subject> subjects = new LinkedHashMap<>();
    all.forEach(
        (id, one) -> {
          Series history = one.history(id, layout, options);
          subjects.put(
              id,
              new Overrides.Subject(
                  history,
                  one.prediction,
                  StepRange.overlapping(history.timeline(), one.startsAt, one.endsAt, "")));
        });
    return new Overrides(overrides, subjects, options.addsUp(), standing);
  }

  /** As a job would give it. An empty {@code plan} stands for a dataset without overrides. */
  public Issue issue(
      String id, double[] plan, Outputs asked, Layout layout, DatasetOptions options) {
    Series history = history(id, layout, options);
    String obstacle =
        Optional.ofNullable(asked.periods())
            .flatMap(period -> PeriodSums.obstacle(history, prediction.values().length, period))
            .orElse(null);
    return obstacle != null
        ? new Issue(id, null, asked, obstacle)
        : new Issue(
            id,
            Forecast.of(history, prediction.withPlan(plan), calibration, asked, options.keys()),
            widths.readFor(asked),
            null);
  }
}
