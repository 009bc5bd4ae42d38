package io.swarmcast.cluster;

import io.swarmcast.core.SharedValue;
import io.swarmcast.task.Work;
import io.swarmcast.wire.Vocabulary;
import io.swarmcast.wire.Wire;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The coordinator's record of the parts that one worker holds. The coordinator alone decides what
 * is kept, so a worker never lacks a part and never has to ask.
 */
final class WorkerCacheIndex {
  private record Slot(long number, int bytes) {}

  /** Parts are told apart by identity, which is quick and never wrong. */
  private record Identity(SharedValue part) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Identity that && part == that.part;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(part);
    }
  }

  /** A task's bytes, and the parts that its result may refer to. */
  record Packed(byte[] task, Map<Long, SharedValue> parts) {}

  private final long maxBytes;
  private final Map<Identity, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);
  private final Vocabulary vocabulary = new Vocabulary();
  private long bytes;
  private long numbered;

  WorkerCacheIndex(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  /** Adds to {@code orders} what the worker must do before it can read the task. */
  Packed pack(Work task, List<Message.Order> orders) {
    Map<Long, SharedValue> parts = new HashMap<>();
    byte[] encoded =
        Wire.encode(
            task,
            part -> {
              Slot slot = slots.computeIfAbsent(new Identity(part), unseen -> keep(part, orders));
              parts.put(slot.number, part);
              return slot.number;
            },
            vocabulary);
    // The least recently used come first, and this task's own last; those stay, however large.
    for (Iterator<Slot> oldest = slots.values().iterator();
        bytes > maxBytes && slots.size() > parts.size(); ) {
      Slot slot = oldest.next();
      oldest.remove();
      bytes -= slot.bytes;
      orders.add(new Message.Forget(slot.number));
    }
    return new Packed(encoded, parts);
  }

  private Slot keep(SharedValue part, List<Message.Order> orders) {
    byte[] value = Wire.encode(part, inner -> -1, vocabulary);
    orders.add(new Message.Keep(numbered, value));
    bytes += value.length;
    return new Slot(numbered++, value.length);
  }

  /** What the worker must learn before it reads what has been packed since the last call. */
  List<String> newTypes() {
    return vocabulary.news();
  }
}
