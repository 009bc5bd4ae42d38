package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** A queue for each owner, served in turn, so that a small job never waits behind a large one. */
final class FairQueue<K, V> {
  private final Map<K, Deque<V>> queues = new HashMap<>();
  private final Deque<K> turns = new ArrayDeque<>();

  void addLast(K owner, V item) {
    queueOf(owner).addLast(item);
  }

  void addFirst(K owner, V item) {
    queueOf(owner).addFirst(item);
  }

  private Deque<V> queueOf(K owner) {
    return queues.computeIfAbsent(
        owner,
        key -> {
          turns.addLast(key);
          return new ArrayDeque<>();
        });
  }

  boolean isEmpty() {
    return turns.isEmpty();
  }

  V remove() {
    K owner = turns.removeFirst();
    Deque<V> queue = requireNonNull(queues.get(owner));
    V item = queue.removeFirst();
    if (queue.isEmpty()) {
      queues.remove(owner);
    } else {
      turns.addLast(owner);
    }
    return item;
  }

  void drop(K owner) {
    if (queues.remove(owner) != null) {
      turns.remove(owner);
    }
  }
}
