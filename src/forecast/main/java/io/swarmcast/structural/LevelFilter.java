package io.swarmcast.structural;

import io.swarmcast.stats.LogSum;
import io.swarmcast.stats.Vectors;

/**
 * Follows what the regression leaves over, by a Kalman filter: a level that wanders, a swing that
 * dies away, and noise. It is run anew at each origin, so the model needs no training to go on.
 *
 * @param wander the variance of the level's steps, and {@code swing} that of the swing, as shares
 *     of {@code scale}; the noise has what the swing leaves
 * @param memory the share of a swing that is left after a step
 */
public record LevelFilter(double wander, double swing, double memory, double scale) {
  private static final double[] WANDERS = {1e-5, 1e-4, 1e-3, 0.006, 0.03, 0.15, 0.8, 8};
  private static final double[] SWINGS = {0.25, 0.6, 0.95};
  private static final double[] MEMORIES = {0.45, 0.75, 0.93};

  /** What a wandering level and a swing must gain in log-likelihood: one for each parameter. */
  private static final double COST_OF_WANDERING = 1;

  private static final double COST_OF_A_SWING = 2;

  /**
   * Extra noise, in that of a usual value, where there is an off-season: its steep edges are fitted
   * poorly and must not move the level. On generated histories 0.5 to 3 did about alike.
   */
  private static final double MISFIT_AT_THE_EDGES = 1;

  /** In standard deviations. One such surprise is an outlier, and two in a row are a new level. */
  private static final double OUTLYING = 4;

  /**
   * What the filter sees.
   *
   * @param values each value over its fitted mean or, for amounts, less it; NaN to pass one over
   * @param noises the variance of each, and {@code sizes} that of the level's moves, before scaling
   */
  record Residuals(double[] values, double[] noises, double[] sizes) {
    /** Sizes follow a rough running level, so that all filters are judged on the same terms. */
    static Residuals of(Link link, double[] values, double[] means) {
      int n = values.length;
      if (!link.multiplies()) {
        return new Residuals(
            Vectors.minus(values, means), Vectors.filled(n, 1), Vectors.filled(n, 1));
      }
      boolean seasonal = Link.hasAnOffSeason(values, means);
      boolean[] off = outOfSeason(values, means, seasonal);
      double[] ratios = Vectors.of(n, t -> off[t] ? Double.NaN : values[t] / means[t]);
      double[] noises = new double[n];
      double[] sizes = new double[n];
      boolean zeros = Vectors.count(values, value -> value == 0) > 0;
      double edges = seasonal ? MISFIT_AT_THE_EDGES : 0;
      double fading = zeros ? 0.97 : 0.8;
      double seen = 0;
      double expected = 0;
      for (int t = 0; t < n; t++) {
        if (!Double.isNaN(values[t])) {
          seen = fading * seen + values[t];
          expected = fading * expected + means[t];
        }
        double prior = zeros ? 3 : 1e-9;
        double level = (seen + prior) / (expected + prior);
        noises[t] = (link.variance(level * means[t]) + edges) / (means[t] * means[t]);
        sizes[t] = level * level;
      }
      return new Residuals(ratios, noises, sizes);
    }

    /**
     * The zeros that were expected, and with {@code wholeRuns} those that a season's early end or
     * late start added.
     */
    private static boolean[] outOfSeason(double[] values, double[] means, boolean wholeRuns) {
      boolean[] off = new boolean[values.length];
      for (int t = 0; t < off.length; t++) {
        off[t] =
            Link.isOutOfSeason(values[t], means[t])
                || (wholeRuns && t > 0 && off[t - 1] && values[t] == 0);
      }
      for (int t = off.length - 2; t >= 0 && wholeRuns; t--) {
        off[t] |= off[t + 1] && values[t] == 0;
      }
      return off;
    }
  }

  /** The filter under which some residuals are likeliest. */
  static LevelFilter fit(Residuals residuals) {
    LevelFilter best = new LevelFilter(WANDERS[0], 0, 0, 0);
    double least = Double.POSITIVE_INFINITY;
    for (int swing = -1; swing < SWINGS.length * MEMORIES.length; swing++) {
      double before = Double.POSITIVE_INFINITY;
      for (double wander : WANDERS) {
        LevelFilter filter =
            swing < 0
                ? new LevelFilter(wander, 0, 0, 0)
                : new LevelFilter(
                    wander, SWINGS[swing % SWINGS.length], MEMORIES[swing / SWINGS.length], 0);
        State end = filter.run(residuals);
        double cost =
            end.cost()
                + (wander > WANDERS[0] ? COST_OF_WANDERING : 0)
                + (swing < 0 ? 0 : COST_OF_A_SWING);
        if (cost < least) {
          least = cost;
          best = new LevelFilter(wander, filter.swing, filter.memory, end.meanSquare());
        }
        if (end.cost() > before + 1) {
          break;
        }
        before = end.cost();
      }
    }
    return best;
  }

  /** True if the regression has left little but noise. */
  public boolean isCalm() {
    return wander <= WANDERS[1] && swing == 0;
  }

  State run(Residuals residuals) {
    State state = new State();
    for (int t = 0; t < residuals.values.length; t++) {
      state.advance(residuals.sizes[t]);
      if (!Double.isNaN(residuals.values[t])) {
        state.see(residuals.values[t], (1.001 - swing) * residuals.noises[t]);
      }
    }
    return state;
  }

  /** The level and the swing as far as they are known, and the surprises so far. */
  final class State {
    private double level;
    private double swung;
    private double levelVariance = Double.NaN;
    private double swingVariance;
    private double covariance;
    private double lastOutlier;
    private double squares;
    private int count = -1;
    private final LogSum variances = new LogSum();

    /** Moves one step on. */
    void advance(double size) {
      if (Double.isNaN(levelVariance)) {
        levelVariance = 1e6 * size;
        swingVariance = swing * size;
      }
      swung *= memory;
      covariance *= memory;
      levelVariance += wander * size;
      swingVariance = memory * memory * swingVariance + swing * (1 - memory * memory) * size;
    }

    private void see(double value, double noise) {
      double surprise = value - mean();
      double variance = ownVariance() + noise;
      if (scale > 0 && count >= 0 && surprise * surprise > OUTLYING * OUTLYING * scale * variance) {
        double excess = surprise * surprise / (OUTLYING * OUTLYING * scale) - variance;
        levelVariance += lastOutlier * surprise > 0 ? excess : 0;
        variance += excess;
        lastOutlier = surprise;
      } else {
        lastOutlier = 0;
      }
      if (count++ >= 0) {
        squares += surprise * surprise / variance;
        variances.add(variance);
      }
      double ofLevel = levelVariance + covariance;
      double ofSwing = swingVariance + covariance;
      double share = 1 / variance;
      level += ofLevel * share * surprise;
      swung += ofSwing * share * surprise;
      levelVariance -= ofLevel * share * ofLevel;
      swingVariance -= ofSwing * share * ofSwing;
      covariance -= ofLevel * share * ofSwing;
    }

    double mean() {
      return level + swung;
    }

    /** Of the mean, before scaling. */
    double ownVariance() {
      return Math.max(0, levelVariance + 2 * covariance + swingVariance);
    }

    private double meanSquare() {
      return squares / Math.max(1, count) + 1e-18;
    }

    /** The negative log-likelihood, at the best scale. */
    private double cost() {
      return (Math.max(0, count) * StrictMath.log(meanSquare()) + variances.value()) / 2;
    }
  }
}
