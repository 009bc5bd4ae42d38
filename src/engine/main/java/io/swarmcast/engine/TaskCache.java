package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import io.swarmcast.task.Cost;
import io.swarmcast.task.Task;
import io.swarmcast.task.Work;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The results of one series' tasks. A task is sent once, however many ask for it and when. */
final class TaskCache {
  private final Consumer<Task<?>> send;
  private final Map<Work, WorkerPool.Succeeded> results = new HashMap<>();
  private final Set<Task<?>> charged = new HashSet<>();
  private final Set<Work> awaited = new HashSet<>();

  TaskCache(Consumer<Task<?>> send) {
    this.send = send;
  }

  void request(Task<?> task) {
    if (!results.containsKey(task) && awaited.add(task)) {
      send.accept(task);
    }
  }

  void store(WorkerPool.Succeeded success) {
    awaited.remove(success.task());
    results.put(success.task(), success);
  }

  void charge(Task<?> task) {
    charged.add(task);
  }

  /** The cost of the tasks charged since the last call; all have their results. */
  Cost takeCost() {
    Cost cost =
        new Cost(
            charged.stream()
                .mapToLong(task -> requireNonNull(results.get(task)).cost().nanos())
                .sum(),
            charged.size());
    charged.clear();
    return cost;
  }

  /** True when every requested task has its result. */
  boolean isSettled() {
    return awaited.isEmpty();
  }

  @SuppressWarnings("unchecked") // A task's result has the type that the task declares.
  <R> R resultOf(Task<R> task) {
    return (R) requireNonNull(results.get(task)).result();
  }
}
