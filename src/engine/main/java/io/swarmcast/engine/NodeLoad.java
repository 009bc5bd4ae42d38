package io.swarmcast.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The work that a {@link Node} holds. It gets enough short tasks to hide a round trip, and no long
 * ones to spare.
 */
final class NodeLoad {
  /** The tasks that each of its threads may hold. */
  private static final long BUDGET_NANOS = 60_000_000;

  private static final long MIN_NANOS = BUDGET_NANOS / 384;
  private static final long UNKNOWN_NANOS = BUDGET_NANOS / 4;

  private record Held(QueuedTask queuedTask, long weight) {}

  private final Node node;
  private final Map<Long, Held> held = new LinkedHashMap<>();
  private final Map<Long, Integer> heldByJob = new HashMap<>();
  private final List<Node.Assignment> unsent = new ArrayList<>();
  private long nanos;

  NodeLoad(Node node) {
    this.node = node;
  }

  String name() {
    return node.name();
  }

  int threads() {
    return node.threads();
  }

  private static long weight(long expected) {
    return expected == 0 ? UNKNOWN_NANOS : Math.max(MIN_NANOS, Math.min(BUDGET_NANOS, expected));
  }

  /** Below 1, there is room for a task. */
  double fullness() {
    return (double) nanos / (BUDGET_NANOS * node.threads());
  }

  int size() {
    return held.size();
  }

  int sizeOf(long job) {
    return heldByJob.getOrDefault(job, 0);
  }

  boolean holdsASuspect() {
    return held.size() == 1 && held.values().iterator().next().queuedTask.isSuspect();
  }

  void add(long number, QueuedTask queuedTask, long expectedNanos) {
    Held one = new Held(queuedTask, queuedTask.isUnit() ? 0 : weight(expectedNanos));
    held.put(number, one);
    heldByJob.merge(queuedTask.job(), 1, Integer::sum);
    nanos += one.weight;
    unsent.add(new Node.Assignment(number, queuedTask.request()));
  }

  void send() {
    if (!unsent.isEmpty()) {
      node.assign(List.copyOf(unsent));
      unsent.clear();
    }
  }

  @Nullable QueuedTask find(long number) {
    Held one = held.get(number);
    return one == null ? null : one.queuedTask;
  }

  /** Null for an answer that is late or doubled. */
  @Nullable QueuedTask remove(long number) {
    Held one = held.remove(number);
    if (one == null) {
      return null;
    }
    nanos -= one.weight;
    heldByJob.computeIfPresent(one.queuedTask.job(), (job, count) -> count == 1 ? null : count - 1);
    return one.queuedTask;
  }

  void drop(long job) {
    held.entrySet().stream()
        .filter(entry -> entry.getValue().queuedTask.job() == job)
        .map(Map.Entry::getKey)
        .toList()
        .forEach(this::remove);
    node.drop(job);
  }

  List<QueuedTask> tasks() {
    return held.values().stream().map(Held::queuedTask).toList();
  }
}
