package io.swarmcast.search;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MethodSettings;
import java.util.Comparator;
import java.util.List;

/**
 * A genetic algorithm with two-point crossover, and mutation that spares the best chromosome.
 *
 * @param topShare the part of the population that {@link Selection#TOP_PERCENT} draws parents from
 */
public record Genetics(
    int size, int moves, double crossover, double mutation, Selection selection, double topShare)
    implements Population {
  /** How parents are drawn. */
  public enum Selection {
    ROULETTE,
    TOP_PERCENT
  }

  public static Genetics from(Settings settings) {
    return new Genetics(
        settings.get(MethodSettings.GA_POPULATION),
        settings.get(MethodSettings.GA_GENERATIONS),
        settings.get(MethodSettings.GA_CROSSOVER),
        settings.get(MethodSettings.GA_MUTATION),
        settings.get(MethodSettings.GA_SELECTION, Selection.class),
        settings.get(MethodSettings.GA_TOP_PERCENT) / 100);
  }

  @Override
  public String memberName() {
    return "chromosome";
  }

  @Override
  public Candidate member(int index, List<Gene> genes, double[] position, Seed seed) {
    return new Chromosome(this, index, genes, seed, position);
  }

  double[] parent(List<Scored> members, Rng rng) {
    if (selection == Selection.TOP_PERCENT) {
      List<Scored> ranked =
          members.stream().sorted(Comparator.comparingDouble(Scored::fitness)).toList();
      return ranked.get(rng.below((int) Math.ceil(topShare * size))).position();
    }
    // Fitness is an error, so a slice of the wheel is the distance from the worst.
    double worst = members.stream().mapToDouble(Scored::fitness).max().orElseThrow();
    double wheel =
        members.stream().mapToDouble(one -> worst - one.fitness()).reduce(0, Double::sum);
    double spin = rng.uniform() * wheel;
    for (Scored member : members) {
      spin -= worst - member.fitness();
      if (spin < 0) {
        return member.position();
      }
    }
    return members.get(rng.below(size)).position();
  }
}
