package io.swarmcast.stats;

/**
 * The sum of the logarithms of positive numbers. It multiplies them, which is many times faster.
 */
public final class LogSum {
  private double product = 1;
  private double sum;

  public void add(double positive) {
    product *= positive;
    if (product > 1e100 || product < 1e-100) {
      sum += StrictMath.log(product);
      product = 1;
    }
  }

  public double value() {
    return sum + StrictMath.log(product);
  }
}
