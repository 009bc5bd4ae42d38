package io.swarmcast.task;

/** How the plan of one series ended. */
public sealed interface Outcome<T> {
  /** It ran to its end. */
  record Completed<T>(T value) implements Outcome<T> {}

  /** The job's time limit came first. */
  record OutOfTime<T>() implements Outcome<T> {}

  /** It could not go on; the other series are not affected. */
  record Failed<T>(String reason) implements Outcome<T> {}
}
