package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import io.swarmcast.task.Work;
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
  private int series;

  NodeLoad(Node node) {
    this.node = node;
  }

  Node node() {
    return node;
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

  /** How many threads its work can fill at least: one for each task, unit and series. */
  int series() {
    return series;
  }

  int sizeOf(long job) {
    return heldByJob.getOrDefault(job, 0);
  }

  boolean holdsASuspect() {
    return held.size() == 1 && held.values().iterator().next().queuedTask.isSuspect();
  }

  /** {@code sent} is the work in the form that this node needs. */
  void add(long number, QueuedTask queuedTask, Work sent, long expectedNanos) {
    Held one = new Held(queuedTask, queuedTask.isTask() ? weight(expectedNanos) : 0);
    held.put(number, one);
    heldByJob.merge(queuedTask.job(), 1, Integer::sum);
    nanos += one.weight;
    series += queuedTask.isVisit() ? queuedTask.visit().size() : 1;
    unsent.add(
        new Node.Assignment(
            number, new WorkerPool.Submit(queuedTask.job(), sent, queuedTask.request().replyTo())));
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
    series -= one.queuedTask.isVisit() ? one.queuedTask.visit().size() : 1;
    heldByJob.computeIfPresent(one.queuedTask.job(), (job, count) -> count == 1 ? null : count - 1);
    return one.queuedTask;
  }

  /** Gives what it held of the job. */
  List<QueuedTask> drop(WorkerPool.Drop drop) {
    List<Long> numbers =
        held.entrySet().stream()
            .filter(entry -> entry.getValue().queuedTask.job() == drop.job())
            .map(Map.Entry::getKey)
            .toList();
    node.drop(drop);
    return numbers.stream().map(number -> requireNonNull(remove(number))).toList();
  }

  List<QueuedTask> tasks() {
    return held.values().stream().map(Held::queuedTask).toList();
  }
}
