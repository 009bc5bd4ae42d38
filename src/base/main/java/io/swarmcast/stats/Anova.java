package io.swarmcast.stats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.stat.inference.OneWayAnova;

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
  public Optional<Result> test(double[][] groups) {
    double unit = Moments.magnitude(Stream.of(groups).flatMapToDouble(DoubleStream::of).toArray());
    List<double[]> scaled = Stream.of(groups).map(group -> Vectors.divided(group, unit)).toList();
    int size = groups[0].length;
    double within =
        Moments.mean(scaled.stream().mapToDouble(Moments::variance).toArray()) * size / (size - 1);
    if (!(within > 1e-14)) {
      return Optional.empty();
    }
    int freedom = groups.length * (size - 1);
    List<Pair> pairs = new ArrayList<>();
    for (int first = 0; first < groups.length; first++) {
      for (int second = first + 1; second < groups.length; second++) {
        double gap = Math.abs(Moments.mean(scaled.get(first)) - Moments.mean(scaled.get(second)));
        double q = gap / Math.sqrt(within / size);
        pairs.add(new Pair(first, second, new Significance(q, range.above(q, freedom))));
      }
    }
    double f = Math.max(0, new OneWayAnova().anovaFValue(scaled));
    double pValue =
        1 - new FDistribution(null, groups.length - 1, freedom).cumulativeProbability(f);
    return Optional.of(new Result(new Significance(f, pValue), pairs));
  }
}
