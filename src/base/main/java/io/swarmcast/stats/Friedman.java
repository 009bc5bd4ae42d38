package io.swarmcast.stats;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.ranking.TiesStrategy;

/**
 * Friedman's test over blocks, and Hochberg's procedure for each treatment against the best.
 *
 * @param againstBest by treatment, with adjusted p-values; the best has a p-value of 1
 */
public record Friedman(
    Significance overall, double[] meanRanks, int best, List<Significance> againstBest) {
  /** Ranks from 1 for the least, with ties averaged. */
  public static double[] ranks(double[] values) {
    return new NaturalRanking(NaNStrategy.MAXIMAL, TiesStrategy.AVERAGE).rank(values);
  }

  /** The sums of the treatments' ranks over blocks that come one by one. */
  public static final class RankSums {
    private final double[] sums;
    private double squares;
    private int blocks;

    public RankSums(int treatments) {
      sums = new double[treatments];
    }

    /** A block has a value for each treatment. */
    public void add(double[] block) {
      double middle = (sums.length + 1) / 2.0;
      double[] ranks = ranks(block);
      for (int j = 0; j < sums.length; j++) {
        sums[j] += ranks[j];
        squares += (ranks[j] - middle) * (ranks[j] - middle);
      }
      blocks++;
    }

    public int blocks() {
      return blocks;
    }

    public double meanRank(int treatment) {
      return sums[treatment] / blocks;
    }
  }

  /** Tests whether the treatments' ranks differ. */
  public static Friedman test(RankSums ranks) {
    double[] sums = ranks.sums;
    double squares = ranks.squares;
    int n = ranks.blocks;
    int k = sums.length;
    double[] meanRanks = Vectors.divided(sums, n);
    // Dividing by the ranks' own spread is the correction for ties.
    double statistic = squares == 0 ? 0 : (k - 1.0) * k * Moments.variance(sums) / squares;
    Significance overall =
        statistic == 0
            ? Significance.NONE
            : new Significance(
                statistic,
                1 - new ChiSquaredDistribution(null, k - 1).cumulativeProbability(statistic));
    int best = Indices.argMin(k, j -> meanRanks[j]);
    double error = Math.sqrt(k * (k + 1.0) / (6.0 * n));
    int[] others = Indices.where(k, j -> j != best);
    double[] scores = Vectors.at(others, j -> (meanRanks[j] - meanRanks[best]) / error);
    double[] adjusted = hochberg(Vectors.map(scores, z -> Significance.twoSided(z).pValue()));
    List<Significance> againstBest =
        new ArrayList<>(Indices.map(k - 1, j -> new Significance(scores[j], adjusted[j])));
    againstBest.add(best, Significance.NONE);
    return new Friedman(overall, meanRanks, best, List.copyOf(againstBest));
  }

  static double[] hochberg(double[] pValues) {
    double[] adjusted = new double[pValues.length];
    double least = 1;
    int place = 1;
    for (int j :
        Indices.ascending(IntStream.range(0, pValues.length), i -> -pValues[i]).toArray()) {
      least = Math.min(least, place++ * pValues[j]);
      adjusted[j] = least;
    }
    return adjusted;
  }
}
