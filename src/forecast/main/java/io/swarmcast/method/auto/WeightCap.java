package io.swarmcast.method.auto;

import io.swarmcast.method.combination.GroupWeights;
import io.swarmcast.search.Segment;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;

/**
 * Keeps a short hold-out from handing most of the weight to one member. It may have seen one phase
 * of a series only, such as the rise of a wave, and the member that follows that best may be the
 * worst at the turn.
 *
 * @param most the share that one member may have
 * @param heirs for each member: its prior, less if it erred more than luck explains
 */
record WeightCap(double most, double[] heirs) {
  /** With no hold-out at all. Three horizons then allow 46%; on earlier cutoffs that saves 0.4%. */
  private static final double LEAST_CAP = 0.3;

  /** So many horizons in the hold-out lift the cap halfway to 1. */
  private static final double WINDOWS_TO_TRUST = 10;

  static WeightCap of(ErrorTable table, double[] priors, Segment segment) {
    double windows = table.windows();
    double[] errors =
        Vectors.of(priors.length, m -> priors[m] > 0 ? table.errorOf(m, segment) : Double.NaN);
    double[] heirs = Vectors.times(priors, GroupWeights.plausibility(errors, windows));
    double most = LEAST_CAP + (1 - LEAST_CAP) * windows / (windows + WINDOWS_TO_TRUST);
    return new WeightCap(most, Vectors.divided(heirs, Moments.sum(priors)));
  }

  /** The leader's excess goes to the others that have weight, as far as they are plausible. */
  double[] applied(double[] weights) {
    int leader = Indices.argMax(weights.length, m -> weights[m]);
    double[] others =
        Vectors.of(weights.length, m -> m == leader || weights[m] == 0 ? 0 : heirs[m]);
    double plausible = Moments.sum(others);
    // The leader keeps at least what it would have among the plausible, had there been no search.
    double excess = weights[leader] - Math.max(most, heirs[leader] / (heirs[leader] + plausible));
    if (!(excess > 0)) {
      return weights;
    }
    return Vectors.of(
        weights.length, m -> weights[m] + (m == leader ? -excess : excess * others[m] / plausible));
  }
}
