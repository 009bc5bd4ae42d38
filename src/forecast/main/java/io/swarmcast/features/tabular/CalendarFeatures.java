package io.swarmcast.features.tabular;

import io.swarmcast.series.Calendar;
import io.swarmcast.series.History;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Vectors;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;

/**
 * Where a step lies in the day, the week, the month and the year. They come from its date, so no
 * leap day or 53rd week shifts them.
 */
final class CalendarFeatures {
  private static final int ANGLES = 1_440;
  private static final double[] SINES =
      Vectors.of(ANGLES, i -> StrictMath.sin(2 * Math.PI * i / ANGLES));

  private CalendarFeatures() {}

  /** Adds the features. {@code yearly} is false if a short history cannot show the time of year. */
  static void add(History history, int position, Spans spans, boolean yearly, FeatureRow row) {
    Timeline timeline = history.timeline();
    if (!timeline.isDated()) {
      return;
    }
    LocalDateTime time = timeline.timeAt(position);
    boolean withinADay = timeline.dates().isEmpty();
    if (withinADay) {
      cyclic(
          "time of day", time.toLocalTime().toSecondOfDay() / (double) Calendar.SECONDS_A_DAY, row);
    }
    boolean months = timeline.dates().filter(Calendar.Months.class::isInstance).isPresent();
    boolean fiscal = timeline.dates().filter(Calendar.FiscalPeriods.class::isInstance).isPresent();
    if (withinADay || (!months && !fiscal && timeline.step() % 7 != 0)) {
      for (DayOfWeek day : DayOfWeek.values()) {
        row.add("weekday", day, time.getDayOfWeek() == day ? 1 : 0);
      }
    }
    if (!months && !fiscal && !spans.cycleIsADay()) {
      int days = time.toLocalDate().lengthOfMonth();
      row.add("day of the month", (time.getDayOfMonth() - 1.0) / (days - 1));
    }
    if (yearly) {
      int day = LocalDate.of(2000, time.getMonth(), time.getDayOfMonth()).getDayOfYear();
      cyclic("time of year", months ? (time.getMonthValue() - 1) / 12.0 : (day - 1) / 366.0, row);
    }
  }

  private static void cyclic(String name, double share, FeatureRow row) {
    row.add(name, share);
    int angle = (int) (share * ANGLES);
    row.add(name, "as a sine", SINES[angle]);
    row.add(name, "as a cosine", SINES[(angle + ANGLES / 4) % ANGLES]);
    row.add(name, "as a double sine", SINES[2 * angle % ANGLES]);
    row.add(name, "as a double cosine", SINES[(2 * angle + ANGLES / 4) % ANGLES]);
  }
}
