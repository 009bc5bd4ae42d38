package io.swarmcast.stats;

/** A running mean that passes over what is not finite. */
public final class Mean {
  private double sum;
  private int count;

  public void add(double value) {
    if (Double.isFinite(value)) {
      sum += value;
      count++;
    }
  }

  public int count() {
    return count;
  }

  /** NaN if nothing was added. */
  public double value() {
    return sum / count;
  }
}
