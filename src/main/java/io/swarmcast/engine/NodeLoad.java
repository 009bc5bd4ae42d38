package io.swarmcast.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The tasks that a {@link Node} holds. It gets enough short ones to hide a round trip, and no long
 * ones to spare.
 */
final class NodeLoad {
  /** The work that each of its threads may hold. */
  private static final long BUDGET_NANOS = 60_000_000;

  private static final long MIN_NANOS = BUDGET_NANOS / 384;
  private static final long UNKNOWN_NANOS = BUDGET_NANOS / 4;

  private record Held(QueuedTask queuedTask, long weight) {}

  private final Node node;
  private final Map<Long, Held> held = new LinkedHashMap<>();
  private final List<Node.Assignment> unsent = new ArrayList<>();
  private long nanos;

  NodeLoad(Node node) {
    this.node = node;
  }

  private static long weight(long expected) {
    return expected == 0 ? UNKNOWN_NANOS : Math.max(MIN_NANOS, Math.min(BUDGET_NANOS, expected));
  }

  /** Below 1, there is room. */
  double fullness() {
    return (double) nanos / (BUDGET_NANOS * node.threads());
  }

  int size() {
    return held.size();
  }

  boolean holds(long job) {
    return held.values().stream().anyMatch(one -> one.queuedTask.job() == job);
  }

  void add(long number, QueuedTask queuedTask, long expectedNanos) {
    held.put(number, new Held(queuedTask, weight(expectedNanos)));
    nanos += weight(expectedNanos);
    unsent.add(new Node.Assignment(number, queuedTask.request()));
  }

  void send() {
    if (!unsent.isEmpty()) {
      node.assign(List.copyOf(unsent));
      unsent.clear();
    }
  }

  /** Null for an answer that is late or doubled. */
  @Nullable QueuedTask remove(long number) {
    Held one = held.remove(number);
    if (one == null) {
      return null;
    }
    nanos -= one.weight;
    return one.queuedTask;
  }

  void drop(long job) {
    List<Long> numbers =
        held.entrySet().stream()
            .filter(entry -> entry.getValue().queuedTask.job() == job)
            .map(Map.Entry::getKey)
            .toList();
    numbers.forEach(this::remove);
    node.drop(job);
  }

  String name() {
    return node.name();
  }

  boolean holdsASuspect() {
    return held.size() == 1 && held.values().iterator().next().queuedTask.isSuspect();
  }

  List<QueuedTask> tasks() {
    return held.values().stream().map(Held::queuedTask).toList();
  }
}
