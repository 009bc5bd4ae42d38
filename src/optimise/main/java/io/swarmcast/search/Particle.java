package io.swarmcast.search;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.kernel.Sigmoid;

/** A member of a {@link Swarm}. Its velocity sets the odds of each bit being 1. */
record Particle(
    Swarm swarm, int index, Seed seed, boolean[] position, double[] velocity, Scored memory)
    implements Candidate {
  @Override
  public Particle next(Generation generation) {
    Scored now = generation.members().get(index);
    Scored ownBest = now.fitness() < memory.fitness() ? now : memory;
    boolean[] swarmBest = generation.best().position();
    double inertia = swarm.inertia(generation.number() + 1);
    Rng rng = seed.with(generation.number()).rng();
    double[] nextVelocity = new double[velocity.length];
    boolean[] nextPosition = new boolean[position.length];
    for (int bit = 0; bit < position.length; bit++) {
      double speed =
          inertia * velocity[bit]
              + swarm.cognitive() * rng.uniform() * pull(position[bit], ownBest.position()[bit])
              + swarm.social() * rng.uniform() * pull(position[bit], swarmBest[bit]);
      nextVelocity[bit] = Math.max(-swarm.speedLimit(), Math.min(swarm.speedLimit(), speed));
      nextPosition[bit] = rng.chance(Sigmoid.of(nextVelocity[bit]));
    }
    return new Particle(swarm, index, seed, nextPosition, nextVelocity, ownBest);
  }

  private static int pull(boolean from, boolean towards) {
    return (towards ? 1 : 0) - (from ? 1 : 0);
  }
}
