package io.swarmcast.stats;

/** The distribution behind Tukey's test, which Commons Math lacks, by the trapezoid rule. */
final class StudentizedRange {
  private static final double STEP = 0.02;
  private static final int REACH = 450;

  /** The distribution function of the range of standard normals, at each multiple of the step. */
  private final double[] rangeBelow = new double[2 * REACH];

  StudentizedRange(int groups) {
    double[] normal = Vectors.of(-3 * REACH, REACH + 1, i -> Significance.normalBelow(i * STEP));
    for (int i = -REACH; i <= REACH; i += 5) {
      double density =
          groups * 5 * STEP * StrictMath.exp(-i * STEP * i * STEP / 2) / Math.sqrt(2 * Math.PI);
      for (int width = 0; width < rangeBelow.length; width++) {
        double inside = normal[3 * REACH + i] - normal[3 * REACH + i - width];
        double all = density;
        for (int other = 1; other < groups; other++) {
          all *= inside;
        }
        rangeBelow[width] += all;
      }
    }
  }

  /** The p-value of q. It integrates over the estimated spread on a log scale, which is smooth. */
  double above(double q, int degreesOfFreedom) {
    double width = 1 / Math.sqrt(2.0 * degreesOfFreedom);
    double below = 0;
    double total = 0;
    for (double u = -9 * width - 20.0 / degreesOfFreedom;
        u < 9 * width;
        u += Math.min(0.05, width / 3)) {
      double spread = StrictMath.exp(u);
      double weight = StrictMath.exp(degreesOfFreedom * (u - (spread * spread - 1) / 2));
      below += weight * rangeBelow(q * spread);
      total += weight;
    }
    return Vectors.clamp(1 - below / total, 0, 1);
  }

  private double rangeBelow(double width) {
    if (!(width / STEP < rangeBelow.length - 3)) {
      return 1;
    }
    int at = Math.max(1, (int) (width / STEP));
    double t = width / STEP - at;
    return -t * (t - 1) * (t - 2) / 6 * rangeBelow[at - 1]
        + (t + 1) * (t - 1) * (t - 2) / 2 * rangeBelow[at]
        - (t + 1) * t * (t - 2) / 2 * rangeBelow[at + 1]
        + (t + 1) * t * (t - 1) / 6 * rangeBelow[at + 2];
  }
}
