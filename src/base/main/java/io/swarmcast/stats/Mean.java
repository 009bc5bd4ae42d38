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

  /** Adds so many values with this sum. */
  public void add(double total, int values) {
    sum += total;
    count += values;
  }

  public void scale(double factor) {
    sum *= factor;
  }

  public double sum() {
    return sum;
  }

  public int count() {
    return count;
  }

  /** NaN if nothing was added. */
  public double value() {
    return sum / count;
  }
}
