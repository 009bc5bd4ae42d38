package io.swarmcast.search;

import io.swarmcast.core.SharedValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of a search for the best partition of a horizon, and its convergence curves.
 *
 * @param leaders the best distinct partitions that it met, best first
 * @param bestByGeneration the best fitness so far, after each generation
 * @param optimum the best partition that there is, where that was worked out
 */
public record SearchTrace(
    List<Leader> leaders,
    double[] bestByGeneration,
    double[] meanByGeneration,
    @Nullable Leader optimum)
    implements SharedValue {
  /** A partition and its fitness. */
  public record Leader(Partition partition, double fitness) {}

  /** The trace of a choice that took no generations. */
  public static SearchTrace of(List<Leader> leaders) {
    return new SearchTrace(leaders, new double[0], new double[0], null);
  }

  public SearchTrace against(Leader exact) {
    return new SearchTrace(leaders, bestByGeneration, meanByGeneration, exact);
  }

  public Leader best() {
    return leaders.get(0);
  }

  /** How far a fitness lies above the optimum, as a share of it; NaN where that is not defined. */
  public double gap(double fitness) {
    if (optimum != null && fitness == optimum.fitness()) {
      return 0;
    }
    return optimum != null && optimum.fitness() > 0 ? fitness / optimum.fitness() - 1 : Double.NaN;
  }
}
