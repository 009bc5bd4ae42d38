package io.swarmcast.io.read.assembly;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.layout.Observations;
import io.swarmcast.io.read.options.Duplicates;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.time.CalendarChoice;
import io.swarmcast.io.read.time.DateChoice;
import io.swarmcast.io.read.time.Ticks;
import io.swarmcast.io.read.time.Times;
import io.swarmcast.io.read.time.Zones;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Frequency;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts the rows of each of a table's series in order, with one at each time, and finds the calendar
 * that they alone suggest.
 */
final class Drafts {
  /** Fewer rows fit several calendars. */
  private static final int ROWS_TO_TRUST = 4;

  /** Two weeks of working days, below which an empty weekend may be chance. */
  private static final int ROWS_TO_FIND_CLOSED_DAYS = 10;

  /** A series whose rows are sorted and distinct, and its own best calendar. */
  record Draft(Observations rows, CalendarChoice choice, Ticks own, boolean isRegular) {
    Draft(Observations rows, CalendarChoice choice, Ticks own) {
      this(rows, choice, own, own.isRegular());
    }

    Draft with(Observations others) {
      return new Draft(others, choice, own, isRegular);
    }

    boolean isTrusted() {
      // A longer series may have seen a 53rd week that this one has not.
      return !(own.calendar() instanceof Calendar.FiscalPeriods)
          && own.ticks().length >= ROWS_TO_TRUST
          && own.fill() >= Ticks.NEARLY_FULL;
    }
  }

  private long duplicates;
  private @Nullable Draft last;

  /** The last draft, if its times came in order and its values had no say in their zone. */
  private @Nullable Draft plain;

  private final String file;
  private final ReadOptions options;
  private final @Nullable Frequency given;
  private final Notes notes;

  /** {@code file} goes before the name of a row in a message. */
  Drafts(String file, ReadOptions options, @Nullable Frequency given, Notes notes) {
    this.file = file;
    this.options = options;
    this.given = given;
    this.notes = notes;
  }

  void noteDuplicates() {
    if (duplicates > 0) {
      notes.add(
          "Of the rows for one series and time, the %s was kept, and %s left out.",
          options.duplicates().name().toLowerCase(Locale.ROOT), Text.count(duplicates, "row"));
    }
  }

  Draft draft(Observations unsorted) {
    // The series of a file mostly have the same times, in order.
    Draft draft =
        plain != null && plain.rows.times().isSameAs(unsorted.times())
            ? plain.with(unsorted)
            : draftAnew(unsorted);
    IntPredicate open = openDays(draft.rows, draft.own);
    return open == null ? draft : draft(draft.rows.keep(open));
  }

  private Draft draftAnew(Observations unsorted) {
    Observations inOrder = unsorted.sortedBy(unsorted.times()::instant);
    ZoneId zone = zoneOf(inOrder);
    boolean zoned =
        inOrder.times().dated()
            && inOrder.times().offsets() == null
            && !zone.equals(ZoneOffset.UTC);
    Observations rows = zoned ? withoutPlaceholders(inOrder, zone) : inOrder;
    Times times = rows.times();
    long[] instants = zoned ? Zones.instants(times.ticks(), zone) : times.instants();
    Observations sorted = rows.sortedBy(row -> instants[row]);
    Arrays.sort(instants);
    int repeat = Ticks.firstRepeat(instants);
    if (repeat >= 0 && options.duplicates() != Duplicates.REFUSE) {
      Observations kept = sorted.oneAtEach(instants, options.duplicates());
      duplicates += instants.length - kept.values().length;
      return draft(kept);
    }
    if (repeat >= 0) {
      throw RefusedException.of(
          "%s%s and %s: series %s has the time %s twice. If the later row is a correction, add --duplicates last. If the rows are transactions, add %s. If they are different series, name their column with --id-column.",
          file,
          sorted.place().apply(repeat - 1),
          sorted.place().apply(repeat),
          Text.quote(rows.id()),
          Text.quote(sorted.shown().apply(repeat)),
          notes.aggregateFlags());
    }
    CalendarChoice choice = new CalendarChoice(sorted.times(), zone, instants);

    Draft earlier = last;
    Ticks own =
        earlier != null && earlier.choice.hasTheTimesOf(choice)
            ? earlier.own
            : given == null ? choice.infer() : choice.at(given);
    last = new Draft(sorted, choice, own);
    plain = !zoned && sorted.times().isSameAs(unsorted.times()) ? last : null;
    return last;
  }

  /** Some exports keep an empty row for the hour that the clocks skip. */
  private Observations withoutPlaceholders(Observations rows, ZoneId zone) {
    Observations real =
        rows.keep(
            row ->
                Math.abs(rows.values()[row]) > 0
                    || Zones.occurrences(zone, rows.times().ticks()[row]) > 0
                    || Times.secondOfDay(rows.times().ticks()[row]) == 0);
    if (real.values().length == rows.values().length || real.values().length == 0) {
      return rows;
    }
    notes.addOnce(
        "placeholder",
        "An empty row for the hour that the clocks skip in " + zone + " was left out.");
    return real;
  }

  private ZoneId zoneOf(Observations rows) {
    Times times = rows.times();
    int[] offsets = times.offsets();
    ZoneId zone = options.zone();
    if (zone == null && offsets != null) {
      return Zones.ofOffsets(times, offsets);
    }
    if (zone == null && times.dated()) {
      zone = Zones.explainingRepeats(times.ticks(), row -> Math.abs(rows.values()[row]) > 0);
      if (zone != null) {
        notes.addOnce(
            "zone",
            "An hour repeats where the clocks go back, so the times were read as in "
                + zone
                + "; --set input.time-zone=ZONE names another zone.");
      }
    }
    return zone == null ? ZoneOffset.UTC : zone;
  }

  /** Some exports list every day and leave the weekends empty. Null if no row is to be dropped. */
  private @Nullable IntPredicate openDays(Observations rows, Ticks own) {
    boolean everyDay =
        own.calendar() instanceof Calendar.Days && own.step() == 1 && options.frequency() == null;
    boolean toldBusinessDays =
        own.calendar() instanceof Calendar.Weekdays && options.frequency() != null;
    // A row without a value still holds its known covariates, and the future is matched to it.
    if (!toldBusinessDays
        && (!everyDay || options.covariates().containsKey(Covariate.Role.KNOWN))) {
      return null;
    }
    if (Vectors.countNaN(rows.values()) == 0) {
      return null;
    }
    IntFunction<LocalDate> date = row -> Times.dateOf(rows.times().ticks()[row]);
    List<LocalDate> filled =
        IntStream.range(0, rows.values().length)
            .filter(row -> !Double.isNaN(rows.values()[row]))
            .mapToObj(date)
            .toList();
    if (filled.size() < (toldBusinessDays ? 1 : ROWS_TO_FIND_CLOSED_DAYS)) {
      return null;
    }
    Calendar.Weekdays open =
        toldBusinessDays ? Calendar.Weekdays.MONDAY_TO_FRIDAY : new DateChoice(filled).openDays();
    if (open == null) {
      return null;
    }
    IntPredicate kept =
        row ->
            !Double.isNaN(rows.values()[row])
                || open.open().contains(date.apply(row).getDayOfWeek());
    if (Indices.all(0, rows.values().length, kept)) {
      return null;
    }
    notes.addOnce(
        "closed",
        "Weekdays that never have a value were left out of the calendar; --frequency daily keeps them as gaps.");
    return kept;
  }
}
