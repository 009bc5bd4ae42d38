package io.swarmcast.search.real;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.search.Sampler;
import io.swarmcast.search.Scored;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A running {@link MaLsChains}. It fills its population, breeds and refines in turn. */
final class Chains implements Sampler {
  /** A chain goes on only if its last turn lowered the value by this share. */
  private static final double MIN_GAIN = 1e-8;

  /** The least first step of CMA-ES, for a member that lies on top of another. */
  private static final double MIN_FIRST_STEP = 1e-6;

  private record Chain(CmaEs search, boolean gained) {}

  private sealed interface Turn {}

  /** Random members join those that are kept, and those that are given but not yet scored. */
  private record Filling(List<Scored> kept, List<double[]> given) implements Turn {}

  private record Breeding(long children) implements Turn {}

  private record Refining(int member, CmaEs search, int evaluations) implements Turn {}

  private final MaLsChains options;
  private final int dimensions;
  private final Seed seed;
  private final Rng rng;
  private final IdentityHashMap<Scored, Chain> chains = new IdentityHashMap<>();
  private SteadyState genetics;
  private Turn turn;
  private int left;

  Chains(MaLsChains options, int dimensions, List<double[]> starts, int evaluations, Seed seed) {
    this.options = options;
    this.dimensions = dimensions;
    this.seed = seed;
    rng = seed.rng();
    left = evaluations;
    genetics = new SteadyState(List.of(), rng);
    turn = new Filling(List.of(), starts);
  }

  Scored best() {
    return genetics.best();
  }

  @Override
  public List<double[]> ask(int most) {
    if (turn instanceof Refining refining) {
      return refining.search.ask(refining.evaluations);
    }
    if (turn instanceof Breeding breeding) {
      return Stream.generate(genetics::breed)
          .limit(Math.min(options.brood(), breeding.children))
          .toList();
    }
    Filling filling = (Filling) turn;
    List<double[]> joining = new ArrayList<>(filling.given);
    while (filling.kept.size() + joining.size() < options.population()) {
      joining.add(Vectors.of(dimensions, gene -> rng.uniform()));
    }
    return joining;
  }

  @Override
  public void tell(List<Scored> scored) {
    left -= scored.size();
    if (turn instanceof Refining refining) {
      refining.search.tell(scored);
      int rest = refining.evaluations - scored.size();
      turn =
          rest > 0 && !refining.search.isSpent()
              ? new Refining(refining.member, refining.search, rest)
              : afterRefining(refining);
    } else if (turn instanceof Breeding breeding) {
      scored.forEach(genetics::admit);
      turn =
          breeding.children > scored.size()
              ? new Breeding(breeding.children - scored.size())
              : afterBreeding();
    } else {
      genetics =
          new SteadyState(
              Stream.concat(((Filling) turn).kept.stream(), scored.stream()).toList(), rng);
      turn = breeding();
    }
  }

  private long children(int most) {
    return Math.min(most, Math.round(options.istep() * (1 - options.effort()) / options.effort()));
  }

  private Turn breeding() {
    return children(left) > 0 ? new Breeding(children(left)) : afterBreeding();
  }

  /** Refines the best member that may still gain; without one, starts afresh around the best. */
  private Turn afterBreeding() {
    List<Scored> members = genetics.members();
    chains.keySet().retainAll(members);
    int[] open = Indices.where(members.size(), i -> mayImprove(members.get(i)));
    if (open.length == 0) {
      return left >= options.population()
          ? new Filling(List.of(genetics.best()), List.of())
          : new Breeding(1 + children(left - 1));
    }
    int best = open[Indices.argMin(open.length, i -> members.get(open[i]).fitness())];
    Chain chain = chains.remove(members.get(best));
    double step = Math.max(MIN_FIRST_STEP, distanceToNearest(members.get(best), members) / 2);
    CmaEs search =
        chain != null
            ? chain.search
            : new CmaEs(
                members.get(best),
                step,
                CmaEs.usualOffspring(dimensions),
                false,
                seed.with(left).rng());
    return new Refining(best, search, Math.min(left, options.istep()));
  }

  private Turn afterRefining(Refining refining) {
    Scored before = genetics.members().get(refining.member);
    Scored refined = refining.search.best();
    boolean gained = before.fitness() - refined.fitness() > MIN_GAIN * Math.abs(before.fitness());
    chains.put(refined, new Chain(refining.search, gained && !refining.search.isSpent()));
    genetics.members().set(refining.member, refined);
    return breeding();
  }

  private boolean mayImprove(Scored member) {
    Chain chain = chains.get(member);
    return chain == null || chain.gained;
  }

  private static double distanceToNearest(Scored member, List<Scored> all) {
    DoubleStream squares =
        all.stream()
            .mapToDouble(other -> Vectors.squaredDistance(member.position(), other.position()));
    return Math.sqrt(squares.filter(square -> square > 0).min().orElse(0));
  }
}
