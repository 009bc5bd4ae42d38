package io.swarmcast.engine;

import io.swarmcast.job.Progress;

/** Hears how a job goes. It is called from actors, so it must not block. The first end counts. */
public interface JobObserver<R> {
  void progressed(Progress progress);

  /** A search has moved on. Several may run at once. */
  default void searched(SearchView view) {}

  void succeeded(R result);

  /** The job ended without a result; a {@code CancellationException} if it was cancelled. */
  void failed(Throwable cause);
}
