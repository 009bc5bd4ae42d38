package io.swarmcast.search;

/** One member of a swarm or population. It is immutable; a step gives its successor. */
public interface Candidate {
  /** The position whose fitness is to be scored. Nobody writes to it. */
  double[] position();

  /** The successor, once the whole generation has been scored. */
  Candidate next(Generation generation);
}
