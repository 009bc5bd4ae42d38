package io.swarmcast.task;

import java.util.Optional;
import java.util.function.Function;

/** How the plan of one series ended. */
public sealed interface Outcome<T> {
  /** The value, if the plan ran to its end. */
  default Optional<T> completed() {
    return this instanceof Completed<T> done ? Optional.of(done.value) : Optional.empty();
  }

  default <U> Outcome<U> map(Function<T, U> change) {
    return then(value -> new Completed<>(change.apply(value)));
  }

  /** What follows from the value; without one, the same failure. */
  default <U> Outcome<U> then(Function<T, Outcome<U>> following) {
    return this instanceof Completed<T> done
        ? following.apply(done.value)
        : this instanceof Failed<T> failed ? new Failed<>(failed.reason) : new OutOfTime<>();
  }

  /** It ran to its end. */
  record Completed<T>(T value) implements Outcome<T> {}

  /** The job's time limit came first. */
  record OutOfTime<T>() implements Outcome<T> {}

  /** It could not go on; the other series are not affected. */
  record Failed<T>(String reason) implements Outcome<T> {}
}
