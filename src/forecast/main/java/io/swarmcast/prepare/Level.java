package io.swarmcast.prepare;

/**
 * The recent level of a series: a mean of its latest values, with weights that fall with age.
 *
 * @param window the most values that count; 0 makes the level 0
 * @param fading the weight of a value as a share of the next newer one's
 */
public record Level(int window, double fading) {
  public static final Level NONE = new Level(0, 0);
  public static final Level LAST = new Level(1, 0);

  /** Further steps mostly repeat the same evidence, with more noise. */
  private static final int STEPS_JUDGED = 4;

  private static final double[] FADINGS = {0, 0.2, 0.35, 0.5, 0.6, 0.7, 0.8, 0.86, 0.92};

  public static Level mean(int window) {
    return new Level(window, 1);
  }

  /** The exponential smoothing whose level lies nearest to the values that follow it. */
  public static Level smoothed(double[] values, int firstOrigin, int horizon) {
    int steps = Math.min(horizon, STEPS_JUDGED);
    Level best = LAST;
    double least = Double.POSITIVE_INFINITY;
    for (double fading : FADINGS) {
      Level level = new Level((int) Math.ceil(5 / (1 - fading)), fading);
      double loss = level.loss(values, firstOrigin, steps);
      if (loss < least) {
        best = level;
        least = loss;
      }
    }
    return best;
  }

  private double loss(double[] values, int firstOrigin, int steps) {
    double[] levels = beforeEach(values, firstOrigin);
    double loss = 0;
    for (int origin = firstOrigin; origin < values.length; origin++) {
      double level = levels[origin - firstOrigin];
      for (int step = 0; step < steps && origin + step < values.length; step++) {
        double error = values[origin + step] - level;
        loss += error * error / (step + 1);
      }
    }
    return loss;
  }

  /** {@link #before} for each origin from one on, age by age so that no sum waits for another. */
  private double[] beforeEach(double[] values, int firstOrigin) {
    double[] sums = new double[Math.max(0, values.length - firstOrigin)];
    double[] totals = new double[window + 1];
    double weight = 1;
    for (int age = 1; age <= window; age++, weight *= fading) {
      totals[age] = totals[age - 1] + weight;
      for (int i = Math.max(0, age - firstOrigin); i < sums.length; i++) {
        sums[i] += weight * values[firstOrigin + i - age];
      }
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] /= totals[Math.min(window, firstOrigin + i)];
    }
    return sums;
  }

  /** The level of the values before an origin, which is at least 1. */
  public double before(double[] values, int origin) {
    double sum = 0;
    double total = 0;
    double weight = 1;
    for (int t = origin - 1; t >= Math.max(0, origin - window); t--, weight *= fading) {
      sum += weight * values[t];
      total += weight;
    }
    return window == 0 ? 0 : sum / total;
  }
}
