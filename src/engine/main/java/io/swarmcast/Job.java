package io.swarmcast;

import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.Scratch;
import io.swarmcast.engine.JobObserver;
import io.swarmcast.job.Progress;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** A handle on a submitted job. */
@PublicApi
public final class Job<R> {
  private final CompletableFuture<R> result = new CompletableFuture<>();
  private final Runnable stop;
  private volatile Progress progress = Progress.WAITING;

  Job(Runnable stop) {
    this.stop = stop;
  }

  public Progress progress() {
    return progress;
  }

  public boolean isDone() {
    return result.isDone();
  }

  /** Stops the job. Its workers are free again as soon as their present tasks end. */
  public void cancel() {
    if (result.cancel(false)) {
      stop.run();
    }
  }

  /**
   * Waits for the result. Series that failed are listed in it, and throw nothing.
   *
   * @throws CancellationException if the job was cancelled, or this thread is interrupted
   */
  public R await() {
    try {
      return result.get();
    } catch (InterruptedException e) {
      cancel();
      Thread.currentThread().interrupt();
      throw new CancellationException("the waiting thread was interrupted");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(e.getCause());
    }
  }

  /** The result, for callers that do not block. Their callbacks never run on an engine thread. */
  public CompletionStage<R> result() {
    return result.whenCompleteAsync((value, failure) -> {});
  }

  void whenEnded(Runnable action) {
    var unused = result.whenComplete((value, failure) -> action.run());
  }

  void fail(Throwable fatal) {
    result.completeExceptionally(new IllegalStateException(FailureMessages.of(fatal), fatal));
  }

  JobObserver<R> observer(@Nullable Scratch scratch) {
    return new JobObserver<>() {
      @Override
      public Optional<Scratch> scratch() {
        return Optional.ofNullable(scratch);
      }

      @Override
      public void progressed(Progress latest) {
        progress = latest;
      }

      @Override
      public void succeeded(R value) {
        result.complete(value);
      }

      @Override
      public void failed(Throwable cause) {
        // A cancel or a close has ended the result already, so this is Akka stopping on a fatal
        // error.
        result.completeExceptionally(
            cause instanceof CancellationException
                ? new IllegalStateException(
                    "the engine stopped, most likely " + FailureMessages.OUT_OF_MEMORY, cause)
                : cause);
      }
    };
  }
}
