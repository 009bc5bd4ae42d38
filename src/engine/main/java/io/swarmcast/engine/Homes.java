package io.swarmcast.engine;

import io.swarmcast.task.PartitionId;
import io.swarmcast.task.Visit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Which node holds each partition of one job, and the visits that wait for each. */
final class Homes {
  /** A partition rests on a node after so many moves, which took so long. */
  private record Home(Node node, int moves, long nanos) {}

  private final Map<PartitionId, Home> homes = new HashMap<>();
  private final Map<Integer, Set<Node>> readersByOrigin = new HashMap<>();
  private final Map<Node, Deque<QueuedTask>> queues = new LinkedHashMap<>();
  private final Deque<QueuedTask> homeless = new ArrayDeque<>();

  /** The series that each node has been given in this stage. */
  private final Map<Node, Integer> shares = new HashMap<>();

  private final Set<PartitionId> suspects = new HashSet<>();

  /**
   * Where the partitions of each origin without a home have been sent in this stage, so that one
   * node reads it.
   */
  private final Map<Integer, Node> newReaders = new HashMap<>();

  void beginStage() {
    shares.clear();
    newReaders.clear();
  }

  Node readerOf(QueuedTask visit, Supplier<Node> choice) {
    return newReaders.computeIfAbsent(visit.visit().partition().origin(), unread -> choice.get());
  }

  void add(QueuedTask visit) {
    PartitionId partition = visit.visit().partition();
    Home home = homes.getOrDefault(partition, homes.get(PartitionId.whole(partition.origin())));
    if (home == null || isSuspect(visit)) {
      homeless.add(visit);
    } else {
      assign(visit, home.node);
    }
  }

  void assign(QueuedTask visit, Node node) {
    queueOf(node).add(visit);
    shares.merge(node, visit.visit().size(), Integer::sum);
  }

  Deque<QueuedTask> homeless() {
    return homeless;
  }

  Deque<QueuedTask> queueOf(Node node) {
    return queues.computeIfAbsent(node, unseen -> new ArrayDeque<>());
  }

  int shareOf(Node node) {
    return shares.getOrDefault(node, 0);
  }

  int waiting() {
    return homeless.size() + queues.values().stream().mapToInt(Deque::size).sum();
  }

  void suspect(QueuedTask visit) {
    suspects.add(visit.visit().partition());
  }

  boolean isSuspect(QueuedTask visit) {
    return suspects.contains(visit.visit().partition());
  }

  /** The visit without what the node has already. */
  Visit<?> trimmed(Visit<?> visit, Node node) {
    Home home = homes.get(visit.partition());
    return home != null && home.node.equals(node) && !visit.partition().isWhole()
        ? visit.forHolder(home.moves)
        : visit;
  }

  /** What it would take a node to make the partition again. */
  long replayNanos(Visit<?> visit, Node node) {
    int origin = visit.partition().origin();
    Home home = homes.get(visit.partition());
    Home whole = homes.get(PartitionId.whole(origin));
    boolean mustRead =
        whole != null && !readersByOrigin.getOrDefault(origin, Set.of()).contains(node);
    return (home == null ? 0 : home.nanos) + (whole != null && mustRead ? whole.nanos : 0);
  }

  void visited(Visit<?> visit, Node node, long nanos) {
    readersByOrigin
        .computeIfAbsent(visit.partition().origin(), unseen -> new HashSet<>())
        .add(node);
    Home before = homes.get(visit.partition());
    Home kept = before != null && before.node.equals(node) ? before : new Home(node, 0, 0);
    boolean advanced = visit.keptMoves() > kept.moves || visit.partition().isWhole();
    homes.put(
        visit.partition(), new Home(node, visit.keptMoves(), kept.nanos + (advanced ? nanos : 0)));
  }

  /** What a visit that was given up has left on its node is not known. */
  void forget(Visit<?> visit) {
    homes.remove(visit.partition());
  }

  void lose(Node node) {
    homes.values().removeIf(home -> home.node.equals(node));
    newReaders.values().removeIf(node::equals);
    homeless.addAll(queueOf(node));
    queues.remove(node);
  }

  void dropWaiting() {
    queues.clear();
    homeless.clear();
  }
}
