package io.swarmcast.search;

import java.util.List;

/**
 * What a search found.
 *
 * @param leaders the best distinct partitions that it met, best first
 * @param bestByGeneration the best fitness so far, after each generation
 */
public record SearchTrace(
    List<Leader> leaders, double[] bestByGeneration, double[] meanByGeneration) {
  /** A partition and its fitness. */
  public record Leader(Partition partition, double fitness) {}

  public Leader best() {
    return leaders.get(0);
  }
}
