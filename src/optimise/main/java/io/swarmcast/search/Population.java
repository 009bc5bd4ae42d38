package io.swarmcast.search;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * A search whose members move by themselves, as a particle swarm's and a genetic algorithm's do.
 */
public interface Population {
  /** What one candidate is called, such as "particle". */
  String memberName();

  int size();

  /** The number of moves; the start is scored too. */
  int moves();

  Candidate member(int index, List<Gene> genes, double[] position, Seed seed);

  /** The first generation: some members take the given positions, and the rest random ones. */
  default List<Candidate> start(List<Gene> genes, List<double[]> given, Seed seed) {
    List<Candidate> members = new ArrayList<>();
    for (int index = 0; index < size(); index++) {
      Rng rng = seed.with("start").with(index).rng();
      double[] random = Vectors.of(genes.size(), at -> genes.get(at).random(rng));
      members.add(
          member(index, genes, index < given.size() ? given.get(index) : random, seed.with(index)));
    }
    return members;
  }
}
