package io.swarmcast.io.read.layout;

import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.time.RowTimes;
import io.swarmcast.io.read.time.Ticks;
import io.swarmcast.stats.Indices;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Suggests the flags that would read a table as transactions, for a refusal to name. */
final class AggregateAdvice {
  /** By the least number of days between rows, with room for short months and holidays. */
  private static final NavigableMap<Long, String> FREQUENCIES =
      new TreeMap<>(
          Map.of(0L, "daily", 3L, "weekly", 10L, "monthly", 88L, "quarterly", 360L, "yearly"));

  private static final String AMOUNT =
      ".*(sales|amount|revenue|total|quantity|qty|units|umsatz|menge).*";

  private AggregateAdvice() {}

  static String flags(TableBody body, @Nullable RowTimes times, List<Integer> values) {
    long[] days = times == null ? new long[0] : times.distinct().distinctDays();
    long gap = Ticks.medianGap(days);
    String frequency =
        gap < 3 && days.length < 3 ? "hourly" : FREQUENCIES.floorEntry(gap).getValue();
    List<Integer> amounts = Indices.where(values, column -> !body.isId(column));
    String flags =
        "--aggregate " + (amounts.isEmpty() ? "count" : "sum") + " --frequency " + frequency;
    if (amounts.size() < 2) {
      return flags;
    }
    List<Integer> named = Indices.where(amounts, column -> body.plainName(column).matches(AMOUNT));
    return flags
        + " --value-column "
        + body.label(named.isEmpty() ? amounts.get(amounts.size() - 1) : named.get(0));
  }
}
