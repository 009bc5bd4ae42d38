package io.swarmcast.io.datasets;

import io.swarmcast.core.Text;
import io.swarmcast.series.Series;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The simulated series of table II in Bao, Xiong and Hu. */
final class ChaoticSeries {
  private static final int[] LENGTHS = {
    485, 496, 523, 548, 674, 692, 726, 758, 779, 791, 821, 843, 869, 889, 912, 926, 946, 964, 987,
    1002
  };

  /** In thousandths. They pass over 0.25 and 0.5, from which the map falls onto a fixed point. */
  private static final int[] LOGISTIC_STARTS = {
    100, 125, 150, 175, 200, 225, 260, 275, 300, 325, 350, 375, 400, 425, 450, 475, 510, 525, 550,
    575
  };

  private static final int STEPS_A_UNIT = 10;

  private ChaoticSeries() {}

  static List<Series> logistic() {
    return named(
        "logistic",
        i ->
            DoubleStream.iterate(LOGISTIC_STARTS[i] / 1e3, x -> 4 * x * (1 - x))
                .limit(LENGTHS[i])
                .toArray());
  }

  static List<Series> mackeyGlass() {
    return named(
        "mackey-glass", i -> mackeyGlass((10 + 2 * (i % 6)) / 10.0, 15 + i / 6, LENGTHS[i]));
  }

  private static List<Series> named(String name, IntFunction<double[]> values) {
    return IntStream.range(0, LENGTHS.length)
        .mapToObj(i -> Series.of(Text.format("%s-%02d", name, i + 1), values.apply(i)))
        .toList();
  }

  /** Fourth-order Runge-Kutta from a history of zeros, keeping one value for each unit of time. */
  private static double[] mackeyGlass(double start, int delay, int length) {
    double h = 1.0 / STEPS_A_UNIT;
    double[] x = new double[(length - 1) * STEPS_A_UNIT + 1];
    x[0] = start;
    for (int i = 0; i + 1 < x.length; i++) {
      int past = i - delay * STEPS_A_UNIT;
      double early = past < 0 ? 0 : x[past];
      double late = past < 0 ? 0 : x[past + 1];
      double k1 = slope(x[i], early);
      double k2 = slope(x[i] + h * k1 / 2, (early + late) / 2);
      double k3 = slope(x[i] + h * k2 / 2, (early + late) / 2);
      double k4 = slope(x[i] + h * k3, late);
      x[i + 1] = x[i] + h * (k1 + 2 * k2 + 2 * k3 + k4) / 6;
    }
    return IntStream.range(0, length).mapToDouble(t -> x[t * STEPS_A_UNIT]).toArray();
  }

  private static double slope(double now, double delayed) {
    return 0.2 * delayed / (1 + StrictMath.pow(delayed, 10)) - 0.1 * now;
  }
}
