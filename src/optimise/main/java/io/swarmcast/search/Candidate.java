package io.swarmcast.search;

/** One member of a swarm or population. It is immutable; a step gives its successor. */
public interface Candidate {
  /** The bits whose fitness it wants to know. Nobody writes to them. */
  boolean[] position();

  /** The successor, once the whole generation has been scored. */
  Candidate next(Generation generation);
}
