package io.swarmcast.series;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.IsoFields;

/** A period that planners add steps up by. Weeks start on Monday. */
public enum CalendarPeriod {
  WEEKLY("week"),
  MONTHLY("month"),
  QUARTERLY("quarter");

  private final String noun;

  CalendarPeriod(String noun) {
    this.noun = noun;
  }

  public String noun() {
    return noun;
  }

  /** The first day of the period that holds a day. */
  public LocalDate startOf(LocalDate day) {
    return switch (this) {
      case WEEKLY -> day.with(DayOfWeek.MONDAY);
      case MONTHLY -> day.withDayOfMonth(1);
      case QUARTERLY -> day.with(IsoFields.DAY_OF_QUARTER, 1);
    };
  }

  public LocalDate after(LocalDate start) {
    return this == WEEKLY ? start.plusWeeks(1) : start.plusMonths(this == MONTHLY ? 1 : 3);
  }
}
