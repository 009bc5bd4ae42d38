package io.swarmcast.stats;

import java.util.stream.DoubleStream;

/**
 * The mean and the variance of values that come one by one, by Welford's method. It passes over
 * what is not finite.
 */
public final class RunningMoments {
  /** The sums are in units of two to this power, which keeps the squares of huge values finite. */
  private int exponent = Double.MIN_EXPONENT;

  private long count;
  private double sum;
  private double mean;
  private double squares;

  public static RunningMoments of(double[] values) {
    RunningMoments moments = new RunningMoments();
    DoubleStream.of(values).forEachOrdered(moments::add);
    return moments;
  }

  public void add(double value) {
    if (Double.isFinite(value)) {
      int growth = Math.getExponent(value) - exponent;
      if (growth > 0) {
        sum = Math.scalb(sum, -growth);
        mean = Math.scalb(mean, -growth);
        squares = Math.scalb(squares, -2 * growth);
        exponent += growth;
      }
      double scaled = Math.scalb(value, -exponent);
      sum += scaled;
      double gap = scaled - mean;
      mean += gap / (double) ++count;
      squares += gap * (scaled - mean);
    }
  }

  public int count() {
    return (int) count;
  }

  /** NaN if nothing was added. */
  public double mean() {
    return meanIn(0);
  }

  int exponent() {
    return exponent;
  }

  double meanIn(int unit) {
    return Math.scalb(sum / (double) count, exponent - unit);
  }

  double sampleVarianceIn(int unit) {
    return Math.scalb(squares, 2 * (exponent - unit)) / (double) (count - 1);
  }
}
