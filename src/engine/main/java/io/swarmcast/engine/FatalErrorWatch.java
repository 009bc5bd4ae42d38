package io.swarmcast.engine;

import io.swarmcast.core.DaemonThreads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Reports an actor system's first fatal error, even from a full heap. The thread that was hit
 * allocates nothing here. Another one, which has been waiting, gives up a reserve piece by piece
 * until it gets through.
 */
final class FatalErrorWatch implements Thread.UncaughtExceptionHandler {
  private static final int PIECES = 2;
  private static final int PIECE_BYTES = 1_000_000;

  /** Time for the other threads to meet the full heap too, or they would take the reserve. */
  private static final long SETTLING_NANOS = 200_000_000;

  /** Naming a class for the first time would load it, which takes memory. */
  private static final List<Class<?>> FATAL =
      List.of(VirtualMachineError.class, LinkageError.class);

  private final Thread watcher = DaemonThreads.named("watch").newThread(this::watch);
  private final List<byte[]> reserve =
      Stream.generate(() -> new byte[PIECE_BYTES])
          .limit(PIECES)
          .collect(Collectors.toCollection(ArrayList::new));
  private volatile Consumer<Throwable> report = failure -> {};
  private volatile @Nullable Throwable first;
  private volatile boolean ended;

  void start(Consumer<Throwable> listener) {
    report = listener;
    // A dry run links what the handler calls.
    if (!isFatal(new IllegalStateException())) {
      LockSupport.unpark(watcher);
    }
    watcher.start();
  }

  void end() {
    ended = true;
    LockSupport.unpark(watcher);
  }

  private static boolean isFatal(Throwable failure) {
    for (int i = 0; i < FATAL.size(); i++) {
      if (FATAL.get(i).isInstance(failure)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void uncaughtException(Thread thread, Throwable failure) {
    if (first != null) {
      return;
    }
    if (isFatal(failure)) {
      first = failure;
      LockSupport.unpark(watcher);
    } else {
      LoggerFactory.getLogger(FatalErrorWatch.class)
          .error("A failure in {}", thread.getName(), failure);
    }
  }

  private void watch() {
    while (first == null && !ended) {
      LockSupport.parkNanos(Long.MAX_VALUE);
    }
    for (Throwable failure = first; failure != null; ) {
      try {
        LockSupport.parkNanos(SETTLING_NANOS);
        if (!reserve.isEmpty()) {
          reserve.remove(0);
        }
        report.accept(failure);
        failure = null;
      } catch (OutOfMemoryError again) {
        // The actors that stop meanwhile give memory back.
      }
    }
    reserve.clear();
  }
}
