package io.swarmcast.search;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.stats.Vectors;
import java.util.List;

/** A member of a genetic population. It breeds its own successor; the first keeps the elite. */
record Chromosome(Genetics genetics, int index, List<Gene> genes, Seed seed, double[] position)
    implements Candidate {
  /** A child's number may lie this share of its parents' distance beyond either (BLX-0.5). */
  private static final double BLEND = 0.5;

  /** A mutation moves a number by about this share of its range, halved up to so many times. */
  private static final double LONGEST_MUTATION = 0.3;

  private static final int HALVINGS = 8;

  @Override
  public Chromosome next(Generation generation) {
    if (index == 0) {
      return new Chromosome(genetics, index, genes, seed, generation.best().position());
    }
    Rng rng = seed.with(generation.number()).rng();
    double[] child = genetics.parent(generation.members(), rng).clone();
    if (rng.chance(genetics.crossover())) {
      cross(child, genetics.parent(generation.members(), rng), rng);
    }
    for (int at = 0; at < child.length; at++) {
      if (rng.chance(genetics.mutation())) {
        child[at] = mutated(genes.get(at), child[at], rng);
      }
    }
    return new Chromosome(genetics, index, genes, seed, child);
  }

  /** Numbers are blended. Bits and choices come from the mate between two points. */
  private void cross(double[] child, double[] mate, Rng rng) {
    int one = rng.below(child.length + 1);
    int other = rng.below(child.length + 1);
    for (int at = 0; at < child.length; at++) {
      if (genes.get(at).kind() == Gene.Kind.NUMBER) {
        child[at] =
            Vectors.clamp(
                child[at] + rng.between(-BLEND, 1 + BLEND) * (mate[at] - child[at]), 0, 1);
      } else if (at >= Math.min(one, other) && at < Math.max(one, other)) {
        child[at] = mate[at];
      }
    }
  }

  private static double mutated(Gene gene, double value, Rng rng) {
    return switch (gene.kind()) {
      case BIT -> 1 - value;
      case NUMBER ->
          Vectors.clamp(
              value + Math.scalb(LONGEST_MUTATION, -rng.below(HALVINGS)) * rng.gaussian(), 0, 1);
      case CHOICE -> rng.uniform();
    };
  }
}
