package io.swarmcast.engine;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.search.Segment;
import io.swarmcast.task.Task;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

/** Tasks whose behaviour a test controls. */
final class Tasks {
  private Tasks() {}

  record Echo(int value) implements Task<Integer> {
    @Override
    public Integer run(Workspace workspace) {
      return value;
    }
  }

  /** Throws on its first runs. */
  record Crashing(int crashes, AtomicInteger runs) implements Task<Integer> {
    @Override
    public Integer run(Workspace workspace) {
      if (runs.incrementAndGet() <= crashes) {
        throw new StackOverflowError("planted");
      }
      return runs.get();
    }
  }

  /** Holds its thread until the gate opens. */
  record Gated(int number, Semaphore started, CountDownLatch gate) implements Task<Integer> {
    @Override
    public Integer run(Workspace workspace) {
      started.release();
      try {
        gate.await();
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
      return number;
    }
  }

  /** Blocks of three are free, and every other segment costs its length. */
  record Cost(Segment segment) implements Task<Double> {
    @Override
    public Double run(Workspace workspace) {
      return segment.length() == 3 ? 0.0 : segment.length();
    }
  }
}
