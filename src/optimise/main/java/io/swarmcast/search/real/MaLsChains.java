package io.swarmcast.search.real;

import io.swarmcast.core.Seed;
import io.swarmcast.search.Sampler;
import io.swarmcast.search.Search;
import io.swarmcast.search.SearchLimits;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Molina, Lozano, García-Martínez and Herrera's memetic algorithm with local search chains. A
 * genetic algorithm takes turns with CMA-ES runs, each of which belongs to one member and resumes
 * where it paused.
 *
 * @param istep the evaluations of one turn of local search
 * @param effort the share of the evaluations that go to local search
 * @param brood the children that are bred at once, to be scored side by side; the paper has 1
 */
public record MaLsChains(int population, int istep, double effort, int brood) {
  public static final String MEMBER_NAME = "individual";

  /** Its search of the unit cube, which is planned for so many evaluations. */
  public Sampler sampler(int dimensions, List<double[]> starts, int evaluations, Seed seed) {
    return new Chains(this, dimensions, starts, evaluations, seed);
  }

  /** Minimises within a box, in so many evaluations or as many as the first population needs. */
  public Solution minimise(
      ToDoubleFunction<double[]> objective,
      Box box,
      List<double[]> starts,
      int evaluations,
      Seed seed) {
    int budget = Math.max(population, evaluations);
    Chains chains =
        new Chains(
            this, box.dimensions(), starts.stream().map(box::sharesOf).toList(), budget, seed);
    Search.of(MEMBER_NAME, chains, SearchLimits.of(budget))
        .runHere(shares -> objective.applyAsDouble(box.at(shares)));
    return new Solution(box.at(chains.best().position()), chains.best().fitness());
  }
}
