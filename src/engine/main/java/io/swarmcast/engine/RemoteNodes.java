package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The other nodes of a pool, and which work each of them gets. */
final class RemoteNodes {
  /** The units that each thread may hold of one job: enough to ride out a slow network. */
  private static final long UNITS_NANOS = 2_000_000_000;

  /** Batches shrink no further, since a lost packet can hold the next one up for as long. */
  private static final long LEAST_UNITS_NANOS = 400_000_000;

  private static final int MAX_UNITS_A_THREAD = 1_000;

  /** Before any unit of its kind has been timed. */
  private static final int FIRST_UNITS_A_THREAD = 16;

  private final ActiveJobs active;
  private final Map<Node, NodeLoad> loads = new LinkedHashMap<>();

  /**
   * Work that was on two nodes that were lost. Each runs alone on a node, so that a killer takes no
   * others with it.
   */
  private final Deque<QueuedTask> suspects = new ArrayDeque<>();

  private long assigned;
  private int threads;
  private int mostThreads;

  RemoteNodes(ActiveJobs active) {
    this.active = active;
  }

  Collection<NodeLoad> loads() {
    return loads.values();
  }

  int threads() {
    return threads;
  }

  int mostThreads() {
    return mostThreads;
  }

  Deque<QueuedTask> suspects() {
    return suspects;
  }

  @Nullable NodeLoad loadOf(Node node) {
    return loads.get(node);
  }

  void attach(Node node) {
    loads.put(node, new NodeLoad(node));
    countThreads();
  }

  /** Gives what it held. */
  List<QueuedTask> detach(Node node) {
    NodeLoad load = requireNonNull(loads.remove(node));
    countThreads();
    return load.tasks();
  }

  private void countThreads() {
    threads = loads.keySet().stream().mapToInt(Node::threads).sum();
    mostThreads = loads.keySet().stream().mapToInt(Node::threads).max().orElse(0);
  }

  void drop(long job) {
    suspects.removeIf(queuedTask -> queuedTask.job() == job);
    loads.values().forEach(load -> load.drop(job));
  }

  /** The nodes that may be given work. One is kept free for the suspects, while there are any. */
  List<NodeLoad> open() {
    NodeLoad proving =
        suspects.isEmpty() || loads.isEmpty() ? null : loads.values().iterator().next();
    if (proving != null && proving.size() == 0) {
      give(proving, suspects.remove());
    }
    return loads.values().stream()
        .filter(load -> !load.equals(proving) && !load.holdsASuspect())
        .toList();
  }

  private void give(NodeLoad load, QueuedTask queuedTask) {
    load.add(assigned++, queuedTask, active.expectedNanos(queuedTask));
  }

  /** A node's share of what is left, halved, so that batches shrink and all nodes end together. */
  static int share(int left, int threads, int allThreads) {
    return (int) Math.max(threads, (long) left * threads / allThreads / 2);
  }

  /** A node gets a new batch once it has done half of what it may hold. */
  void giveUnits(List<NodeLoad> open, FairQueue<Long, QueuedTask> units, long job, int allThreads) {
    int unfinished = units.sizeOf(job) + open.stream().mapToInt(load -> load.sizeOf(job)).sum();
    for (NodeLoad load : open) {
      QueuedTask first = units.peek(job);
      if (first == null) {
        return;
      }
      long room =
          room(load, active.expectedNanos(first), units.sizeOf(job), unfinished, allThreads);
      if (load.sizeOf(job) <= room / 2 || load.sizeOf(job) < load.threads()) {
        while (load.sizeOf(job) < room && units.sizeOf(job) > 0) {
          give(load, requireNonNull(units.poll(job)));
        }
      }
    }
  }

  /** The units of one job that a node may hold. */
  private static long room(
      NodeLoad load, long expected, int waiting, int unfinished, int allThreads) {
    int threads = load.threads();
    long fair = ((long) unfinished * threads + allThreads - 1) / allThreads;
    long shrinking = Math.min(fair, share(waiting, threads, allThreads));
    if (expected == 0) {
      return Math.min((long) FIRST_UNITS_A_THREAD * threads, shrinking);
    }
    long least = Math.min(fair, LEAST_UNITS_NANOS / expected * threads);
    long most = Math.max(2, Math.min(MAX_UNITS_A_THREAD, UNITS_NANOS / expected)) * threads;
    return Math.min(most, Math.max(least, shrinking));
  }

  void giveTasks(
      List<NodeLoad> open,
      FairQueue<Long, QueuedTask> tasks,
      Predicate<Long> mayTravel,
      @Nullable Long favoured) {
    while (!open.isEmpty()) {
      NodeLoad emptiest = Collections.min(open, Comparator.comparingDouble(NodeLoad::fullness));
      QueuedTask queuedTask = emptiest.fullness() >= 1 ? null : tasks.pollAmong(mayTravel);
      if (queuedTask == null) {
        break;
      }
      give(emptiest, queuedTask);
    }
    // A node that is full of long tasks still has its own express workers.
    for (NodeLoad load : open) {
      QueuedTask queuedTask =
          favoured == null || load.sizeOf(favoured) > 0 || !mayTravel.test(favoured)
              ? null
              : tasks.poll(favoured);
      if (queuedTask != null) {
        give(load, queuedTask);
      }
    }
  }
}
