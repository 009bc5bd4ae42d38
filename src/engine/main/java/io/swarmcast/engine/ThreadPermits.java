package io.swarmcast.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Keeps the number of threads that train at the number that was set. An express task starts at
 * once, and another makes room for it at its next checkpoint. Those that wait go on in order.
 */
final class ThreadPermits {
  private final int limit;
  private final AtomicInteger busy = new AtomicInteger();
  private final Deque<Thread> line = new ArrayDeque<>();

  ThreadPermits(int limit) {
    this.limit = limit;
  }

  int limit() {
    return limit;
  }

  synchronized void enter(boolean express) {
    if (!express) {
      awaitTurn();
    }
    busy.incrementAndGet();
  }

  private synchronized void awaitTurn() {
    line.addLast(Thread.currentThread());
    try {
      while (busy.get() >= limit || !Thread.currentThread().equals(line.peekFirst())) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      line.remove(Thread.currentThread());
      notifyAll();
    }
  }

  synchronized void leave() {
    busy.decrementAndGet();
    notifyAll();
  }

  /** Takes a permit if one is free and nobody waits for it. */
  synchronized boolean tryEnter() {
    boolean free = line.isEmpty() && busy.get() < limit;
    if (free) {
      busy.incrementAndGet();
    }
    return free;
  }

  void makeRoom() {
    if (busy.get() > limit) {
      synchronized (this) {
        if (busy.get() > limit) {
          leave();
          enter(false);
        }
      }
    }
  }
}
