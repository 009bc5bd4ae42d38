package io.swarmcast.kernel;

/**
 * The logistic function from multiplications and one division. {@code Math.exp} may differ between
 * CPUs and compiler tiers, so exp(x) is taken as a Taylor polynomial of x/64, squared six times.
 */
public final class Sigmoid {
  /** Beyond this the function is within 2e-14 of 0 or 1. */
  static final double SATURATION = 32;

  static final double SHRINK = -1.0 / 64;
  static final double C2 = 1.0 / 2;
  static final double C3 = C2 / 3;
  static final double C4 = C3 / 4;
  static final double C5 = C4 / 5;
  static final double C6 = C5 / 6;
  static final double C7 = C6 / 7;
  static final double C8 = C7 / 8;

  private Sigmoid() {}

  public static double of(double x) {
    double r = Math.max(Math.min(x, SATURATION), -SATURATION) * SHRINK;
    double p = Math.fma(r, C8, C7);
    p = Math.fma(p, r, C6);
    p = Math.fma(p, r, C5);
    p = Math.fma(p, r, C4);
    p = Math.fma(p, r, C3);
    p = Math.fma(p, r, C2);
    p = Math.fma(p, r, 1);
    p = Math.fma(p, r, 1);
    p *= p;
    p *= p;
    p *= p;
    p *= p;
    p *= p;
    return 1 / Math.fma(p, p, 1);
  }
}
