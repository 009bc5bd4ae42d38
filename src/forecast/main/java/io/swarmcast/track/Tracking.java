package io.swarmcast.track;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * How issued forecasts have done. Each map of measures has the names of the columns in
 * docs/tracking.md, such as {@code wape}, {@code bias}, {@code coverage-80} and {@code change}. NaN
 * means undefined.
 */
@PublicApi
public final class Tracking {
  private final Map<String, Double> summary;
  private final List<Map<String, Double>> byLead;
  private final Map<String, Map<String, Double>> bySeries;
  private final Map<String, Map<String, Double>> overTime;
  private final List<SeriesException> exceptions;
  private final List<TrackedSeries> plotted;
  private final List<ValueAdded> byAuthor;
  private final List<String> notes;

  Tracking(
      Map<String, Double> summary,
      List<Map<String, Double>> byLead,
      Map<String, Map<String, Double>> bySeries,
      Map<String, Map<String, Double>> overTime,
      List<SeriesException> exceptions,
      List<TrackedSeries> plotted,
      List<ValueAdded> byAuthor,
      List<String> notes) {
    this.byAuthor = byAuthor;
    this.summary = summary;
    this.byLead = byLead;
    this.bySeries = Collections.unmodifiableMap(bySeries);
    this.overTime = Collections.unmodifiableMap(overTime);
    this.exceptions = List.copyOf(exceptions);
    this.plotted = List.copyOf(plotted);
    this.notes = List.copyOf(notes);
  }

  /** How many forecast values have met their actual. */
  public long scored() {
    return summary.getOrDefault("count", 0.0).longValue();
  }

  public Map<String, Double> summary() {
    return summary;
  }

  /** From the lead 1 on. */
  public List<Map<String, Double>> byLead() {
    return byLead;
  }

  /** By id, in the order of the actuals. */
  public Map<String, Map<String, Double>> bySeries() {
    return bySeries;
  }

  /** By the time of the actuals, in order. */
  public Map<String, Map<String, Double>> overTime() {
    return overTime;
  }

  /** With the most units first. */
  public List<SeriesException> exceptions() {
    return exceptions;
  }

  /** Whether each author's overrides helped, by name. */
  public List<ValueAdded> byAuthor() {
    return byAuthor;
  }

  /** What was scored and what could not be, for people. */
  public List<String> notes() {
    return notes;
  }

  /** The first of the exceptions. */
  @Internal
  public List<TrackedSeries> plotted() {
    return plotted;
  }
}
