package io.swarmcast.search.real;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Molina, Lozano, García-Martínez and Herrera's memetic algorithm with local search chains. A
 * genetic algorithm takes turns with CMA-ES runs, each of which belongs to one member and resumes
 * where it paused.
 *
 * @param istep the evaluations of one turn of local search
 * @param effort the share of the evaluations that go to local search
 */
public record MaLsChains(int population, int istep, double effort) {
  /** A chain goes on only if its last turn lowered the value by this share. */
  private static final double MIN_GAIN = 1e-8;

  /** The least first step of CMA-ES, for a member that lies on top of another. */
  private static final double MIN_FIRST_STEP = 1e-6;

  /** Minimises within a box, in so many evaluations or as many as the first population needs. */
  public Solution minimise(
      ToDoubleFunction<double[]> objective,
      Box box,
      List<double[]> starts,
      int evaluations,
      Seed seed) {
    Solution best = new Search(objective, box, evaluations, seed).run(starts);
    return new Solution(box.at(best.point()), best.value());
  }

  private record Chain(CmaEs search, boolean gained) {}

  private final class Search {
    private final Box box;
    private final Seed seed;
    private final Rng rng;
    private final ToDoubleFunction<double[]> objective;
    private final IdentityHashMap<Solution, Chain> chains = new IdentityHashMap<>();
    private int left;

    Search(ToDoubleFunction<double[]> objective, Box box, int evaluations, Seed seed) {
      this.box = box;
      this.seed = seed;
      rng = seed.rng();
      left = evaluations;
      this.objective = objective;
    }

    private double counted(double[] shares) {
      left--;
      return objective.applyAsDouble(box.at(shares));
    }

    Solution run(List<double[]> starts) {
      Stream<double[]> shares = starts.stream().map(box::sharesOf);
      SteadyState genetics = populate(shares.map(at -> Solution.of(at, this::counted)).toList());
      while (left > 0) {
        long children = Math.min(left, Math.round(istep * (1 - effort) / effort));
        for (long child = 0; child < children; child++) {
          genetics.breed();
        }
        List<Solution> members = genetics.members();
        chains.keySet().retainAll(members);
        int[] open = Indices.where(population, i -> mayImprove(members.get(i)));
        if (open.length > 0) {
          int best = open[Indices.argMin(open.length, i -> members.get(open[i]).value())];
          members.set(best, refine(members.get(best), members));
        } else if (left >= population) {
          genetics = populate(List.of(genetics.best()));
        } else if (left > 0) {
          genetics.breed();
        }
      }
      return genetics.best();
    }

    private boolean mayImprove(Solution member) {
      Chain chain = chains.get(member);
      return chain == null || chain.gained;
    }

    private SteadyState populate(List<Solution> given) {
      return new SteadyState(given, population, box.dimensions(), this::counted, rng);
    }

    private Solution refine(Solution member, List<Solution> all) {
      Chain chain = chains.remove(member);
      double step = Math.max(MIN_FIRST_STEP, distanceToNearest(member, all) / 2);
      CmaEs search = chain != null ? chain.search : new CmaEs(member, step, seed.with(left).rng());
      search.advance(this::counted, Math.min(left, istep));
      Solution refined = search.best();
      boolean gained = member.value() - refined.value() > MIN_GAIN * Math.abs(member.value());
      chains.put(refined, new Chain(search, gained && !search.isSpent()));
      return refined;
    }

    private static double distanceToNearest(Solution member, List<Solution> all) {
      DoubleStream squares =
          all.stream().mapToDouble(other -> Vectors.squaredDistance(member.point(), other.point()));
      return Math.sqrt(squares.filter(square -> square > 0).min().orElse(0));
    }
  }
}
