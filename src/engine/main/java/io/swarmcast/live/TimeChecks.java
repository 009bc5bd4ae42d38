package io.swarmcast.live;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Text;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.io.read.options.Limits;
import io.swarmcast.series.Timeline;
import java.time.Instant;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of one batch that lie on the calendar and still cannot be meant: far off, or of a
 * coarser frequency.
 */
final class TimeChecks {
  /** So many new values, each at least so many steps after the last, are of another frequency. */
  private static final int COARSE_ROWS = 3;

  private static final int COARSE_STEPS = 3;

  /** Months differ by a tenth. */
  private static final double EVEN = 1.15;

  private final Layout layout;
  private final boolean hadCalendar;
  private final DatasetOptions options;
  private RowPlacer.@Nullable Placed coarse;
  private boolean anyFine;

  TimeChecks(Layout layout, boolean hadCalendar, DatasetOptions options) {
    this.layout = layout;
    this.hadCalendar = hadCalendar;
    this.options = options;
  }

  void check(RowPlacer.Placed placed, @Nullable Span known) {
    Timeline timeline = placed.timeline();
    if (timeline == null) {
      return;
    }
    checkGaps(placed, timeline, known);
    long end = known == null ? Layout.NEVER : known.lastValue();
    long[] times =
        placed.rows().stream().filter(Observation::hasValue).mapToLong(Observation::time).toArray();
    if (times.length >= COARSE_ROWS) {
      LongSummaryStatistics gaps =
          IntStream.range(1, times.length)
              .mapToLong(at -> times[at] - times[at - 1])
              .summaryStatistics();
      boolean isCoarse =
          times[times.length - 1] > end
              && gaps.getMin() > (COARSE_STEPS - 0.5) * timeline.meanStep()
              && gaps.getMax() <= EVEN * gaps.getMin();
      coarse = isCoarse ? placed : coarse;
      anyFine |= !isCoarse;
    }
  }

  /** One series may sell rarely, but not all of a batch in step. */
  void checkFrequency() {
    if (hadCalendar && coarse != null && !anyFine) {
      throw coarse.refuse(
          1,
          Text.format(
              "and those around it are evenly spaced, but further apart than the dataset's (%s). Send rows of that frequency, or make another dataset.",
              requireNonNull(layout.calendar()).frequency()));
    }
  }

  /** A mistyped year would leave the series' forecast to start there. */
  private void checkGaps(RowPlacer.Placed placed, Timeline timeline, @Nullable Span known) {
    long steps = options.maxGap(timeline);
    double most = (steps + 0.5) * timeline.meanStep();
    List<Observation> rows = placed.rows();
    // A first history may have long closures, but none that ends after today.
    long reached =
        layout.latest() != Layout.NEVER
            ? layout.latest()
            : timeline.isDated()
                ? Math.max(rows.get(0).time(), Instant.now().getEpochSecond())
                : Long.MAX_VALUE;
    for (int row = 0; row < rows.size(); row++) {
      if ((double) rows.get(row).time() - reached > most) {
        throw placed.refuse(
            row,
            Text.format(
                "is far in the future: more than %s after %s. Correct it, or raise the dataset's max-gap.",
                Text.count(steps, "step"), timeline.label(timeline.nearest(reached))));
      }
      reached = Math.max(reached, rows.get(row).time());
    }
    long first = known == null ? Long.MIN_VALUE : known.first();
    for (int row = rows.size() - 1; row >= 0; row--) {
      if ((double) first - rows.get(row).time() > most) {
        throw placed.refuse(
            row,
            Text.format(
                "is far in the past: more than %s before %s. Correct it, or raise the dataset's max-gap.",
                Text.count(steps, "step"), timeline.label(timeline.nearest(first))));
      }
      first = Math.min(first, rows.get(row).time());
    }
    Span span = Span.of(known, rows);
    double length =
        (Math.max(span.lastValue(), rows.get(rows.size() - 1).time()) - span.first())
            / timeline.meanStep();
    int longest = options.settings().get(MachineSettings.LIMITS_LENGTH);
    if (length >= longest) {
      throw Limits.exceeded(
          placed.sent().place().apply(0),
          Text.format(
              "series %s would span more than %,d steps", Text.quote(placed.sent().id()), longest),
          "length");
    }
  }
}
