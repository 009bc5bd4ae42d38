package io.swarmcast.engine;

import io.swarmcast.task.Cost;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Another machine's workers, as the pool sees them. The pool calls it, so it must not block. */
public interface Node {
  /** A task under a number that no other has. */
  record Assignment(long number, WorkerPool.Submit request) {}

  /** The result or, without one, the reason why the node gave the work up. */
  record Answer(long number, @Nullable Object result, Cost cost, String failure) {}

  String name();

  int threads();

  void assign(List<Assignment> assignments);

  /** No answers to the job's present work are wanted any more. */
  void drop(WorkerPool.Drop drop);

  /** The pool's own node, which is sent nothing. */
  record Here(int threads) implements Node {
    @Override
    public String name() {
      return PoolStats.LOCAL;
    }

    @Override
    public void assign(List<Assignment> assignments) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void drop(WorkerPool.Drop drop) {
      throw new UnsupportedOperationException();
    }
  }
}
