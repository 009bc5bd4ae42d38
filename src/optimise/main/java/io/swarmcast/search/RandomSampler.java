package io.swarmcast.search;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.stats.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Random search: the given positions, and then others without regard to their fitness. */
public final class RandomSampler implements Sampler {
  private final int dimensions;
  private final int size;
  private final Deque<double[]> given;
  private final Rng rng;

  public RandomSampler(int dimensions, int size, List<double[]> given, Seed seed) {
    this.dimensions = dimensions;
    this.size = size;
    this.given = new ArrayDeque<>(given);
    rng = seed.rng();
  }

  @Override
  public List<double[]> ask(int most) {
    List<double[]> drawn = new ArrayList<>();
    while (drawn.size() < Math.min(size, most)) {
      drawn.add(given.isEmpty() ? Vectors.of(dimensions, at -> rng.uniform()) : given.remove());
    }
    return drawn;
  }

  @Override
  public void tell(List<Scored> scored) {}
}
