package io.swarmcast.core;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Threads with a name, which do not keep the JVM alive. */
public final class DaemonThreads {
  private DaemonThreads() {}

  public static java.util.concurrent.ThreadFactory named(String name) {
    AtomicInteger count = new AtomicInteger();
    return work -> {
      Thread thread = new Thread(work, "swarmcast-" + name + "-" + count.incrementAndGet());
      thread.setDaemon(true);
      return thread;
    };
  }

  /** Interrupts an executor's threads, and waits a little for them. */
  public static void stop(ExecutorService executor) {
    executor.shutdownNow();
    try {
      var unused = executor.awaitTermination(3, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
