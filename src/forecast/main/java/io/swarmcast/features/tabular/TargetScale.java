package io.swarmcast.features.tabular;

/**
 * The signed root of a value's distance from a level, in spreads. It tames peaks, keeps medians,
 * and needs only exact arithmetic.
 */
public record TargetScale(double level, double spread) {
  static double root(double distance) {
    return Math.copySign(2 * (Math.sqrt(1 + Math.abs(distance)) - 1), distance);
  }

  double of(double value) {
    return root((value - level) / spread);
  }

  double ofChange(double change) {
    return root(change / spread);
  }

  public double invert(double target) {
    return level + spread * (target + target * Math.abs(target) / 4);
  }
}
