package io.swarmcast.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Follows a search generation by generation, and keeps its curves and its best partitions. */
public final class SearchLog {
  private final CutGrid grid;
  private final int kept;
  private final List<SearchTrace.Leader> leaders = new ArrayList<>();
  private final double[] best;
  private final double[] mean;
  private int generations;

  public SearchLog(CutGrid grid, int moves, int kept) {
    this.grid = grid;
    this.kept = kept;
    best = new double[moves + 1];
    mean = new double[moves + 1];
  }

  public void add(Generation generation) {
    best[generations] = generation.best().fitness();
    mean[generations++] = generation.meanFitness();
    generation.members().forEach(this::offer);
  }

  private void offer(Scored member) {
    int rank = leaders.size();
    while (rank > 0 && member.fitness() < leaders.get(rank - 1).fitness()) {
      rank--;
    }
    if (rank < kept) {
      SearchTrace.Leader leader =
          new SearchTrace.Leader(grid.decode(member.position()), member.fitness());
      if (!leaders.contains(leader)) {
        leaders.add(rank, leader);
        leaders.subList(Math.min(kept, leaders.size()), leaders.size()).clear();
      }
    }
  }

  public SearchTrace trace() {
    double[] bestSoFar = Arrays.copyOf(best, generations);
    double[] meanSoFar = Arrays.copyOf(mean, generations);
    return new SearchTrace(List.copyOf(leaders), bestSoFar, meanSoFar, null);
  }
}
