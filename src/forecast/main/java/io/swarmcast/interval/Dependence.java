package io.swarmcast.interval;

import io.swarmcast.stats.Vectors;

/**
 * How the errors of one forecast go together from step to step. Each step's error is a sum of
 * parts, and these are their shares of its variance. What they leave is independent noise.
 *
 * @param common an error that all steps have alike, as from a wrong level
 * @param walk one that builds up from step to step
 * @param slow one that fades over some ten steps
 * @param quick one that fades over a few
 */
public record Dependence(double common, double walk, double slow, double quick) {
  /** For a method that has had no hold-out to speak of. */
  static final Dependence USUAL = new Dependence(0.25, 0.2, 0, 0.1);

  /** What is left of the slow and of the quick part after one step. */
  static final double SLOW_MEMORY = 0.9;

  static final double QUICK_MEMORY = 0.5;

  static final int PARTS = 4;

  static Dependence of(double[] shares) {
    return new Dependence(shares[0], shares[1], shares[2], shares[3]);
  }

  /** The common error under which a total of so many steps keeps this share of their widths. */
  static Dependence ofTotal(double shareLeft, int steps) {
    double correlation = steps < 2 ? 0 : (shareLeft * shareLeft * steps - 1) / (steps - 1);
    return new Dependence(Vectors.clamp(correlation, 0, 1), 0, 0, 0);
  }

  double[] shares() {
    return new double[] {common, walk, slow, quick};
  }
}
