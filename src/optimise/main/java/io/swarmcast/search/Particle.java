package io.swarmcast.search;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.kernel.Sigmoid;
import io.swarmcast.stats.Vectors;
import java.util.List;

/**
 * A member of a {@link Swarm}. Its velocity moves a number, and sets the odds of a bit being 1. A
 * choice is kept, copied from a best position or drawn anew.
 */
record Particle(
    Swarm swarm,
    int index,
    List<Gene> genes,
    Seed seed,
    double[] position,
    double[] velocity,
    Scored memory)
    implements Candidate {
  /** Of a number's range, in one move. */
  private static final double LONGEST_STEP = 0.5;

  /** How many choices of a position are drawn anew, on average, under full inertia. */
  private static final double FRESH_CHOICES = 1;

  @Override
  public Particle next(Generation generation) {
    Scored now = generation.members().get(index);
    Scored ownBest = now.fitness() < memory.fitness() ? now : memory;
    double[] swarmBest = generation.best().position();
    double inertia = swarm.inertia(generation.number() + 1);
    Rng rng = seed.with(generation.number()).rng();
    double[] nextVelocity = new double[velocity.length];
    double[] next = new double[position.length];
    for (int at = 0; at < position.length; at++) {
      double own = swarm.cognitive() * rng.uniform();
      double social = swarm.social() * rng.uniform();
      double speed =
          inertia * velocity[at]
              + own * (ownBest.position()[at] - position[at])
              + social * (swarmBest[at] - position[at]);
      switch (genes.get(at).kind()) {
        case BIT -> {
          nextVelocity[at] = Vectors.clamp(speed, -swarm.speedLimit(), swarm.speedLimit());
          next[at] = rng.chance(Sigmoid.of(nextVelocity[at])) ? 1 : 0;
        }
        case NUMBER -> {
          double free = position[at] + Vectors.clamp(speed, -LONGEST_STEP, LONGEST_STEP);
          next[at] = Vectors.clamp(free, 0, 1);
          // It bounces, or the swarm would gather at the walls.
          nextVelocity[at] = (free - position[at]) * (next[at] == free ? 1 : -rng.uniform());
        }
        case CHOICE -> {
          double pull = rng.uniform() * (inertia + own + social);
          next[at] =
              rng.chance(inertia * FRESH_CHOICES / (position.length + 1))
                  ? rng.uniform()
                  : pull < social
                      ? swarmBest[at]
                      : pull < social + own ? ownBest.position()[at] : position[at];
        }
      }
    }
    return new Particle(swarm, index, genes, seed, next, nextVelocity, ownBest);
  }
}
