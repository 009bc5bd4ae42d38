package io.swarmcast.io.read;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Frequency;
import io.swarmcast.series.FrequencyName;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Puts each series' rows in order and on a calendar. An absent row becomes a gap. */
final class SeriesAssembly {
  private static final int ROWS_TO_TRUST = 4;

  /** A series whose rows are sorted and distinct, and its own best calendar. */
  private record Draft(Observations rows, CalendarChoice choice, Ticks own) {
    String frequency() {
      return own.calendar().describe(own.step());
    }
  }

  private final String name;
  private final ReadOptions options;
  private final Notes notes;
  private long values;
  private @Nullable Frequency given;

  /** A series, with the table's row at each of its positions, or -1 where it has none. */
  interface Finish {
    Series apply(Series series, int[] rows);
  }

  SeriesAssembly(String name, ReadOptions options, Notes notes) {
    this.name = name;
    this.options = options;
    this.notes = notes;
  }

  List<Series> assemble(List<Observations> all, Finish finish) {
    if (all.size() > options.limits().series()) {
      throw Limits.exceeded(
          name,
          Text.format("%,d series, which is more than %,d", all.size(), options.limits().series()),
          "series");
    }
    given = options.frequency() == null ? null : options.frequency().given(evidence(all));
    List<Draft> drafts = all.stream().map(this::draft).toList();
    Ticks usual = usual(drafts);
    return drafts.stream().map(draft -> series(draft.rows, settle(draft, usual), finish)).toList();
  }

  private static FrequencyName.Evidence evidence(List<Observations> all) {
    long least = Long.MAX_VALUE;
    boolean timesOfDayDiffer = false;
    for (Observations rows : all) {
      long[] ticks =
          rows.times().dated()
              ? LongStream.of(rows.times().ticks()).sorted().toArray()
              : new long[0];
      for (int row = 1; row < ticks.length; row++) {
        least = ticks[row] > ticks[row - 1] ? Math.min(least, ticks[row] - ticks[row - 1]) : least;
        timesOfDayDiffer |= (ticks[row] - ticks[0]) % Calendar.SECONDS_A_DAY != 0;
      }
    }
    // Business days move a month's date by up to three days.
    return least < Long.MAX_VALUE && least >= 25L * Calendar.SECONDS_A_DAY
        ? FrequencyName.Evidence.ROWS_MONTHS_APART
        : timesOfDayDiffer ? FrequencyName.Evidence.ROWS_WITHIN_DAYS : FrequencyName.Evidence.NONE;
  }

  private Draft draft(Observations unsorted) {
    Observations rows =
        unsorted.pick(Observations.order(unsorted.values().length, unsorted.times()::instant));
    Times times = rows.times();
    ZoneId zone = zoneOf(rows);
    long[] instants =
        times.dated() && times.offsets() == null && !zone.equals(ZoneOffset.UTC)
            ? Zones.instants(times.ticks(), zone)
            : IntStream.range(0, times.size()).mapToLong(times::instant).toArray();
    int[] order = Observations.order(instants.length, row -> instants[row]);
    Observations sorted = rows.pick(order);
    Arrays.sort(instants);
    for (int i = 1; i < instants.length; i++) {
      if (instants[i] == instants[i - 1]) {
        throw new RefusedException(
            Text.format(
                "%s %s and %s: series %s has the time %s twice. Remove one row or, if they are different series, name their column with --id-column.",
                name,
                sorted.place().apply(i - 1),
                sorted.place().apply(i),
                Text.quote(rows.id()),
                Text.quote(sorted.shown().apply(i))));
      }
    }
    CalendarChoice choice = new CalendarChoice(sorted.times(), zone, instants);

    Ticks own = given == null ? choice.infer() : choice.at(given);
    IntPredicate open = openDays(sorted, own);
    return open == null ? new Draft(sorted, choice, own) : draft(sorted.keep(open));
  }

