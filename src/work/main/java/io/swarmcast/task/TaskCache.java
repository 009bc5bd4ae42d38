package io.swarmcast.task;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The results of one plan's tasks. A task is sent once, however many ask for it and when. */
public final class TaskCache {
  private record Result(Object value, long nanos) {}

  private final Consumer<Task<?>> send;
  private final Map<Work, Result> results = new HashMap<>();
  private final Set<Task<?>> charged = new HashSet<>();
  private final Set<Work> awaited = new HashSet<>();

  /** Whoever is sent a task must {@link #store} its result. */
  public TaskCache(Consumer<Task<?>> send) {
    this.send = send;
  }

  public void request(Task<?> task) {
    if (!results.containsKey(task) && awaited.add(task)) {
      send.accept(task);
    }
  }

  public void store(Work task, Object result, long nanos) {
    awaited.remove(task);
    results.put(task, new Result(result, nanos));
  }

  /** True when every requested task has its result. */
  public boolean isSettled() {
    return awaited.isEmpty();
  }

  /** What follows from a step whose tasks all have their results. */
  public <R, T> Plan<T> after(Plan.Compute<R, T> step) {
    List<R> values = new ArrayList<>();
    for (Task<R> task : step.tasks()) {
      values.add(use(task, step.charged()));
    }
    return step.next().apply(values);
  }

  /** What follows from the cost of the tasks that were used since the last such step. */
  public <T> Plan<T> after(Plan.Meter<T> step) {
    long nanos = charged.stream().mapToLong(task -> requireNonNull(results.get(task)).nanos).sum();
    Cost cost = new Cost(nanos, charged.size());
    charged.clear();
    return step.next().apply(cost);
  }

  @SuppressWarnings("unchecked") // A task's result has the type that the task declares.
  private <R> R use(Task<R> task, boolean charge) {
    if (charge) {
      charged.add(task);
    }
    return (R) requireNonNull(results.get(task)).value;
  }
}
