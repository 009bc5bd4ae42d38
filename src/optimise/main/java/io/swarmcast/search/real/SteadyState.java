package io.swarmcast.search.real;

import io.swarmcast.core.Rng;
import io.swarmcast.search.Scored;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A steady-state genetic algorithm on the unit cube, built to stay diverse: negative assortative
 * mating, BLX-0.5 crossover, BGA mutation, and a child that replaces the worst if it is better.
 */
final class SteadyState {
  private static final int MATES_TRIED = 3;
  private static final double BLEND = 0.5;
  private static final double MUTATION_CHANCE = 0.125;
  private static final double MUTATION_RANGE = 0.1;
  private static final int MUTATION_BITS = 16;

  private final Scored[] members;
  private final Rng rng;

  SteadyState(List<Scored> members, Rng rng) {
    this.members = members.toArray(Scored[]::new);
    this.rng = rng;
  }

  List<Scored> members() {
    return Arrays.asList(members);
  }

  Scored best() {
    return Collections.min(members(), Comparator.comparingDouble(Scored::fitness));
  }

  double[] breed() {
    double[] mother = members[rng.below(members.length)].position();
    double[] father = mother;
    for (int tried = 0; tried < MATES_TRIED; tried++) {
      double[] other = members[rng.below(members.length)].position();
      double distance = Vectors.squaredDistance(mother, other);
      father = distance > Vectors.squaredDistance(mother, father) ? other : father;
    }
    double[] child = new double[mother.length];
    for (int i = 0; i < child.length; i++) {
      double margin = BLEND * Math.abs(mother[i] - father[i]);
      double low = Math.max(0, Math.min(mother[i], father[i]) - margin);
      double high = Math.min(1, Math.max(mother[i], father[i]) + margin);
      child[i] = rng.between(low, high);
    }
    if (rng.chance(MUTATION_CHANCE)) {
      mutate(child, rng.below(child.length));
    }
    return child;
  }

  void admit(Scored child) {
    int worst = 0;
    for (int i = 1; i < members.length; i++) {
      worst = members[i].fitness() > members[worst].fitness() ? i : worst;
    }
    members[worst] = child.fitness() < members[worst].fitness() ? child : members[worst];
  }

  /** Small steps are as likely as large ones, on a logarithmic scale. */
  private void mutate(double[] child, int gene) {
    double share = 0;
    for (int bit = 0; bit < MUTATION_BITS; bit++) {
      share += rng.chance(1.0 / MUTATION_BITS) ? Math.scalb(1.0, -bit) : 0;
    }
    double move = (rng.chance(0.5) ? 1 : -1) * MUTATION_RANGE * share;
    child[gene] = Vectors.clamp(child[gene] + move, 0, 1);
  }
}
