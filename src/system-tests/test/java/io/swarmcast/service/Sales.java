package io.swarmcast.service;

import java.time.LocalDate;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Made-up daily sales with a weekly season and promotions. Each value depends only on its series
 * and day.
 */
public final class Sales {
  public static final LocalDate START = LocalDate.of(2023, 1, 2);

  private Sales() {}

  public static String day(int day) {
    return START.plusDays(day).toString();
  }

  public static int promo(int day) {
    return day % 11 < 2 ? 1 : 0;
  }

  public static long value(String id, int day) {
    double noise = new SplittableRandom(1_000_003L * id.hashCode() + day).nextGaussian();
    return Math.round(500 * (1 + 0.1 * (day % 7)) * (1 + 0.3 * promo(day)) * (1 + 0.05 * noise));
  }

  /** {@code unique_id,ds,y} for the days from one up to another. */
  public static String csv(int from, int to, String... ids) {
    return table("unique_id,ds,y", from, to, (id, day) -> Long.toString(value(id, day)), ids);
  }

  /** The same with {@code promo}, and no values from the day {@code known} on. */
  public static String withPlan(int from, int known, int to, String... ids) {
    return table(
        "unique_id,ds,y,promo",
        from,
        to,
        (id, day) -> (day < known ? value(id, day) : "") + "," + promo(day),
        ids);
  }

  public static String table(
      String header, int from, int to, BiFunction<String, Integer, String> cells, String... ids) {
    StringBuilder csv = new StringBuilder(header).append('\n');
    for (String id : ids) {
      IntStream.range(from, to)
          .forEach(
              day -> csv.append(String.join(",", id, day(day), cells.apply(id, day))).append('\n'));
    }
    return csv.toString();
  }
}
