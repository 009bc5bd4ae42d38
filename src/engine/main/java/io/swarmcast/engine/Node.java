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

  /** No answers to this job's tasks are wanted any more. */
  void drop(long job);
}
