package io.swarmcast.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A queue for each owner, served in turn. */
final class FairQueue<K, V> {
  /** In the order of their turns. */
  private final Map<K, Deque<V>> queues = new LinkedHashMap<>();

  private int size;

  void addLast(K owner, V item) {
    grow(owner).addLast(item);
  }

  void addFirst(K owner, V item) {
    grow(owner).addFirst(item);
  }

  private Deque<V> grow(K owner) {
    size++;
    return queues.computeIfAbsent(owner, key -> new ArrayDeque<>());
  }

  int size() {
    return size;
  }

  int sizeOf(K owner) {
    Deque<V> queue = queues.get(owner);
    return queue == null ? 0 : queue.size();
  }

  List<K> owners() {
    return List.copyOf(queues.keySet());
  }

  @Nullable V peek(K owner) {
    Deque<V> queue = queues.get(owner);
    return queue == null ? null : queue.peekFirst();
  }

  @Nullable V pollExcept(@Nullable K passed) {
    return pollAmong(owner -> !owner.equals(passed));
  }

  /** The first item of the owner whose turn it is, among some; null if there is none. */
  @Nullable V pollAmong(Predicate<K> owners) {
    for (K owner : queues.keySet()) {
      if (owners.test(owner)) {
        return poll(owner);
      }
    }
    return null;
  }

  @Nullable V poll(K owner) {
    Deque<V> queue = queues.remove(owner);
    if (queue == null) {
      return null;
    }
    V item = queue.removeFirst();
    size--;
    if (!queue.isEmpty()) {
      queues.put(owner, queue);
    }
    return item;
  }

  void drop(K owner) {
    Deque<V> queue = queues.remove(owner);
    size -= queue == null ? 0 : queue.size();
  }
}
