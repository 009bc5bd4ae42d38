package io.swarmcast.stats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.distribution.FDistribution;

/** One-way analysis of variance over groups of equal size, with Tukey's test for each pair. */
public final class Anova {
  /** Tukey's test of one pair of groups. */
  public record Pair(int first, int second, Significance difference) {}

  /** The F test, and the pairs. */
  public record Result(Significance overall, List<Pair> pairs) {}

  private final StudentizedRange range;

  public Anova(int groups) {
    range = new StudentizedRange(groups);
  }

  /** Tests whether the groups' means differ. Empty where no group varies within itself. */
  public Optional<Result> test(List<RunningMoments> groups) {
    int unit = groups.stream().mapToInt(RunningMoments::exponent).max().orElseThrow();
    double[] means = Vectors.of(groups.size(), group -> groups.get(group).meanIn(unit));
    int size = groups.get(0).count();
    double within =
        Moments.mean(Vectors.of(means.length, group -> groups.get(group).sampleVarianceIn(unit)));
    if (!(within > 1e-14)) {
      return Optional.empty();
    }
    int freedom = means.length * (size - 1);
    List<Pair> pairs = new ArrayList<>();
    for (int first = 0; first < means.length; first++) {
      for (int second = first + 1; second < means.length; second++) {
        double gap = Math.abs(means[first] - means[second]);
        double q = gap / Math.sqrt(within / size);
        pairs.add(new Pair(first, second, new Significance(q, range.above(q, freedom))));
      }
    }
    double f = size * Moments.variance(means) * means.length / (means.length - 1) / within;
    double pValue = 1 - new FDistribution(null, means.length - 1, freedom).cumulativeProbability(f);
    return Optional.of(new Result(new Significance(f, pValue), pairs));
  }
}
