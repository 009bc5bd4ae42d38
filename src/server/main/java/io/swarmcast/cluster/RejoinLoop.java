package io.swarmcast.cluster;

import io.swarmcast.core.RefusedException;
import io.swarmcast.engine.ActorSystems;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a node in the cluster. An actor system that was downed can never rejoin, so whenever one
 * ends, another takes its place.
 */
final class RejoinLoop<T> {
  private static final Logger LOG = LoggerFactory.getLogger(RejoinLoop.class);
  private static final Duration PAUSE = Duration.ofSeconds(1);
  private static final Duration MAX_FAREWELL = Duration.ofSeconds(6);

  private final Supplier<ActorSystems.Running<T>> start;
  private ActorSystems.@Nullable Running<T> current;
  private boolean closed;

  RejoinLoop(Supplier<ActorSystems.Running<T>> start) {
    this.start = start;
  }

  /**
   * Starts the first. An address that cannot be used is refused; a name that is not known yet is
   * waited for.
   */
  void begin(String address) {
    try {
      startNext();
    } catch (UncheckedIOException e) {
      retry(e);
    } catch (RuntimeException e) {
      throw new RefusedException(
          address + ": the port is in use, or the address is not this machine's. Give another.", e);
    }
  }

  private synchronized void startNext() {
    if (!closed) {
      current = start.get();
      var unused = current.system().getWhenTerminated().thenRun(this::startLater);
    }
  }

  private void startLater() {
    CompletableFuture.delayedExecutor(PAUSE.toMillis(), TimeUnit.MILLISECONDS)
        .execute(
            () -> {
              try {
                startNext();
              } catch (RuntimeException e) {
                retry(e);
              }
            });
  }

  private void retry(RuntimeException cause) {
    LOG.warn("This node cannot start yet, and will try again: {}", cause.getMessage());
    startLater();
  }

  /** {@code stop} makes the present one leave. Nodes that are gone are not waited for long. */
  synchronized void close(Consumer<ActorSystems.Running<T>> stop) {
    closed = true;
    if (current != null) {
      stop.accept(current);
      current.awaitEnd(MAX_FAREWELL);
    }
  }
}
