package io.swarmcast.interval;

import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.util.function.Function;

/** Allows for a second reading of a history, such as a last value that was real after all. */
final class Readings {
  /**
   * A treatment takes the likelier reading; at this chance, an 80% interval covers the other too.
   */
  private static final double CHANCE_OF_THE_OTHER = 0.2;

  /** The shares at which a distribution is tabulated: even in their odds, out to 1 in 36,000. */
  private static final double[] SHARES =
      Vectors.of(85, i -> 1 / (1 + StrictMath.exp((42 - i) / 4.0)));

  private static final int HALVINGS = 50;

  /**
   * Before version 3: the tail shares at which the other reading starts to count, and fully does.
   */
  private static final double DOUBT_BEGINS = 0.3;

  private static final double DOUBT_IN_FULL = 0.1;

  private Readings() {}

  /** A quantile of the mixture of one reading's distribution and the same around the other. */
  static double[] mixed(Prediction prediction, Tail tail, Function<Tail, double[]> ofOneReading) {
    double[] own = ofOneReading.apply(tail);
    if (prediction.alternative().length == 0) {
      return own;
    }
    double[] shifts = Vectors.minus(prediction.alternative(), prediction.values());
    double[][] byStep =
        Vectors.transpose(Vectors.rows(SHARES.length, i -> ofOneReading.apply(Tail.at(SHARES[i]))));
    return Vectors.of(
        own.length, t -> shifts[t] == 0 ? own[t] : solve(byStep[t], shifts[t], tail.share()));
  }

  private static double solve(double[] quantiles, double shift, double share) {
    double low = quantiles[0] + Math.min(0, shift);
    double high = quantiles[quantiles.length - 1] + Math.max(0, shift);
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = low / 2 + high / 2;
      double below =
          (1 - CHANCE_OF_THE_OTHER) * shareBelow(quantiles, middle)
              + CHANCE_OF_THE_OTHER * shareBelow(quantiles, middle - shift);
      low = below < share ? middle : low;
      high = below < share ? high : middle;
    }
    // A reading that is certain, such as zero, is a jump that halving only comes near.
    double certain = quantiles[quantiles.length / 2];
    return low <= certain && certain <= high ? certain : high;
  }

  private static double shareBelow(double[] quantiles, double value) {
    int above = Indices.firstWhere(quantiles.length, i -> quantiles[i] > value);
    if (above == 0 || above == quantiles.length) {
      return above == 0 ? 0 : 1;
    }
    double part = (value - quantiles[above - 1]) / (quantiles[above] - quantiles[above - 1]);
    return SHARES[above - 1] + part * (SHARES[above] - SHARES[above - 1]);
  }

  /** The older rule, which only stretches the outer quantiles on the other reading's side. */
  static double[] stretched(Prediction prediction, Tail tail, double[] quantiles) {
    double beyond = (1 - tail.inside()) / 2;
    double doubt = Vectors.clamp((DOUBT_BEGINS - beyond) / (DOUBT_BEGINS - DOUBT_IN_FULL), 0, 1);
    double[] alternative = prediction.alternative();
    double[] moved = quantiles.clone();
    for (int step = 0; step < alternative.length; step++) {
      double distance = alternative[step] - prediction.values()[step];
      double shift = distance > 0 == tail.upper() ? doubt * distance : 0;
      moved[step] = shift == 0 ? moved[step] : moved[step] + shift;
    }
    return moved;
  }
}
