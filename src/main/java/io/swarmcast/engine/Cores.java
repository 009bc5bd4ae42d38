package io.swarmcast.engine;

/**
 * Keeps the number of threads that train at the number that was set. An express task starts at
 * once, and a regular one makes room for it at its next checkpoint.
 */
final class Cores {
  private final int limit;
  private volatile int busy;

  Cores(int limit) {
    this.limit = limit;
  }

  synchronized void enter(boolean express) {
    while (!express && busy >= limit) {
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        break;
      }
    }
    count(1);
  }

  synchronized void leave() {
    count(-1);
    notifyAll();
  }

  private void count(int change) {
    int now = busy;
    busy = now + change;
  }

  void makeRoom() {
    if (busy > limit) {
      synchronized (this) {
        count(-1);
        enter(false);
      }
    }
  }
}
