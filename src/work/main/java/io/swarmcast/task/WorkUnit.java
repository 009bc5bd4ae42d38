package io.swarmcast.task;

/**
 * What one supervisor does in a stage. It is a record that holds all it needs, so it can be sent to
 * another node.
 */
public non-sealed interface WorkUnit<T> extends StageWork<T> {

  Plan<T> plan();

  /** About how many threads its tasks can keep busy. It stays whole on a node that has as many. */
  default int parallelism() {
    return Integer.MAX_VALUE;
  }
}
