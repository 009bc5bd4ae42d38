package io.swarmcast.engine;

import io.swarmcast.core.Scratch;
import io.swarmcast.job.Progress;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Hears how a job goes. It is called from actors, so it must not block. The first end counts. */
public interface JobObserver<R> {
  void progressed(Progress progress);

  /** A search has moved on. Several may run at once. */
  default void searched(SearchView view) {}

  /**
   * Gives the positions and values of a stage's units that ended before a restart, and need not run
   * again.
   */
  default void recall(String stage, BiConsumer<Integer, Object> finished) {}

  /** Where a large stage's outcomes wait. Without one they stay in the heap. */
  default Optional<Scratch> scratch() {
    return Optional.empty();
  }

  /** A unit has run to its end. */
  default void completed(String stage, int position, Object value) {}

  /**
   * The next part of the result is final. Parts come in order, and stop at the first that must wait
   * for the end.
   */
  default void ready(Object part) {}

  void succeeded(R result);

  /** The job ended without a result; a {@code CancellationException} if it was cancelled. */
  void failed(Throwable cause);
}
