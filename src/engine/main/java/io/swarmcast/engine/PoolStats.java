package io.swarmcast.engine;

import io.swarmcast.task.Cost;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Who trains, and how much they have done. The pool writes it, and any thread may read it. */
public final class PoolStats {
  /** The name of the engine's own threads. */
  public static final String LOCAL = "local";

  /** One machine's threads. */
  public record Entry(String name, int slots, int busy, long tasks) {}

  private final Map<String, Entry> entries = new ConcurrentSkipListMap<>();
  private final Consumer<Cost> taskTimes;
  private final AtomicLong tasks = new AtomicLong();
  private volatile int waiting;

  public PoolStats() {
    this(cost -> {});
  }

  /** {@code taskTimes} is told what all finished work has cost, and must not block. */
  public PoolStats(Consumer<Cost> taskTimes) {
    this.taskTimes = taskTimes;
  }

  public List<Entry> entries() {
    return List.copyOf(entries.values());
  }

  public int slots() {
    return entries.values().stream().mapToInt(Entry::slots).sum();
  }

  /** The tasks that have been done, by nodes that have left too. */
  public long tasks() {
    return tasks.get();
  }

  /** The tasks and series that no worker holds yet. */
  public int waiting() {
    return waiting;
  }

  void joined(String name, int slots) {
    entries.put(name, new Entry(name, slots, 0, 0));
  }

  void left(String name) {
    entries.remove(name);
  }

  void holds(String name, int tasks) {
    entries.computeIfPresent(
        name,
        (key, was) ->
            Math.min(tasks, was.slots) == was.busy
                ? was
                : new Entry(name, was.slots, Math.min(tasks, was.slots), was.tasks));
  }

  void finished(String name, Cost cost) {
    entries.computeIfPresent(
        name, (key, was) -> new Entry(name, was.slots, was.busy, was.tasks + cost.tasks()));
    tasks.addAndGet(cost.tasks());
    taskTimes.accept(cost);
  }

  void queued(int tasks) {
    waiting = tasks;
  }
}
