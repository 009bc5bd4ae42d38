package io.swarmcast.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows a search generation by generation, and keeps its curves and its best partitions. */
public final class SearchLog {
  private final CutGrid grid;
  private final int kept;
  private final List<SearchTrace.Leader> leaders = new ArrayList<>();
  private final double[] best;
  private final double[] mean;
  private @Nullable Generation latest;

  public SearchLog(CutGrid grid, int moves, int kept) {
    this.grid = grid;
    this.kept = kept;
    best = new double[moves + 1];
    mean = new double[moves + 1];
  }

  public Generation add(List<Scored> members) {
    Generation generation = latest == null ? Generation.first(members) : latest.followedBy(members);
    latest = generation;
    best[generation.number()] = generation.best().fitness();
    mean[generation.number()] = generation.meanFitness();
    members.forEach(this::offer);
    return generation;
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

  public boolean isComplete() {
    return generations() == best.length;
  }

  private int generations() {
    return latest == null ? 0 : latest.number() + 1;
  }

  public SearchTrace trace() {
    double[] bestSoFar = Arrays.copyOf(best, generations());
    double[] meanSoFar = Arrays.copyOf(mean, generations());
    return new SearchTrace(List.copyOf(leaders), bestSoFar, meanSoFar, null);
  }
}
