package io.swarmcast.series;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.series.FrequencyName.Evidence;
import io.swarmcast.stats.Vectors;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A named run of evenly spaced values. A missing value is NaN. */
@PublicApi
public final class Series {
  private final String id;
  private final Timeline timeline;
  private final double[] values;

  private final Covariates covariates;

  private final boolean percent;

  Series(String id, Timeline timeline, double[] values, Covariates covariates, boolean percent) {
    this.percent = percent;
    this.covariates = covariates;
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
    return of(id, timeline(id, start.atStartOfDay(), frequency, Evidence.NONE), values);
  }

  /** A timed series, with a frequency such as {@code "hourly"} or {@code "15min"}. */
  public static Series of(String id, LocalDateTime start, String frequency, double... values) {
    return of(id, timeline(id, start, frequency, Evidence.START_ON_THE_CLOCK), values);
  }

  private static Timeline timeline(
      String id, LocalDateTime start, String frequency, Evidence evidence) {
    FrequencyName name = new FrequencyName(frequency, "series " + Text.quote(id));
    return Timeline.starting(start, name.given(evidence));
  }

  @Internal
  public static Series of(String id, Timeline timeline, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (Double.isInfinite(values[i])) {
        throw RefusedException.of(
            "series %s, value %d: %s is not finite. Use NaN for a missing value.",
            Text.quote(id), i + 1, values[i]);
      }
    }
    return new Series(id, timeline, values.clone(), Covariates.NONE, false);
  }

  @Internal
  public SeriesParts parts() {
    return new SeriesParts(id, timeline, values, covariates, percent);
  }

  /**
   * With a covariate whose future is known. It starts with the values, and runs on through the
   * horizon.
   */
  public Series withKnown(String name, double... numbers) {
    return with(new Covariate(name, Covariate.Role.KNOWN, numbers.clone(), List.of()));
  }

  /** The same for categories. An empty label is an unknown value. */
  public Series withKnown(String name, List<String> labels) {
    return with(Covariate.ofLabels(name, Covariate.Role.KNOWN, labels));
  }

  /** With a covariate that is seen only up to the origin. It is as long as the values. */
  public Series withPast(String name, double... numbers) {
    return with(new Covariate(name, Covariate.Role.PAST, numbers.clone(), List.of()));
  }

  public Series withPast(String name, List<String> labels) {
    return with(Covariate.ofLabels(name, Covariate.Role.PAST, labels));
  }

  /** With a number that describes the whole series, such as a floor area. */
  public Series withStatic(String name, double number) {
    return with(new Covariate(name, Covariate.Role.STATIC, new double[] {number}, List.of()));
  }

  /** With a category that describes the whole series, such as a region. */
  public Series withStatic(String name, String label) {
    return with(Covariate.ofLabels(name, Covariate.Role.STATIC, List.of(label)));
  }

  /** With more events, past and planned. The series must have dates. */
  public Series withEvents(List<Event> events) {
    return with(Events.of(events));
  }

  @Internal
  public static RefusedException withoutDates(String id) {
    return RefusedException.of(
        "series %s has no dates, and events and holidays need them. Give it dates, or mark the events in a known covariate.",
        Text.quote(id));
  }

  @Internal
  public Series with(Events events) {
    if (!events.isEmpty() && !timeline.isDated()) {
      throw withoutDates(id);
    }
    Events all = covariates.events().and(events);
    return events.isEmpty()
        ? this
        : new Series(id, timeline, values, covariates.withEvents(all), percent);
  }

  @Internal
  public Series with(Covariate column) {
    boolean isStatic = column.role() == Covariate.Role.STATIC;
    String place =
        Text.format("series %s, covariate %s", Text.quote(id), Text.quote(column.name()));
    if (DoubleStream.of(column.values()).anyMatch(Double::isInfinite)) {
      throw new RefusedException(
          place + ": a value is not finite. Use NaN for one that is unknown.");
    }
    int length = column.values().length;
    if (!isStatic
        && (length < values.length
            || (column.role() == Covariate.Role.PAST && length > values.length))) {
      throw RefusedException.of(
          "%s: it has %s, and the series has %,d. Give a past covariate as many, and a known one the horizon's too.",
          place, Text.count(length, "value"), values.length);
    }
    double[] padding = Vectors.filled(isStatic ? 0 : covariates.offset(), Double.NaN);
    double[] aligned = Vectors.concat(padding, column.values());
    return new Series(id, timeline, values, covariates.with(column.withValues(aligned)), percent);
  }

  @Internal
  public Covariates covariates() {
    return covariates;
  }

  @Internal
  public Series withId(String other) {
    return new Series(other, timeline, values, covariates, percent);
  }

  @Internal
  public Series withCovariates(Covariates others) {
    return new Series(id, timeline, values, others, percent);
  }

  /** With as many other values, which it takes over. */
  @Internal
  public Series withValues(double[] others) {
    return new Series(id, timeline, others, covariates, percent);
  }

  /** With its known covariates made to reach so many steps ahead, by unknown values. */
  @Internal
  public Series withUnknownFuture(int steps) {
    Covariates longer = covariates;
    for (Covariate column : covariates.columns()) {
      int lacking = values.length + steps - covariates.length(column);
      if (column.role() == Covariate.Role.KNOWN && lacking > 0) {
        longer =
            longer.with(
                column.withValues(
                    Vectors.concat(column.values(), Vectors.filled(lacking, Double.NaN))));
      }
    }
    return withCovariates(longer);
  }

  /** The same series, known to be written in percent. */
  @Internal
  public Series inPercent() {
    return new Series(id, timeline, values, covariates, true);
  }

  @Internal
  public boolean isPercent() {
    return percent;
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
    return new History(values, timeline, List.of(), covariates, new int[0], 0);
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
    return Vectors.countNaN(values);
  }

  /** The first {@code length} values. */
  @Internal
  public Series head(int length) {
    return new Series(
        id, timeline, Arrays.copyOf(values, length), covariates.head(length), percent);
  }

  /** The values from a position on. */
  @Internal
  public Series from(int first) {
    if (first == 0) {
      return this;
    }
    double[] rest = Arrays.copyOfRange(values, first, values.length);
    return new Series(id, timeline.from(first), rest, covariates.from(first), percent);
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
        && Arrays.equals(values, that.values)
        && covariates.sameAs(that.covariates);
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
