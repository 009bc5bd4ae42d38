package io.swarmcast.search;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import java.util.ArrayList;
import java.util.List;

/** A population-based search over bit strings, such as a particle swarm or a genetic algorithm. */
public interface Population {
  /** What one candidate is called, such as "particle". */
  String memberName();

  int size();

  /** The number of moves; the start is scored too. */
  int moves();

  Candidate member(int index, boolean[] position, Seed seed);

  /** The first generation: some members take the given positions, and the rest random ones. */
  default List<Candidate> start(int bits, List<boolean[]> given, Seed seed) {
    List<Candidate> members = new ArrayList<>();
    for (int index = 0; index < size(); index++) {
      Rng rng = seed.with("start").with(index).rng();
      boolean[] random = new boolean[bits];
      for (int bit = 0; bit < bits; bit++) {
        random[bit] = rng.chance(0.5);
      }
      members.add(
          member(index, index < given.size() ? given.get(index) : random, seed.with(index)));
    }
    return members;
  }
}