  private ZoneId zoneOf(Observations rows) {
    Times times = rows.times();
    int[] offsets = times.offsets();
    ZoneId zone = options.zone();
    if (zone == null && offsets != null) {
      return Zones.ofOffsets(times, offsets);
    }
    if (zone == null && times.dated()) {
      zone = Zones.explainingRepeats(times.ticks());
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
    IntFunction<LocalDate> date = row -> Times.dateOf(rows.times().ticks()[row]);
    List<LocalDate> filled =
        IntStream.range(0, rows.values().length)
            .filter(row -> !Double.isNaN(rows.values()[row]))
            .mapToObj(date)
            .toList();
    Calendar.Weekdays open =
        filled.isEmpty()
            ? null
            : toldBusinessDays
                ? Calendar.Weekdays.MONDAY_TO_FRIDAY
                : filled.size() < 10 ? null : new DateChoice(filled).openDays();
    if (open == null) {
      return null;
    }
    IntPredicate kept =
        row ->
            !Double.isNaN(rows.values()[row])
                || open.open().contains(date.apply(row).getDayOfWeek());
    if (IntStream.range(0, rows.values().length).allMatch(kept)) {
      return null;
    }
    notes.addOnce(
        "closed",
        "Weekdays that never have a value were left out of the calendar; --frequency daily keeps them as gaps.");
    return kept;
  }

  /** The calendar that most of the file's rows follow. */
  private static Ticks usual(List<Draft> drafts) {
    Map<String, Long> weights = new HashMap<>();
    drafts.forEach(
        draft ->
            weights.merge(
                draft.frequency(),
                draft.own.isRegular() ? draft.own.ticks().length - 1L : 0,
                Long::sum));
    return Collections.max(
            drafts,
            Comparator.<Draft>comparingLong(draft -> requireNonNull(weights.get(draft.frequency())))
                .thenComparingInt(draft -> draft.own.ticks().length))
        .own;
  }

  /**
   * A short or sparse series says little about its calendar, and takes the file's if it lies on it.
   */
  private Ticks settle(Draft draft, Ticks usual) {
    Ticks own = draft.own;
    Observations rows = draft.rows;
    if (options.frequency() != null) {
      int repeat = own.firstRepeat();
      if (repeat >= 0) {
        throw new RefusedException(
            Text.format(
                "%s %s and %s: %s and %s of series %s fall in one period of --frequency (%s). Give a shorter frequency, or add up the rows first.",
                name,
                rows.place().apply(repeat - 1),
                rows.place().apply(repeat),
                Text.quote(rows.shown().apply(repeat - 1)),
                Text.quote(rows.shown().apply(repeat)),
                Text.quote(rows.id()),
                given));
      }
      return own;
    }
    boolean trusted = own.ticks().length >= ROWS_TO_TRUST && own.fill() >= 0.9;
    Ticks borrowed =
        trusted || own.equals(usual) || !usual.isRegular() ? null : draft.choice.like(usual);
    if (borrowed != null && (borrowed.fill() >= 0.05 || !own.isRegular())) {
      return borrowed;
    }
    if (!own.isRegular()) {
      long[] ticks = own.ticks();
      int after =
          IntStream.range(1, ticks.length)
              .boxed()
              .max(Comparator.comparingLong(i -> ticks[i] - ticks[i - 1]))
              .orElseThrow();
      throw new RefusedException(
          Text.format(
              "%s %s: series %s has no regular frequency; its times jump from %s to %s. Correct the time, or give --frequency to treat what is absent as gaps.",
              name,
              rows.place().apply(after),
              Text.quote(rows.id()),
              Text.quote(rows.shown().apply(after - 1)),
              Text.quote(rows.shown().apply(after))));
    }
    return own;
  }

  private Series series(Observations rows, Ticks placed, Finish finish) {
    values += placed.length();
    if (placed.length() > options.limits().length()) {
      throw Limits.exceeded(
          name,
          Text.format(
              "series %s spans %,d steps, which is more than %,d",
              Text.quote(rows.id()), placed.length(), options.limits().length()),
          "length");
    }
    if (values > options.limits().values()) {
      throw Limits.exceeded(
          name,
          Text.format(
              "with their gaps, the series span more than %,d steps", options.limits().values()),
          "rows");
    }
    Timeline timeline = new Timeline(placed.calendar(), placed.ticks()[0], placed.step());
    if (placed.moved()) {
      notes.addOnce(
          "moved",
          Text.format(
              "Some times of series %s are off its calendar (%s), and were moved to the nearest time on it.",
              Text.quote(rows.id()), timeline.frequency()));
    }
    double[] spaced = new double[(int) placed.length()];
    Arrays.fill(spaced, Double.NaN);
    int[] sources = new int[spaced.length];
    Arrays.fill(sources, -1);
    for (int row = 0; row < rows.values().length; row++) {
      int position = (int) ((placed.ticks()[row] - timeline.start()) / timeline.step());
      spaced[position] = rows.values()[row];
      sources[position] = rows.row().applyAsInt(row);
    }
    return finish.apply(Series.of(rows.id(), timeline, spaced), sources).fromFirstValue();
  }
}
