package io.swarmcast.search.real;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.search.Sampler;
import io.swarmcast.search.Scored;
import io.swarmcast.stats.Vectors;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * CMA-ES that starts again with twice the offspring whenever it has converged (Auger and Hansen's
 * IPOP). Small generations are quick on one valley, and large ones see past many.
 */
public final class RestartedCmaEs implements Sampler {
  public static final String MEMBER_NAME = "sample";

  /** Of each range. */
  private static final double FIRST_STEP = 0.2;

  /** A run has converged once a generation's values differ by less than this share. */
  private static final double LEAST_DIFFERENCE = 1e-9;

  private static final int MAX_OFFSPRING = 1_024;

  private final int dimensions;
  private final Rng rng;
  private List<double[]> given;
  private int offspring;
  private CmaEs run;

  /**
   * It scores the given positions first, and starts from the best of them or else from the middle.
   */
  public RestartedCmaEs(int dimensions, int offspring, List<double[]> given, Seed seed) {
    this.dimensions = dimensions;
    this.offspring = offspring;
    this.given = given;
    rng = seed.rng();
    run = startingAt(Vectors.filled(dimensions, 0.5));
  }

  public static int usualOffspring(int dimensions) {
    return CmaEs.usualOffspring(dimensions);
  }

  private CmaEs startingAt(double[] position) {
    return new CmaEs(
        new Scored(position, Double.POSITIVE_INFINITY), FIRST_STEP, offspring, true, rng);
  }

  @Override
  public List<double[]> ask(int most) {
    return given.isEmpty() ? run.ask(most) : given;
  }

  @Override
  public void tell(List<Scored> scored) {
    double least = scored.stream().mapToDouble(Scored::fitness).min().orElseThrow();
    if (!given.isEmpty()) {
      given = List.of();
      run =
          startingAt(
              Collections.min(scored, Comparator.comparingDouble(Scored::fitness)).position());
      return;
    }
    run.tell(scored);
    double most = scored.stream().mapToDouble(Scored::fitness).max().orElseThrow();
    if (run.isSpent() || most - least < LEAST_DIFFERENCE * Math.abs(least)) {
      offspring = Math.max(offspring, Math.min(MAX_OFFSPRING, 2 * offspring));
      run = startingAt(Vectors.of(dimensions, at -> rng.between(FIRST_STEP, 1 - FIRST_STEP)));
    }
  }
}
