package io.swarmcast.track;

import java.util.List;

/** The sums in a series' own units, which add up over series, so that each weighs by its size. */
final class UnitSums {
  private final Ratio absolute = new Ratio();
  private final Ratio signed = new Ratio();
  private final Ratio pinball = new Ratio();
  private final Ratio naiveAbsolute = new Ratio();
  private final Ratio naiveSigned = new Ratio();
  private final Ratio againstNaive = new Ratio();
  private final Ratio moved = new Ratio();
  long count;
  boolean hasQuantiles;

  private static final class Ratio {
    private double above;
    private double below;

    void add(double numerator, double denominator) {
      if (!Double.isNaN(numerator + denominator)) {
        above += numerator;
        below += denominator;
      }
    }

    double value() {
      return Double.isFinite(above / below) ? above / below : Double.NaN;
    }
  }

  void addError(double actual, double forecast, double naive) {
    count++;
    absolute.add(Math.abs(forecast - actual), Math.abs(actual));
    signed.add(forecast - actual, Math.abs(actual));
    naiveAbsolute.add(Math.abs(naive - actual), Math.abs(actual));
    naiveSigned.add(naive - actual, Math.abs(actual));
    againstNaive.add(Math.abs(forecast - actual), Math.abs(naive - actual));
  }

  void addPinball(double actual, double loss) {
    pinball.add(loss, Math.abs(actual));
  }

  void addMove(double earlier, double forecast) {
    moved.add(Math.abs(forecast - earlier), Math.abs(earlier));
  }

  void add(UnitSums other) {
    count += other.count;
    hasQuantiles |= other.hasQuantiles;
    List<Ratio> own = ratios();
    List<Ratio> others = other.ratios();
    for (int at = 0; at < own.size(); at++) {
      own.get(at).add(others.get(at).above, others.get(at).below);
    }
  }

  private List<Ratio> ratios() {
    return List.of(absolute, signed, pinball, naiveAbsolute, naiveSigned, againstNaive, moved);
  }

  double wape() {
    return 100 * absolute.value();
  }

  double bias() {
    return 100 * signed.value();
  }

  double wql() {
    return pinball.value();
  }

  double naiveWape() {
    return 100 * naiveAbsolute.value();
  }

  double naiveBias() {
    return 100 * naiveSigned.value();
  }

  /** The absolute error over seasonal naive's, where both have a forecast. */
  double relativeError() {
    return againstNaive.value();
  }

  double change() {
    return 100 * moved.value();
  }
}
