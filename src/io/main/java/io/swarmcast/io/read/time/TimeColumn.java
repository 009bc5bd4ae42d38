package io.swarmcast.io.read.time;

import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.cell.DateOrder;
import io.swarmcast.io.read.cell.Grain;
import io.swarmcast.io.read.cell.TimeText;
import io.swarmcast.io.read.cell.WeekRule;
import io.swarmcast.io.table.Timestamp;
import io.swarmcast.series.Calendar;
import io.swarmcast.stats.Indices;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Reads a column of times. The order of day and month, and the century, follow from all of it. */
public final class TimeColumn {
  private static final int MAX_REMEMBERED = 100_000;
  private static final String FIX =
      "Correct it, or give the format with --date-format, as in dd/MM/yyyy.";

  /** A rival order whose calendar is this regular, as a share of the best's, leaves real doubt. */
  private static final double CLOSE_RIVAL = 0.7;

  /** The column as one order of day and month reads it. */
  private record Attempt(DateOrder order, Times times) {}

  private final Cells cells;

  /** Long files repeat their dates for every series. */
  private final Map<String, TimeText> remembered = new HashMap<>();

  /** The furthest cell on which an order has failed. */
  private int failedAt;

  private TimeColumn(Cells cells) {
    this.cells = cells;
  }

  /**
   * Reads dates, times or an index.
   *
   * @param name the column's, which may tell days or weeks from other numbers
   * @param zone the one whose clocks show any instants
   */
  public static Times read(
      Cells cells, String name, @Nullable String format, @Nullable ZoneId zone, Notes notes) {
    Times written = asWritten(cells, name, format, notes);
    if (zone == null) {
      Midnights.remarkOn(written).ifPresent(remark -> notes.addOnce("midnights", remark));
    }
    return written.in(zone);
  }

  private static Times asWritten(Cells cells, String name, @Nullable String format, Notes notes) {

    DateOrder order = format == null ? null : DateOrder.named(format);
    boolean numeric = "index".equals(format) || "epoch".equals(format) || "serial".equals(format);
    Times typed = format == null || (cells.typed() && !numeric) ? Times.ofTimestamps(cells) : null;
    if (typed != null) {
      return typed;
    }
    WeekRule weeks = WeekRule.named(format);
    if (format != null && order == null && !numeric && weeks == null) {
      return DatePattern.read(cells, format);
    }
    Times numbers = NumericTimes.tryRead(cells, name, format, notes);
    numbers = numbers == null && format == null ? FiscalYears.asYears(cells, notes) : numbers;
    if (numbers != null) {
      return numbers;
    }
    boolean amongPeriods =
        Grain.of(cells.get(0)) == Grain.YEAR
            && cells.texts().map(Grain::of).noneMatch(Grain.OTHER::equals);
    if (numeric || (NumericTimes.isWhole(cells.get(0)) && !amongPeriods)) {
      int odd =
          Math.max(0, Indices.first(0, cells.size(), i -> !NumericTimes.isWhole(cells.get(i))));
      throw cells.refuse(
          odd,
          "is not a whole number of a usable size, as the other times are. Correct it, or name the right column with --time-column.");
    }
    return new TimeColumn(cells).dates(order, weeks, notes);
  }

  private boolean holdsOnlyPeriods() {
    return cells.texts().limit(1_000).map(Grain::of).noneMatch(Grain.OTHER::equals);
  }

  private TimeText textAt(int index) {
    String cell = cells.get(index);
    TimeText text = remembered.get(cell);
    if (text == null) {
      text =
          cell.length() == 4 && Grain.of(cell) == Grain.YEAR && holdsOnlyPeriods()
              ? TimeText.day(Integer.parseInt(cell), 1, 1, false)
              : TimeText.parse(cell);
      if (text == null) {
        throw cells.refuse(index, "is not a date or time. " + FIX);
      }
      if (remembered.size() < MAX_REMEMBERED) {
        remembered.put(cell, text);
      }
    }
    return text;
  }

