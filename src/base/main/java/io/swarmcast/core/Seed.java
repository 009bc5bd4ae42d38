package io.swarmcast.core;

/**
 * A point in a tree of random streams. A seed derives from names and numbers, never from order or
 * time, which is what makes a result independent of threads and nodes.
 */
public record Seed(long value) {
  public Seed with(long number) {
    return new Seed(Rng.mix(Rng.mix(value + Rng.GOLDEN_GAMMA) ^ number));
  }

  public Seed with(String name) {
    Seed seed = with(name.length());
    for (int i = 0; i < name.length(); i++) {
      seed = seed.with(name.charAt(i));
    }
    return seed;
  }

  public Rng rng() {
    return new Rng(value);
  }
}
