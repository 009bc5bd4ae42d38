package io.swarmcast.series;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Some positions on a timeline. Both ends count, and either may lie outside the series. */
public record StepRange(long first, long last) {
  /** Further than any series reaches, and near enough for its arithmetic. */
  private static final long FAR = Integer.MAX_VALUE;

  public static final StepRange ALL = new StepRange(-FAR, FAR);

  /** Refuses what is no time, and a last time before the first. Either may be absent. */
  static void checkOrder(@Nullable String from, @Nullable String to, String place) {
    Moment first = from == null ? null : parse(from, place);
    Moment last = to == null ? null : parse(to, place);
    if (first != null
        && last != null
        && (first.dated() != last.dated()
            || endOf(requireNonNull(to), last).instant() < first.instant())) {
      throw RefusedException.of(
          "%s: it ends at %s, before its start at %s. Give the earlier time first.",
          place, to, from);
    }
  }

  private static Moment parse(String time, String place) {
    return Moment.parse(time)
        .filter(moment -> !moment.dated() || Math.abs(moment.clockTime().getYear()) < 10_000)
        .orElseThrow(
            () ->
                RefusedException.of(
                    "%s: %s is not a time. Write it as in 2025-03-31, or as the series' index.",
                    place, Text.quote(time)));
  }

  /** A date's or a month's last second. */
  private static Moment endOf(String text, Moment moment) {
    if (!moment.dated() || text.contains(":")) {
      return moment;
    }
    boolean isMonth = text.indexOf('-') == text.lastIndexOf('-');
    LocalDateTime next =
        isMonth ? moment.clockTime().plusMonths(1) : moment.clockTime().plusDays(1);
    return new Moment(true, next.toEpochSecond(ZoneOffset.UTC) - 1, Moment.NO_OFFSET);
  }

  /** The steps whose times lie from one time to another. A month counts if any of its days does. */
  public static StepRange between(Timeline timeline, String from, String to, String place) {
    return of(timeline, from, to, place, timeline.calendar() instanceof Calendar.Months);
  }

  /**
   * The steps that have some of their days from one time to another. An absent time leaves its side
   * open.
   */
  public static StepRange overlapping(
      Timeline timeline, @Nullable String from, @Nullable String to, String place) {
    return of(timeline, from, to, place, timeline.dates().isPresent());
  }

  private static StepRange of(
      Timeline timeline, @Nullable String from, @Nullable String to, String place, boolean byDays) {
    return new StepRange(
        from == null ? -FAR : edge(timeline, parse(from, place), 1, byDays, place),
        to == null ? FAR : edge(timeline, endOf(to, parse(to, place)), -1, byDays, place));
  }

  /** The nearest step that is not outside a moment, going {@code inwards} from it. */
  private static long edge(
      Timeline timeline, Moment moment, int inwards, boolean byDays, String place) {
    if (moment.dated() != timeline.isDated()) {
      throw RefusedException.of(
          "%s: %s is no time of this series. Write it as in %s.",
          place, moment.label(), timeline.label(0));
    }
    long time = timeline.timeOf(moment, inwards < 0);
    double steps = (time - timeline.timeOf(0)) / timeline.meanStep();
    if (Math.abs(steps) > FAR / 2.0) {
      return steps > 0 ? FAR : -FAR;
    }
    long position = timeline.nearest(time) - 2L * inwards;
    long day = Math.floorDiv(moment.local(), Calendar.SECONDS_A_DAY);
    while (inwards
            * (byDays
                ? dayOf(timeline, position, inwards > 0) - day
                : timeline.timeOf(position) - time)
        < 0) {
      position += inwards;
    }
    return position;
  }

  private static long dayOf(Timeline timeline, long position, boolean last) {
    Periods period = Periods.of(timeline.from(position), 0, 1);
    return last ? period.lastDays()[0] : period.firstDays()[0];
  }

  public boolean holds(long position) {
    return position >= first && position <= last;
  }

  public long size() {
    return Math.max(0, last - first + 1);
  }

  public StepRange within(long from, long to) {
    return new StepRange(Math.max(first, from), Math.min(last, to));
  }
}
