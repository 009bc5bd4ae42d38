package io.swarmcast.search;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MethodSettings;
import io.swarmcast.stats.Vectors;
import java.util.List;

/** Particle swarm optimisation. On bits it is as Bao, Xiong and Hu give it in equations 8 to 12. */
public record Swarm(
    int size,
    int moves,
    double cognitive,
    double social,
    double firstInertia,
    double lastInertia,
    double speedLimit)
    implements Population {
  public static Swarm from(Settings settings) {
    return new Swarm(
        settings.get(MethodSettings.PSO_PARTICLES),
        settings.get(MethodSettings.PSO_ITERATIONS),
        settings.get(MethodSettings.PSO_COGNITIVE),
        settings.get(MethodSettings.PSO_SOCIAL),
        settings.get(MethodSettings.PSO_FIRST_INERTIA),
        settings.get(MethodSettings.PSO_LAST_INERTIA),
        settings.get(MethodSettings.PSO_SPEED_LIMIT));
  }

  @Override
  public String memberName() {
    return "particle";
  }

  @Override
  public Candidate member(int index, List<Gene> genes, double[] position, Seed seed) {
    Scored noMemory = new Scored(position, Double.POSITIVE_INFINITY);
    Rng rng = seed.with("velocity").rng();
    // A number starts on its way to a random place, so that even the best particle moves.
    double[] velocity =
        Vectors.of(
            position.length,
            at ->
                genes.get(at).kind() == Gene.Kind.NUMBER ? (rng.uniform() - position[at]) / 2 : 0);
    return new Particle(this, index, genes, seed, position, velocity, noMemory);
  }

  /** The inertia weight, which falls linearly over the moves. They count from 1. */
  double inertia(int move) {
    return (firstInertia - lastInertia) * (moves - move) / moves + lastInertia;
  }
}
