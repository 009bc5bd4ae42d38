package io.swarmcast.io.read.layout;

import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.time.RowTimes;
import io.swarmcast.io.read.time.Ticks;
import io.swarmcast.series.Calendar;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Words the flags that would read a table as transactions. */
final class AggregateAdvice {
  private AggregateAdvice() {}

  static Supplier<String> flags(TableBody body, @Nullable RowTimes times, List<Integer> values) {
    return () -> {
      long[] days =
          times == null
              ? new long[0]
              : LongStream.of(times.distinct().ticks())
                  .map(seconds -> Math.floorDiv(seconds, Calendar.SECONDS_A_DAY))
                  .sorted()
                  .distinct()
                  .toArray();
      long gap = Ticks.medianGap(days);
      String frequency =
          gap >= 360
              ? "yearly"
              : gap >= 88
                  ? "quarterly"
                  : gap >= 10
                      ? "monthly"
                      : gap >= 3 ? "weekly" : days.length < 3 ? "hourly" : "daily";
      List<Integer> amounts =
          values.stream().filter(column -> body.role(column) != ColumnNames.Role.ID).toList();
      int amount =
          amounts.stream()
              .filter(
                  column ->
                      ColumnNames.plain(body.names().get(column))
                          .matches(
                              ".*(sales|amount|revenue|total|quantity|qty|units|umsatz|menge).*"))
              .findFirst()
              .orElse(amounts.isEmpty() ? -1 : amounts.get(amounts.size() - 1));
      return "--aggregate "
          + (amount < 0 ? "count" : "sum")
          + " --frequency "
          + frequency
          + (amounts.size() > 1 ? " --value-column " + body.label(amount) : "");
    };
  }
}
