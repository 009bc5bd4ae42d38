package io.swarmcast.interval;

import io.swarmcast.stats.Vectors;
import java.util.function.Function;

/**
 * A {@link SignedCalibration} on scales that hear every witness of the error, widened where a plan
 * leaves the range that was seen, and mixed with the other reading of a doubtful treatment.
 *
 * @param networkWidening see {@link NetworkQuantiles}
 */
public record MixedCalibration(SignedCalibration signed, ScaleRule rule, double networkWidening)
    implements Calibration {

  /** In the upper tail, a count's mean is at least this share of its recent one. */
  private static final double LEAST_SHARE_OF_THE_RATE = 0.15;

  @Override
  public Prediction.Scaling scaling() {
    return Prediction.Scaling.MIXED;
  }

  @Override
  public double factor() {
    return signed.factor();
  }

  @Override
  public Calibration widened(double factor) {
    return new MixedCalibration(signed.widened(factor), rule, networkWidening * factor);
  }

  @Override
  public double[] quantile(Prediction prediction, Tail tail) {
    return Readings.mixed(prediction, tail, ofOneReading(prediction));
  }

  @Override
  public Dependence dependence() {
    return signed.dependence();
  }

  private Prediction scaled(Prediction prediction) {
    return prediction.withScales(rule.scales(prediction.scales(), prediction.spread()));
  }

  private Function<Tail, double[]> ofOneReading(Prediction prediction) {
    Counts counts = prediction.counts();
    double[] values = prediction.values();
    if (counts != null) {
      return tail ->
          Vectors.of(
              values.length,
              t -> {
                double mean = countMean(prediction, counts, t, tail);
                double doubt = at(prediction.spread().doubt(), t);
                return Counts.quantile(
                    mean, countVariance(prediction, counts, mean, t) + doubt * doubt, tail.share());
              });
    }
    Prediction scaled = scaled(prediction);
    return tail ->
        doubted(
            values,
            NetworkQuantiles.mixedInto(
                signed.quantile(scaled, tail), prediction, tail, networkWidening),
            prediction.spread().doubt(),
            tail);
  }

  private static double countMean(Prediction prediction, Counts counts, int step, Tail tail) {
    boolean open = prediction.scales()[step] > 0 && tail.upper() && !counts.dormant();
    return Math.max(prediction.values()[step], open ? LEAST_SHARE_OF_THE_RATE * counts.mean() : 0);
  }

  private double countVariance(Prediction prediction, Counts counts, double mean, int step) {
    double apart = at(prediction.spread().disagreement(), step);
    return counts.variance(mean, signed.countSpread()) + apart * apart;
  }

  /** Adds an independent error with these standard deviations. */
  private static double[] doubted(double[] centre, double[] quantiles, double[] doubt, Tail tail) {
    if (doubt.length == 0) {
      return quantiles;
    }
    double size = ErrorShape.usual(tail.inside());
    return Vectors.of(
        centre.length,
        t ->
            centre[t]
                + (tail.upper() ? 1 : -1)
                    * StrictMath.hypot(quantiles[t] - centre[t], 0.8 * size * doubt[t]));
  }

  private static double at(double[] part, int step) {
    return part.length == 0 ? 0 : part[step];
  }
}
