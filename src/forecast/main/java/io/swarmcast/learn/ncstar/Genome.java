package io.swarmcast.learn.ncstar;

import io.swarmcast.search.real.Box;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Transitions as a flat point for an optimiser. Each has its steepness, its threshold, and the
 * angles of its direction in polar form, which is how the direction keeps its length of 1.
 *
 * @param least the least value among the inputs, and {@code most} the greatest
 */
record Genome(int inputs, double least, double most) {
  /** The paper's gamma 0: the steepest transition, for each unit of the series' range. */
  private static final double STEEPEST = 20;

  static Genome of(double[][] rows) {
    double[] all = Stream.of(rows).flatMapToDouble(DoubleStream::of).toArray();
    return new Genome(rows[0].length, Moments.min(all), Moments.max(all));
  }

  /** The coordinates of one transition. */
  int width() {
    return inputs + 1;
  }

  double steepest() {
    return STEEPEST * (most - least);
  }

  Box bounds(int transitions) {
    Box box = Box.cube(transitions * width(), 0, Math.PI);
    for (int at = 0; at < box.dimensions(); at += width()) {
      box.upper()[at + inputs] = 2 * Math.PI;
      box.upper()[at] = steepest();
      box.lower()[at + 1] = least;
      box.upper()[at + 1] = most;
    }
    return box;
  }

  List<Transition> decode(double[] point) {
    return Indices.map(point.length / width(), number -> decode(point, number * width()));
  }

  Transition decode(double[] point, int at) {
    double[] direction = new double[inputs];
    double rest = 1;
    for (int i = 0; i < inputs - 1; i++) {
      direction[i] = rest * StrictMath.cos(point[at + 2 + i]);
      rest *= StrictMath.sin(point[at + 2 + i]);
    }
    direction[inputs - 1] = rest;
    return new Transition(point[at], point[at + 1], direction);
  }

  double[] encode(Transition transition) {
    double[] direction = transition.direction();
    double[] point =
        Arrays.copyOf(new double[] {transition.steepness(), transition.threshold()}, width());
    double beyond = direction[inputs - 1];
    for (int i = inputs - 2; i >= 0; i--) {
      double angle = StrictMath.atan2(beyond, direction[i]);
      point[2 + i] = angle < 0 ? angle + 2 * Math.PI : angle;
      beyond = StrictMath.hypot(beyond, direction[i]);
    }
    return point;
  }
}
