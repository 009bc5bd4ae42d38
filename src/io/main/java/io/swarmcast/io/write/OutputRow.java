package io.swarmcast.io.write;

import io.swarmcast.core.Decimals;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Timeline;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;

/**
 * One row of an {@link OutputTable}. A writer asks for each cell in the form that suits its
 * column's type, and any cell can be had as text.
 *
 * @param cells each a String, a Double, or a time as from {@link #time}; "" and NaN are empty
 */
public record OutputRow(List<Object> cells) {
  /** The time at a position, as a Long, a LocalDate, a LocalDateTime or an OffsetDateTime. */
  public static Object time(Timeline timeline, long position) {
    Calendar calendar = timeline.calendar();
    if (!timeline.isDated()) {
      return timeline.from(position).start();
    }
    if (calendar instanceof Calendar.Dates) {
      return timeline.timeAt(position).toLocalDate();
    }
    ZoneId shownZone =
        calendar instanceof Calendar.Clock clock
            ? (clock.showsOffset() ? clock.zone() : null)
            : ((Calendar.Sessions) calendar).zone();
    return shownZone == null
        ? timeline.timeAt(position)
        : OffsetDateTime.ofInstant(Instant.ofEpochSecond(timeline.secondAt(position)), shownZone);
  }

  static boolean isEmptyCell(Object cell) {
    return cell instanceof Double number ? number.isNaN() : cell.equals("");
  }

  public boolean isEmpty(int column) {
    return isEmptyCell(cells.get(column));
  }

  /** A number with the fewest digits that give it back, and a time in ISO form. */
  public String text(int column) {
    Object cell = cells.get(column);
    if (cell instanceof LocalDateTime time) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }
    if (cell instanceof OffsetDateTime time) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    }
    return cell instanceof Double number ? Decimals.exact(number) : cell.toString();
  }

  /** Adding zero drops the sign of a negative zero, which the text lacks too. */
  public double number(int column) {
    return (Double) cells.get(column) + 0.0;
  }

  public long index(int column) {
    return (Long) cells.get(column);
  }

  /** A date stands for its midnight. */
  public LocalDateTime clockTime(int column) {
    Object cell = cells.get(column);
    return cell instanceof LocalDate date ? date.atStartOfDay() : (LocalDateTime) cell;
  }

  public OffsetDateTime instant(int column) {
    return (OffsetDateTime) cells.get(column);
  }
}
