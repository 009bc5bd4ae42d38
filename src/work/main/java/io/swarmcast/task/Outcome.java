package io.swarmcast.task;

import java.util.Optional;
import java.util.function.UnaryOperator;

/** How the plan of one series ended. */
public sealed interface Outcome<T> {
  /** The value, if the plan ran to its end. */
  default Optional<T> completed() {
    return this instanceof Completed<T> done ? Optional.of(done.value) : Optional.empty();
  }

  default Outcome<T> map(UnaryOperator<T> change) {
    return this instanceof Completed<T> done ? new Completed<>(change.apply(done.value)) : this;
  }

  /** It ran to its end. */
  record Completed<T>(T value) implements Outcome<T> {}

  /** The job's time limit came first. */
  record OutOfTime<T>() implements Outcome<T> {}

  /** It could not go on; the other series are not affected. */
  record Failed<T>(String reason) implements Outcome<T> {}
}
