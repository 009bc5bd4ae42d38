package io.swarmcast.prepare;

import io.swarmcast.series.History;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the days of the month on which a daily series stands far out, as rent and payroll do. */
public final class MonthDays {
  private static final int MIN_DAYS = 120;

  /** In units of the median deviation from the local level; about three standard deviations. */
  private static final double FAR = 4.5;

  private MonthDays() {}

  /** The effect of each day of the month; empty where no day stands out. */
  public static Optional<Transform.DayOfMonth> estimate(History history) {
    double[] values = history.values();
    long firstDay = history.timeline().start();
    if (!history.timeline().isDaily() || values.length < MIN_DAYS) {
      return Optional.empty();
    }
    double[] expected = Outliers.expected(values, 7);
    double usual =
        Moments.median(Vectors.of(values.length, t -> Math.abs(values[t] - expected[t])));
    Map<Integer, List<Integer>> byPlace =
        IntStream.range(0, values.length)
            .boxed()
            .collect(Collectors.groupingBy(t -> Transform.DayOfMonth.place(firstDay + t)));
    double[] effects = new double[Transform.DayOfMonth.PLACES];
    byPlace.forEach(
        (place, times) -> {
          double[] deviations = times.stream().mapToDouble(t -> values[t] - expected[t]).toArray();
          // Three in four of the months must agree.
          boolean far =
              Moments.quantile(deviations, 0.25) > FAR * usual
                  || Moments.quantile(deviations, 0.75) < -FAR * usual;
          effects[place] = far && deviations.length >= 4 ? Moments.median(deviations) : 0;
        });
    return DoubleStream.of(effects).allMatch(effect -> effect == 0)
        ? Optional.empty()
        : Optional.of(new Transform.DayOfMonth(firstDay, effects));
  }
}
