package io.swarmcast.task;

/**
 * What one supervisor does in a stage. It is a record that holds all it needs, so it can be sent to
 * another node.
 */
public non-sealed interface WorkUnit<T> extends Work {
  /** The series or group that it works on, for people. */
  String subject();

  Plan<T> plan();

  /** False where its tasks are so short that sending them singly costs more than it saves. */
  default boolean spreads() {
    return true;
  }
}
