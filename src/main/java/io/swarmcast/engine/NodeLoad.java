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
  private static final long BUDGET_NANOS = 40_000_000;

  private static final long LEAST_NANOS = BUDGET_NANOS / 128;
  private static final long UNKNOWN_NANOS = BUDGET_NANOS / 4;

  private final Node node;
  private final Map<Long, Ticket> held = new LinkedHashMap<>();
  private final List<Node.Assignment> unsent = new ArrayList<>();
  private long nanos;

  NodeLoad(Node node) {
    this.node = node;
  }

  private static long weight(Ticket ticket) {
    long expected = ticket.request().expectedNanos();
    return expected == 0 ? UNKNOWN_NANOS : Math.max(LEAST_NANOS, Math.min(BUDGET_NANOS, expected));
  }

  /** Below 1, there is room. */
  double fullness() {
    return (double) nanos / (BUDGET_NANOS * node.threads());
  }

  int size() {
    return held.size();
  }

  boolean holds(long job) {
    return held.values().stream().anyMatch(ticket -> ticket.job() == job);
  }

  void add(long number, Ticket ticket) {
    held.put(number, ticket);
    nanos += weight(ticket);
    unsent.add(new Node.Assignment(number, ticket.request()));
  }

  void send() {
    if (!unsent.isEmpty()) {
      node.assign(List.copyOf(unsent));
      unsent.clear();
    }
  }

  /** Null for an answer that is late or doubled. */
  @Nullable Ticket remove(long number) {
    Ticket ticket = held.remove(number);
    nanos -= ticket == null ? 0 : weight(ticket);
    return ticket;
  }

  void drop(long job) {
    List<Long> numbers =
        held.entrySet().stream()
            .filter(entry -> entry.getValue().job() == job)
            .map(Map.Entry::getKey)
            .toList();
    numbers.forEach(this::remove);
    node.drop(job);
  }

  List<Ticket> tickets() {
    return List.copyOf(held.values());
  }
}