  private Times dates(@Nullable DateOrder given, @Nullable WeekRule givenWeeks, Notes notes) {
    Set<WeekRule.Week> weeks = new HashSet<>();
    int unordered = -1;
    boolean shortYears = false;
    for (int index = 0; index < cells.size(); index++) {
      TimeText text = textAt(index);
      unordered = unordered < 0 && text.shape() == TimeText.Shape.UNORDERED ? index : unordered;
      shortYears |= text.shortYear();
      if (text.shape() == TimeText.Shape.YEAR_WEEK_WEEKDAY) {
        weeks.add(new WeekRule.Week(text.a(), text.b()));
      }
    }
    WeekRule weekRule = WeekRule.fitting(weeks, givenWeeks, note -> notes.addOnce("weeks", note));
    List<Attempt> valid = new ArrayList<>();
    for (DateOrder order : DateOrder.values()) {
      boolean possible =
          unordered < 0
              ? order == DateOrder.DAY_FIRST
              : given != null
                  ? order == given
                  : order != DateOrder.YEAR_FIRST || textAt(unordered).shortYear();
      if (possible) {
        attempt(order, shortYears ? latestYear(order) : 0, weekRule).ifPresent(valid::add);
      }
    }

    if (valid.isEmpty()) {
      String problem = unordered < 0 ? "or time" : "in the order that the dates before it have";
      throw cells.refuse(failedAt, "is no real date " + problem + ". " + FIX);
    }
    Attempt chosen = valid.size() == 1 ? valid.get(0) : choose(valid, unordered, notes);
    if (unordered >= 0) {
      notes.fact("times", chosen.order.word() + " dates");
    }
    return chosen.times;
  }

  private Optional<Attempt> attempt(DateOrder order, int latestYear, WeekRule weeks) {
    long[] seconds = new long[cells.size()];
    BitSet nearlyNext = new BitSet();
    int[] offsets = textAt(0).offset() == Timestamp.NO_OFFSET ? null : new int[cells.size()];
    for (int index = 0; index < seconds.length; index++) {
      TimeText text = textAt(index);
      if ((text.offset() == Timestamp.NO_OFFSET) != (offsets == null)) {
        throw cells.refuse(
            index,
            "and "
                + Text.quote(cells.get(0))
                + " differ in having an offset. Give every time an offset, or none.");
      }
      try {
        seconds[index] = text.localSeconds(order, latestYear, weeks);
      } catch (DateTimeException e) {
        failedAt = Math.max(failedAt, index);
        return Optional.empty();
      }
      nearlyNext.set(index, text.nearlyNext());
      if (offsets != null) {
        offsets[index] = text.offset();
      }
    }
    return Optional.of(
        new Attempt(order, new Times(true, seconds, offsets).rounded(nearlyNext::get)));
  }

  /**
   * Two-digit years are taken to be one run, which ends before their widest gap. The end is put in
   * 1950 to 2049; it cannot depend on today's date, or a file would read differently next year.
   */
  private int latestYear(DateOrder order) {
    int[] years =
        IntStream.range(0, cells.size())
            .mapToObj(this::textAt)
            .filter(TimeText::shortYear)
            .mapToInt(text -> text.year(order))
            .distinct()
            .sorted()
            .toArray();
    int last = years[years.length - 1];
    int widest = years[0] + 100 - last;
    for (int i = 0; i + 1 < years.length; i++) {
      if (years[i + 1] - years[i] > widest) {
        widest = years[i + 1] - years[i];
        last = years[i];
      }
    }
    return last + (last < 50 ? 2_000 : 1_900);
  }

  /** Takes the order that gives a clearly more regular calendar than the others. */
  private Attempt choose(List<Attempt> valid, int example, Notes notes) {
    List<Attempt> ranked = new ArrayList<>(valid);
    ranked.sort(Comparator.comparingDouble(attempt -> -regularity(attempt.times)));
    Attempt best = ranked.get(0);
    long[] bestTicks = best.times.ticks();
    for (Attempt rival : ranked.subList(1, ranked.size())) {
      long[] ticks = rival.times.ticks();
      int differs = Arrays.mismatch(bestTicks, ticks);
      // Nobody who writes dates with dots puts the month first.
      boolean settled = textAt(example).dotted() && best.order == DateOrder.DAY_FIRST;
      if (differs < 0 || settled) {
        continue;
      }
      if (regularity(rival.times) > CLOSE_RIVAL * regularity(best.times)) {
        throw cells.refuse(
            differs,
            Text.format(
                "could be %s or %s, and no other date settles it. Give --date-format %s or --date-format %s.",
                Times.dateOf(bestTicks[differs]),
                Times.dateOf(ticks[differs]),
                best.order.word(),
                rival.order.word()));
      }
      notes.addOnce(
          "date order",
          Text.format(
              "%s was read as %s, since that order gives the more regular calendar. --date-format %s changes that.",
              Text.quote(cells.get(differs)),
              Times.dateOf(bestTicks[differs]),
              rival.order.word()));
    }
    return best;
  }

  private static double regularity(Times times) {
    long[] days =
        LongStream.of(times.distinctDays()).map(day -> day * Calendar.SECONDS_A_DAY).toArray();
    LocalDate first = Times.dateOf(days[0]);
    boolean yearly = days.length > 2 && Times.dateOf(days[1]).equals(first.plusYears(1));
    boolean oddDay = first.getDayOfMonth() != 1 && first.getDayOfMonth() != first.lengthOfMonth();
    return new CalendarChoice(Times.local(days)).fill() * (yearly && oddDay ? 0.5 : 1);
  }
}
