package io.swarmcast.task;

import io.swarmcast.core.Scratch;
import io.swarmcast.core.ScratchFile;
import io.swarmcast.wire.SharedParts;
import io.swarmcast.wire.Wire;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The partitions that one node holds of one job, between their visits. Any thread may use it. */
public final class Shelf implements AutoCloseable {
  /** A partition's items after so many moves. */
  public record Held(int moves, List<Object> items) {}

  private sealed interface Entry {}

  private record InHeap(Held held) implements Entry {}

  private record OnDisk(int moves, ScratchFile file, long start, int length) implements Entry {}

  /**
   * A file goes once its last partition has moved on, so smaller ones give their room back sooner.
   */
  private static final long FILE_BYTES = 256 << 20;

  private final Map<PartitionId, Entry> entries = new HashMap<>();
  private final Map<Integer, Object> readingLocks = new ConcurrentHashMap<>();
  private final Map<ScratchFile, Integer> entriesByFile = new HashMap<>();
  private final Scratch scratch = new Scratch();
  private final SharedParts shared = new SharedParts();
  private @Nullable ScratchFile filling;
  private boolean closed;

  synchronized boolean holds(PartitionId partition) {
    return entries.containsKey(partition);
  }

  /**
   * Reading an origin leaves all its partitions here. For a whole one, the only item is its
   * account.
   */
  Held fetch(PartitionId partition, @Nullable Origin origin, boolean onDisk) {
    Optional<Held> held = find(partition);
    if (held.isPresent()) {
      return held.get();
    }
    if (origin == null) {
      throw new IllegalStateException("this node no longer holds a partition of the job");
    }
    synchronized (readingLocks.computeIfAbsent(partition.origin(), unseen -> new Object())) {
      return find(partition).orElseGet(() -> read(partition, origin, onDisk));
    }
  }

  private Held read(PartitionId wanted, Origin origin, boolean onDisk) {
    Origin.Contents contents = origin.read();
    List<Held> all =
        contents.partitions().stream()
            .map(items -> new Held(0, List.<Object>copyOf(items)))
            .toList();
    for (int index = 0; index < all.size(); index++) {
      PartitionId partition = new PartitionId(wanted.origin(), index);
      if (!holds(partition)) {
        keep(partition, all.get(index), onDisk);
      }
    }
    return wanted.isWhole() ? new Held(0, List.of(contents.account())) : all.get(wanted.index());
  }

  public Optional<Held> find(PartitionId partition) {
    byte[] bytes;
    synchronized (this) {
      Entry entry = entries.get(partition);
      if (!(entry instanceof OnDisk stored)) {
        return Optional.ofNullable((InHeap) entry).map(InHeap::held);
      }
      bytes = stored.file.read(stored.start, stored.length);
    }
    return Optional.of((Held) Wire.decode(bytes, shared::get, null));
  }

  public void keep(PartitionId partition, Held held, boolean onDisk) {
    byte[] bytes = onDisk ? Wire.encode(held, shared::numberOf, null) : null;
    synchronized (this) {
      // A visit that was given up may end after the one in its place.
      if (closed || movesOf(partition) > held.moves) {
        return;
      }
      remove(partition);
      entries.put(partition, bytes == null ? new InHeap(held) : write(held.moves, bytes));
    }
  }

  private int movesOf(PartitionId partition) {
    Entry entry = entries.get(partition);
    return entry instanceof OnDisk stored
        ? stored.moves
        : entry instanceof InHeap kept ? kept.held.moves : -1;
  }

  private OnDisk write(int moves, byte[] bytes) {
    if (filling == null || filling.size() > FILE_BYTES) {
      filling = scratch.newFile();
    }
    OnDisk stored = new OnDisk(moves, filling, filling.size(), bytes.length);
    filling.write(bytes, 0, bytes.length);
    entriesByFile.merge(filling, 1, Integer::sum);
    return stored;
  }

  synchronized void remove(PartitionId partition) {
    if (entries.remove(partition) instanceof OnDisk stored
        && entriesByFile.merge(stored.file, -1, Integer::sum) == 0) {
      entriesByFile.remove(stored.file);
      stored.file.discard();
      filling = stored.file.equals(filling) ? null : filling;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    entries.clear();
    scratch.close();
  }
}
