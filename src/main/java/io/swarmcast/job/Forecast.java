package io.swarmcast.job;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.interval.Interval;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.report.wording.FitWording;
import io.swarmcast.series.Series;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The forecast of one series. */
@PublicApi
public final class Forecast {
  private final Series history;
  private final List<Integer> seasons;
  private final SplitResult.Run run;

  Forecast(Series history, List<Integer> seasons, SplitResult.Run run) {
    this.history = history;
    this.seasons = seasons;
    this.run = run;
  }

  public String id() {
    return history.id();
  }

  /** The series that was forecast. */
  public Series history() {
    return history;
  }

  /** One value for each step of the horizon. */
  public double[] values() {
    return run.forecast(0).clone();
  }

  /** The lower bounds at a level such as 95. The request must have set some {@code level}. */
  public double[] lower(double level) {
    return interval(level).lower();
  }

  /** The upper bounds at a level such as 95. The request must have set some {@code level}. */
  public double[] upper(double level) {
    return interval(level).upper();
  }

  private Interval interval(double level) {
    if (run.predictions().get(0).scales().length == 0) {
      throw new IllegalStateException(
          "this forecast has no intervals. Ask for them with request.with(\"level\", 95).");
    }
    if (!(level >= 1 && level <= 99.99)) {
      throw new RefusedException(
          "the level cannot be " + level + ". Give a percentage from 1 to 99.99.");
    }
    return run.interval(0, level);
  }

  /** The time of each step, in ISO form or as an integer index. */
  public List<String> times() {
    return IntStream.range(0, run.forecast(0).length)
        .mapToObj(step -> history.timeline().label((long) history.length() + step))
        .toList();
  }

  /** The seasons that were given, taken from the calendar or found. */
  public List<Integer> seasons() {
    return seasons;
  }

  /** Why a simpler method stood in for the one that was asked for, if one did. */
  public Optional<String> fallback() {
    return FitWording.fallback(run.summary());
  }

  boolean wasCutShort() {
    return run.wasCutShort();
  }

  /** What was chosen, for summaries and reports. Its form may change between releases. */
  @Internal
  public FitSummary summary() {
    return run.summary();
  }
}
