package io.swarmcast.io.read.assembly;

import io.swarmcast.core.Abandoned;
import io.swarmcast.core.LazyList;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.assembly.Drafts.Draft;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.layout.Observations;
import io.swarmcast.io.read.options.Limits;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.time.Ticks;
import io.swarmcast.io.read.time.Times;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Frequency;
import io.swarmcast.series.FrequencyName;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Puts each series' rows in order and on a calendar. An absent row becomes a gap. */
final class SeriesAssembly {
  private static final Comparator<Ticks> BY_ROWS =
      Comparator.comparingInt(own -> own.ticks().length);

  private final String name;

  /** What goes before the name of a row. Among several files, each row names its own. */
  private final String file;

  private final ReadOptions options;
  private final Notes notes;
  private long values;

  private @Nullable Frequency given;

  /** A series, with the table's row at each of its positions, or -1 where it has none. */
  interface Finish {
    Series apply(Series series, int[] rows);
  }

  SeriesAssembly(Grid grid, ReadOptions options, Notes notes) {
    name = grid.name();
    file = grid.origins().isOfParts() ? "" : name + " ";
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
    given =
        options.frequency() == null
            ? null
            : options.frequency().given(evidence(LazyList.of(all.size(), i -> all.get(i).times())));
    Drafts drafts = new Drafts(file, options, given, notes);
    // Only the series whose calendar is in doubt wait for the file's usual one.
    Map<String, Long> weights = new HashMap<>();
    Map<String, Ticks> longest = new LinkedHashMap<>();
    List<Function<Ticks, Series>> waiting = new ArrayList<>();
    for (Observations rows : all) {
      Abandoned.check();
      Draft draft = drafts.draft(rows);
      String frequency = draft.own().describe();
      weights.merge(frequency, draft.isRegular() ? draft.own().ticks().length - 1L : 0, Long::sum);
      longest.merge(frequency, draft.own(), BinaryOperator.maxBy(BY_ROWS));
      if (options.frequency() != null || (draft.isTrusted() && draft.isRegular())) {
        Series series = series(draft.rows(), settle(draft, draft.own()), finish);
        waiting.add(usual -> series);
      } else {
        waiting.add(usual -> series(draft.rows(), settle(draft, usual), finish));
      }
    }
    drafts.noteDuplicates();
    Comparator<Ticks> byWeight =
        Comparator.comparingLong(own -> weights.getOrDefault(own.describe(), 0L));
    Ticks usual = Collections.max(longest.values(), byWeight.thenComparing(BY_ROWS));
    return waiting.stream().map(one -> one.apply(usual)).toList();
  }

  static FrequencyName.Evidence evidence(List<Times> all) {
    long least = Long.MAX_VALUE;
    boolean timesOfDayDiffer = false;
    for (Times times : all) {
      long[] ticks = times.dated() ? LongStream.of(times.ticks()).sorted().toArray() : new long[0];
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

  /**
   * A short or sparse series says little about its calendar, and takes the file's if it lies on it.
   */
  private Ticks settle(Draft draft, Ticks usual) {
    Ticks own = draft.own();
    Observations rows = draft.rows();
    if (options.frequency() != null) {
      int repeat = own.firstRepeat();
      if (repeat >= 0) {
        throw RefusedException.of(
            "%s%s and %s: %s and %s of series %s fall in one period of --frequency (%s). Give a shorter frequency, or gather the rows with --aggregate sum or --aggregate mean.",
            file,
            rows.place().apply(repeat - 1),
            rows.place().apply(repeat),
            Text.quote(rows.shown().apply(repeat - 1)),
            Text.quote(rows.shown().apply(repeat)),
            Text.quote(rows.id()),
            given);
      }
      return own;
    }

    Ticks borrowed =
        draft.isTrusted() || own.equals(usual) || !usual.isRegular()
            ? null
            : draft.choice().like(usual);
    if (borrowed != null && (borrowed.fill() >= Ticks.SPARSEST || !draft.isRegular())) {
      return borrowed;
    }
    if (!draft.isRegular()) {
      long[] ticks = own.ticks();
      int after =
          IntStream.range(1, ticks.length)
              .boxed()
              .max(Comparator.comparingLong(i -> ticks[i] - ticks[i - 1]))
              .orElseThrow();
      throw RefusedException.of(
          "%s%s: series %s has no regular frequency; its times jump from %s to %s. Correct the time, or give --frequency to treat what is absent as gaps. If the rows are transactions, add %s.",
          file,
          rows.place().apply(after),
          Text.quote(rows.id()),
          Text.quote(rows.shown().apply(after - 1)),
          Text.quote(rows.shown().apply(after)),
          notes.aggregateFlags());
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
    if (placed.calendar() instanceof Calendar.FiscalPeriods fiscal) {
      notes.addOnce(
          "fiscal periods",
          Text.format(
              "The dates were read as %s, of whole weeks.%s If they are a weekday of each month, such as its first Friday, give --frequency monthly.",
              timeline.frequency(),
              fiscal.earliest() == null
                  ? " No year in the file has a 53rd week, so the forecast's dates have none either."
                  : ""));
    }
    boolean full = placed.length() == rows.values().length;
    double[] spaced = full ? rows.values() : Vectors.filled((int) placed.length(), Double.NaN);
    int[] sources = new int[spaced.length];
    Arrays.fill(sources, -1);
    for (int row = 0; row < rows.values().length; row++) {
      int position =
          full ? row : (int) ((placed.ticks()[row] - timeline.start()) / timeline.step());
      spaced[position] = rows.values()[row];
      sources[position] = rows.row().applyAsInt(row);
    }
    Series series = finish.apply(Series.of(rows.id(), timeline, spaced), sources).fromFirstValue();
    return rows.inPercent() ? series.inPercent() : series;
  }
}
