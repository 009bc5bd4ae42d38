package io.swarmcast.interval;

import io.swarmcast.series.Bounds;
import io.swarmcast.stats.Indices;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * Which totals are made of a forecast's steps. Each starts where the one before it ends.
 *
 * @param running true if each includes all before it
 */
public record Summing(List<Total> totals, boolean running) {
  /**
   * The steps from {@code first} on, each times its weight, and the values that are {@code known}
   * already. A weight is under 1 for a week that lies in two months.
   */
  public record Total(int first, double[] weights, double known) {}

  /** Is shown each total of all paths in turn. It must not keep the array. */
  public interface Visitor {
    void visit(double[] totals, int position);
  }

  /** The running total up to each step. */
  public static Summing cumulative(int steps) {
    return new Summing(Indices.map(steps, step -> new Total(step, new double[] {1}, 0)), true);
  }

  /** Without the known values, for what only adds to a forecast. */
  public Summing ofStepsAlone() {
    return new Summing(
        totals.stream().map(one -> new Total(one.first, one.weights, 0)).toList(), running);
  }

  public double[] of(double[] steps) {
    double[] sums = new double[totals.size()];
    Iterator<Double> values = DoubleStream.of(steps).iterator();
    addUp(() -> new double[] {values.next()}, 1, (total, at) -> sums[at] = total[0]);
    return sums;
  }

  /** {@code steps} gives all paths' values at one step after another, from the first. */
  public void addUp(Supplier<double[]> steps, int paths, Visitor visitor) {
    double[] sums = new double[paths];
    double[] values = {};
    int drawn = 0;
    for (int at = 0; at < totals.size(); at++) {
      Total total = totals.get(at);
      Arrays.setAll(sums, path -> (running ? sums[path] : 0) + total.known);
      for (int step = 0; step < total.weights.length; step++) {
        for (; drawn <= total.first + step; drawn++) {
          values = steps.get();
        }
        for (int path = 0; path < paths; path++) {
          sums[path] = Bounds.NONE.clamp(sums[path] + total.weights[step] * values[path]);
        }
      }
      visitor.visit(sums, at);
    }
  }

  /**
   * True if just one step is unknown in the total at a position, whose quantiles then need no
   * paths.
   */
  boolean isOfOneStep(int position) {
    return totals.get(position).weights.length == 1 && (position == 0 || !running);
  }
}
