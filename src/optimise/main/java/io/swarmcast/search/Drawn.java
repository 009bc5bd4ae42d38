package io.swarmcast.search;

/** A member that goes where its {@link Sampler} sends it. */
record Drawn(int index, double[] position) implements Candidate {
  @Override
  public Drawn next(Generation generation) {
    return new Drawn(index, generation.drawn().get(index));
  }
}
