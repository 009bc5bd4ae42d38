package io.swarmcast.engine;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The share of the heap that large tasks may use together, so that memory does not multiply with
 * threads. They go in order, and one that exceeds the whole share runs alone.
 */
final class MemoryBudget {
  /** Smaller tasks never wait, so that a small job is not held up by a large one. */
  private static final long SMALL = 1 << 20;

  private final long limit;
  private final Deque<Thread> line = new ArrayDeque<>();
  private long used;

  MemoryBudget(long limit) {
    this.limit = limit;
  }

  void take(long bytes) {
    if (bytes > SMALL) {
      awaitRoom(bytes);
    }
  }

  private synchronized void awaitRoom(long bytes) {
    line.addLast(Thread.currentThread());
    try {
      while ((used > 0 && used + bytes > limit)
          || !Thread.currentThread().equals(line.peekFirst())) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      line.remove(Thread.currentThread());
      used += bytes;
      notifyAll();
    }
  }

  void giveBack(long bytes) {
    if (bytes > SMALL) {
      synchronized (this) {
        used -= bytes;
        notifyAll();
      }
    }
  }
}
