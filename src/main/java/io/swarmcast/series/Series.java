package io.swarmcast.series;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A named run of evenly spaced values. A missing value is NaN. */
@PublicApi
public final class Series {
  private final String id;
  private final Timeline timeline;
  private final double[] values;

  private Series(String id, Timeline timeline, double[] values) {
    this.id = id;
    this.timeline = timeline;
    this.values = values;
  }

  /** A series indexed 1, 2, 3 and so on. Its season is found from its values. */
  public static Series of(String id, double... values) {
    return of(id, Timeline.INDEX, values);
  }

  /**
   * A dated series, with a frequency such as {@code "monthly"}, {@code "daily"} or {@code "2w"}.
   */
  public static Series of(String id, LocalDate start, String frequency, double... values) {
    return of(id, start.atStartOfDay(), frequency, values);
  }

  /** A timed series, with a frequency such as {@code "hourly"} or {@code "15min"}. */
  public static Series of(String id, LocalDateTime start, String frequency, double... values) {
    return of(
        id,
        Timeline.starting(start, Frequency.parse(frequency, "series " + Text.quote(id))),
        values);
  }

  @Internal
  public static Series of(String id, Timeline timeline, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (Double.isInfinite(values[i])) {
        throw new RefusedException(
            Text.format(
                "series %s, value %d: %s is not finite. Use NaN for a missing value.",
                Text.quote(id), i + 1, values[i]));
      }
    }
    return new Series(id, timeline, values.clone());
  }

  public String id() {
    return id;
  }

  @Internal
  public Timeline timeline() {
    return timeline;
  }

  /** The values and their times, before any season is known. */
  @Internal
  public History history() {
    return new History(values, timeline, List.of(), 0);
  }

  public double[] values() {
    return values.clone();
  }

  public double value(int position) {
    return values[position];
  }

  public int length() {
    return values.length;
  }

  /** The number of missing values. */
  public int gaps() {
    return (int) Arrays.stream(values).filter(Double::isNaN).count();
  }

  /** The first {@code length} values. */
  @Internal
  public Series head(int length) {
    return new Series(id, timeline, Arrays.copyOf(values, length));
  }

  /** The values from a position on. */
  @Internal
  public Series from(int first) {
    return first == 0
        ? this
        : new Series(id, timeline.from(first), Arrays.copyOfRange(values, first, values.length));
  }

  /** The series from its first known value on; unchanged if it has none. */
  @Internal
  public Series fromFirstValue() {
    int first = 0;
    while (first < values.length && Double.isNaN(values[first])) {
      first++;
    }
    return first == values.length ? this : from(first);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Series that
        && id.equals(that.id)
        && timeline.equals(that.timeline)
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Objects.hash(id, timeline, Arrays.hashCode(values));
  }

  @Override
  public String toString() {
    return Text.format("%s: %s from %s", id, Text.count(values.length, "value"), timeline.label(0));
  }
}
