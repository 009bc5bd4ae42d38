package io.swarmcast.search;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;

/** A member of a genetic population. It breeds its own successor; the first keeps the elite. */
record Chromosome(Genetics genetics, int index, Seed seed, boolean[] position)
    implements Candidate {
  @Override
  public Chromosome next(Generation generation) {
    if (index == 0) {
      return new Chromosome(genetics, index, seed, generation.best().position());
    }
    Rng rng = seed.with(generation.number()).rng();
    boolean[] child = genetics.parent(generation.members(), rng).clone();
    if (rng.chance(genetics.crossover())) {
      boolean[] mate = genetics.parent(generation.members(), rng);
      int one = rng.below(child.length + 1);
      int other = rng.below(child.length + 1);
      System.arraycopy(
          mate, Math.min(one, other), child, Math.min(one, other), Math.abs(one - other));
    }
    for (int bit = 0; bit < child.length; bit++) {
      child[bit] ^= rng.chance(genetics.mutation());
    }
    return new Chromosome(genetics, index, seed, child);
  }
}
