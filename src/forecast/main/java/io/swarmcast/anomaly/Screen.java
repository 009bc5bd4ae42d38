package io.swarmcast.anomaly;

import io.swarmcast.interval.Distribution;
import io.swarmcast.interval.Interval;
import io.swarmcast.series.Seasons;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Vectors;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Checks the values of one series, each against its forecast one step ahead. An anomaly is masked:
 * later forecasts see the expected value in its place, so that one spike is one alert. Anomalies
 * that keep coming on one side are how the series now behaves, and are let through.
 */
public final class Screen {
  /** So many on one side within two cycles are a new level or a new season. */
  private static final int RUN = 3;

  private static final int SHORTEST_CYCLE = 7;
  private static final double MAX_SCORE = 1_000;

  /** A constant's forecast may differ from it in the last digits. */
  private static final double ROUNDING = 1e-9;

  /**
   * An anomaly that is remembered. Datasets store these, so the fields keep their names.
   *
   * @param time as {@link Timeline#timeOf(long)} has it
   */
  public record Outlier(long time, double expected, boolean high, boolean masked) {}

  private final Series series;
  private final double level;
  private final NavigableMap<Long, Outlier> outliers = new TreeMap<>();

  public Screen(Series series, double level, List<Outlier> earlier) {
    this.series = series;
    this.level = level;
    earlier.forEach(outlier -> outliers.put(outlier.time, outlier));
  }

  /** The series with the expected values in the place of the masked ones. */
  public static Series masked(Series series, Collection<Outlier> outliers) {
    if (outliers.stream().noneMatch(Outlier::masked)) {
      return series;
    }
    double[] values = series.values();
    for (Outlier outlier : outliers) {
      long position = series.timeline().nearest(outlier.time);
      if (outlier.masked && position >= 0 && position < values.length) {
        values[(int) position] = outlier.expected;
      }
    }
    return series.withValues(values);
  }

  /** What a forecast of the value at a position may see. */
  public Series before(int position) {
    return masked(series.head(position), outliers.values());
  }

  /**
   * {@code ahead} is the forecast from {@link #before} that position. Empty if the value is within
   * its bounds.
   */
  public Optional<Anomaly> check(int position, Distribution ahead) {
    Distribution next = new Distribution(ahead.prediction().steps(0, 1), ahead.calibration());
    Interval bounds = next.interval(level);
    double value = series.value(position);
    double expected = next.forecast()[0];
    double lower = bounds.lower()[0];
    double upper = bounds.upper()[0];
    double slack = ROUNDING * Math.abs(expected);
    if (!(value < lower - slack || value > upper + slack)) {
      return Optional.empty();
    }
    boolean high = value > upper;
    remember(position, expected, high);
    double score = (value - expected) / Math.abs((high ? upper : lower) - expected);
    return Optional.of(
        new Anomaly(
            series.id(),
            series.timeline().label(position),
            value,
            expected,
            lower,
            upper,
            Vectors.clamp(score, -MAX_SCORE, MAX_SCORE)));
  }

  private void remember(int position, double expected, boolean high) {
    Timeline timeline = series.timeline();
    int cycle = Math.max(SHORTEST_CYCLE, Seasons.shortest(timeline.seasons()));
    long time = timeline.timeOf(position);
    outliers.put(time, new Outlier(time, expected, high, true));
    List<Outlier> run =
        outliers.subMap(timeline.timeOf(position - 2L * cycle), true, time, true).values().stream()
            .filter(one -> one.high == high)
            .toList();
    if (run.size() >= RUN) {
      run.forEach(one -> outliers.put(one.time, new Outlier(one.time, one.expected, high, false)));
    }
  }

  public List<Outlier> outliers() {
    return List.copyOf(outliers.values());
  }
}
