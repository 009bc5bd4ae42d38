package io.swarmcast.io.read.assembly;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.cell.Invisibles;
import io.swarmcast.io.read.layout.CovariateColumn;
import io.swarmcast.io.read.options.Aggregate;
import io.swarmcast.io.read.options.Limits;
import io.swarmcast.io.read.time.Times;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The running totals of each series and period. */
final class PeriodTotals {
  private final Aggregate how;
  private final PeriodGrid periods;
  private final int amounts;
  private final int covariates;
  private final Limits limits;
  private final String name;
  private final Map<List<String>, Integer> numbers = new HashMap<>();
  private final List<List<String>> keys = new ArrayList<>();
  private final List<NavigableMap<Long, Tally[]>> bySeries = new ArrayList<>();
  private final NavigableSet<LocalDate> days = new TreeSet<>();
  private long lastDay = Long.MIN_VALUE;
  private long lastWithAValue = Long.MIN_VALUE;
  private long rows;

  PeriodTotals(
      Aggregate how, PeriodGrid periods, int amounts, int covariates, Limits limits, String name) {
    this.how = how;
    this.periods = periods;
    this.amounts = amounts;
    this.covariates = covariates;
    this.limits = limits;
    this.name = name;
  }

  long rows() {
    return rows;
  }

  int seriesOf(List<String> key) {
    if (keys.size() > limits.series()) {
      throw Limits.exceeded(name, Text.format("more than %,d series", limits.series()), "series");
    }
    return numbers.computeIfAbsent(
        key.stream().map(Invisibles::canonical).toList(),
        look -> {
          keys.add(look);
          bySeries.add(new TreeMap<>());
          return keys.size() - 1;
        });
  }

  void add(
      int series,
      long local,
      long instant,
      List<IntToDoubleFunction> values,
      List<CovariateColumn> columns,
      int row,
      int line) {
    rows++;
    long period = periods.periodOf(local, instant);
    Tally[] tallies = bySeries.get(series).computeIfAbsent(period, unseen -> newTallies());
    boolean hasValue = false;
    for (int v = 0; v < amounts; v++) {
      double value = values.get(v).applyAsDouble(row);
      tallies[v].add(how, value, instant, line);
      hasValue |= !Double.isNaN(value);
    }
    for (int c = 0; c < covariates; c++) {
      if (columns.get(c).isCategorical()) {
        tallies[amounts + c].add(columns.get(c).label(row), instant);
      } else {
        tallies[amounts + c].add(Aggregate.MEAN, columns.get(c).number(row), instant, line);
      }
    }
    long day = Times.dayOf(local);
    // Rows that only plan a covariate cover nothing.
    if (hasValue || covariates == 0) {
      lastWithAValue = Math.max(lastWithAValue, period);
      if (day != lastDay) {
        days.add(LocalDate.ofEpochDay(day));
      }
      lastDay = day;
    }
  }

  /** A row for each series and period: its keys, the period, the values and the covariates. */
  void writeTo(Grid grid, boolean hasPlans, Notes notes) {
    long first = Long.MIN_VALUE;
    long last = lastWithAValue;
    if (periods.isLong() && !days.isEmpty()) {
      List<LocalDate> covered = PeriodGrid.covered(days);
      long opening = periodOf(days.first());
      first = periods.firstDay(opening).isBefore(covered.get(0)) ? opening + 1 : opening;
      last -= periods.firstDay(last + 1).minusDays(1).isAfter(covered.get(1)) ? 1 : 0;
      if (first > last) {
        throw RefusedException.of(
            "%s: its dates run from %s to %s, and cover no whole period of --frequency (%s). Give a shorter frequency.",
            name, days.first(), days.last(), periods.frequency());
      }
      List<String> partial =
          Stream.of(first > opening ? opening : null, last < lastWithAValue ? lastWithAValue : null)
              .filter(Objects::nonNull)
              .map(period -> periods.start(period).toString())
              .toList();
      if (!partial.isEmpty()) {
        notes.add(
            "The dates run from %s to %s, so the %s %s %s covered only in part, and left out.",
            days.first(),
            days.last(),
            partial.size() == 1 ? "period from" : "periods from",
            String.join(" and ", partial),
            partial.size() == 1 ? "is" : "are");
      }
    }
    for (int series = 0; series < keys.size(); series++) {
      NavigableMap<Long, Tally[]> own = bySeries.get(series);
      long from = Math.max(first, own.firstKey());
      long to =
          hasPlans
              ? Math.max(last, own.lastKey())
              : how.addsUp() ? last : Math.min(last, own.lastKey());
      if (from > last) {
        notes.addOnce(
            "too new",
            "A series whose only rows lie after the last whole period is left out, such as "
                + Text.quote(String.join("/", keys.get(series)))
                + ".");
      }
      for (long period = from; period <= to && from <= last; period++) {
        Tally[] tallies = own.get(period);
        if (tallies != null || (how.addsUp() && period <= last)) {
          grid.add(grid.rows() + 1L, row(keys.get(series), period, tallies, period <= last));
        }
      }
      own.clear();
    }
  }

  private Tally[] newTallies() {
    return Stream.generate(Tally::new).limit(amounts + (long) covariates).toArray(Tally[]::new);
  }

  private long periodOf(LocalDate day) {
    return periods.periodOf(Times.midnight(day), 0);
  }

  private List<Object> row(
      List<String> key, long period, Tally @Nullable [] tallies, boolean isPast) {
    List<Object> cells = new ArrayList<>(key);
    cells.add(periods.start(period));
    for (int v = 0; v < amounts; v++) {
      cells.add(!isPast ? "" : tallies == null ? (Object) 0L : tallies[v].result(how));
    }
    for (int c = 0; c < covariates && tallies != null; c++) {
      cells.add(tallies[amounts + c].result(Aggregate.MEAN));
    }
    return cells;
  }
}
