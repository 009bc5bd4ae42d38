package io.swarmcast.engine;

import io.swarmcast.job.Progress;
import java.util.Optional;

/** Hears how a job goes. It is called from actors, so it must not block. The first end counts. */
public interface JobObserver<R> {
  void progressed(Progress progress);

  /** A search has moved on. Several may run at once. */
  default void searched(SearchView view) {}

  /** What a unit gave before a restart, which then stands in for it. */
  default Optional<Object> recalled(String stage, int position) {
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
