package io.swarmcast;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.series.Series;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Seeded daily sales with a known answer: a level, a week, and half as much again under a
 * promotion.
 */
public final class Shops {
  public static final LocalDate START = LocalDate.of(2023, 1, 2);
  public static final int DAYS = 280;
  public static final int HORIZON = 14;

  /** Settings under which a job takes a second or so. */
  public static final Map<String, String> QUICK =
      Map.of(
          "trees.count",
          "60",
          "trees.rate",
          "0.15",
          "trees.leaves",
          "15",
          "quantile-net.steps",
          "300",
          "tabular.max-rows",
          "4000",
          "pooled.max-rows",
          "600");

  private Shops() {}

  /** Through the horizon, in which it is on at the steps 3 to 5. */
  public static double[] promotions(int shop) {
    Rng rng = new Seed(shop).rng();
    return IntStream.range(0, DAYS + HORIZON)
        .mapToDouble(t -> (t < DAYS ? rng.chance(0.15) : t >= DAYS + 3 && t < DAYS + 6) ? 1 : 0)
        .toArray();
  }

  public static double[] expected(int shop) {
    double[] promotions = promotions(shop);
    return IntStream.range(0, promotions.length)
        .mapToDouble(t -> (100 + 50 * shop) * (t % 7 == 5 ? 1.3 : 1) * (1 + 0.5 * promotions[t]))
        .toArray();
  }

  public static double[] sales(int shop) {
    double[] noise = Samples.noise(DAYS, 100 + shop);
    double[] expected = expected(shop);
    return IntStream.range(0, DAYS)
        .mapToDouble(t -> Math.rint(expected[t] * (1 + 0.04 * noise[t])))
        .toArray();
  }

  public static Series plain(int shop) {
    return Series.of("shop" + shop, START, "daily", sales(shop));
  }

  /** The rows of two shops from one day up to another, as {@code unique_id,ds,y,promo}. */
  public static String csv(int from, int to) {
    StringBuilder csv = new StringBuilder("unique_id,ds,y,promo\n");
    for (int shop = 0; shop < 2; shop++) {
      double[] sales = sales(shop);
      double[] promotions = promotions(shop);
      for (int t = from; t < to; t++) {
        csv.append(
            Text.format(
                "shop%d,%s,%s,%s\n",
                shop,
                START.plusDays(t),
                t < DAYS ? (long) sales[t] : "",
                promotions[t] == 1 ? "yes" : "no"));
      }
    }
    return csv.toString();
  }

  public static Settings quick() {
    Settings settings = Settings.defaults();
    for (Map.Entry<String, String> setting : QUICK.entrySet()) {
      settings = settings.with(setting.getKey(), setting.getValue());
    }
    return settings;
  }

  /**
   * The first days of the 4-5-4 retail year's periods, from 2016 to 2024. 2017 and 2023 have 53
   * weeks.
   */
  public static List<LocalDate> retailPeriods() {
    List<LocalDate> starts = new ArrayList<>();
    for (String start :
        List.of(
            "2016-01-31",
            "2017-01-29",
            "2018-02-04",
            "2019-02-03",
            "2020-02-02",
            "2021-01-31",
            "2022-01-30",
            "2023-01-29",
            "2024-02-04")) {
      LocalDate date = LocalDate.parse(start);
      for (int period = 0; period < 12; date = date.plusWeeks(period++ % 3 == 1 ? 5 : 4)) {
        starts.add(date);
      }
    }
    return starts;
  }
}
