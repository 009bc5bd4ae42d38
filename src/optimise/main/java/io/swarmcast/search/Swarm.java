package io.swarmcast.search;

import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;

/** Binary particle swarm optimisation, as Bao, Xiong and Hu give it in equations 8 to 12. */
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
        settings.integer("pso.particles", 1, 1_000),
        settings.integer("pso.iterations", 0, 100_000),
        settings.number("pso.cognitive", 0, 100),
        settings.number("pso.social", 0, 100),
        settings.number("pso.first-inertia", 0, 10),
        settings.number("pso.last-inertia", 0, 10),
        settings.number("pso.speed-limit", 0, 100));
  }

  @Override
  public String memberName() {
    return "particle";
  }

  @Override
  public Candidate member(int index, boolean[] position, Seed seed) {
    return new Particle(
        this,
        index,
        seed,
        position,
        new double[position.length],
        new Scored(position, Double.POSITIVE_INFINITY));
  }

  /** Falls in a straight line over the moves, which count from 1. */
  double inertia(int move) {
    return (firstInertia - lastInertia) * (moves - move) / moves + lastInertia;
  }
}
