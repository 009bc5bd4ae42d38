package io.swarmcast.service.jobs;

import io.swarmcast.core.Scratch;
import io.swarmcast.core.ScratchFile;
import io.swarmcast.core.SharedValue;
import io.swarmcast.service.store.Lease;
import io.swarmcast.service.store.WorkStore;
import io.swarmcast.task.Workflow;
import io.swarmcast.wire.SharedParts;
import io.swarmcast.wire.Wire;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes a job resumable. Outcomes are stored in batches as they come, and after a restart a stored
 * outcome stands in for its unit. A stage still gathers all of them, so whatever spans series is
 * worked out over the whole job.
 */
final class Checkpoints {
  private record Entry(int position, Object outcome) {}

  private record Unsaved(String stage, Entry entry) {}

  private record Extent(long start, int length) {}

  /** The stage under which shared parts, such as pooled models, are stored once. */
  private static final String PARTS = "parts";

  private static final int BATCH = 200;
  private static final Logger LOG = LoggerFactory.getLogger(Checkpoints.class);

  private final Lease lease;
  private final WorkStore store;

  /** The batches of earlier starts, by stage. */
  private final Map<String, List<Extent>> stored = new ConcurrentHashMap<>();

  private final ScratchFile batches;
  private final Map<Long, Object> storedParts = new HashMap<>();
  private final SharedParts parts = new SharedParts();
  private final Queue<Unsaved> unsaved = new ConcurrentLinkedQueue<>();
  private int firstPart;
  private int partsSaved;
  private int resumed;

  Checkpoints(Lease lease, WorkStore store, Scratch scratch) {
    this.lease = lease;
    this.store = store;
    batches = scratch.newFile();
    try {
      store.forEach(lease.job(), this::load);
      // Damage must show now, while the job can still start over.
      stored.values().forEach(stage -> stage.forEach(batch -> resumed += read(batch).length));
    } catch (IllegalArgumentException | ClassCastException e) {
      LOG.warn("The job's stored work cannot be read, so it starts over: {}", e.getMessage());
      stored.clear();
      resumed = 0;
      store.clear(lease);
    }
  }

  private void load(WorkStore.Piece piece) {
    if (piece.stage().equals(PARTS)) {
      storedParts.put((long) piece.position(), Wire.decode(piece.body()));
      firstPart = Math.max(firstPart, piece.position() + 1);
    } else {
      stored
          .computeIfAbsent(piece.stage(), unseen -> new ArrayList<>())
          .add(new Extent(batches.size(), piece.body().length));
      batches.write(piece.body(), 0, piece.body().length);
    }
  }

  private Entry[] read(Extent batch) {
    return (Entry[]) Wire.decodeWhole(batches.read(batch.start, batch.length), storedParts::get);
  }

  int resumed() {
    return resumed;
  }

  /** {@code used} is the running time before this start, which a time limit counts too. */
  static <R> Workflow<R> resume(Workflow<R> workflow, Duration used) {
    return workflow instanceof Workflow.Stage<?, R> stage ? resumeStage(stage, used) : workflow;
  }

  private static <T, R> Workflow<R> resumeStage(Workflow.Stage<T, R> stage, Duration used) {
    Duration limit = stage.timeLimit();
    return new Workflow.Stage<T, R>(
        stage.name(),
        stage.progress(),
        limit == null ? null : limit.minus(used),
        stage.units(),
        stage.early(),
        stage.bulky(),
        outcomes -> resume(stage.next().apply(outcomes), used));
  }

  void recall(String stage, BiConsumer<Integer, Object> finished) {
    stored
        .getOrDefault(stage, List.of())
        .forEach(
            batch ->
                Stream.of(read(batch))
                    .forEach(entry -> finished.accept(entry.position, entry.outcome)));
  }

  void add(String stage, int position, Object outcome) {
    unsaved.add(new Unsaved(stage, new Entry(position, outcome)));
  }

  boolean hasUnsaved() {
    return !unsaved.isEmpty();
  }

  /** Outcomes that cannot be stored are let go, and would be worked out again after a restart. */
  synchronized void save(double progress, Duration runningTime, String live) {
    List<WorkStore.Piece> pieces = new ArrayList<>();
    while (!unsaved.isEmpty()) {
      String stage = unsaved.element().stage;
      List<Entry> batch = new ArrayList<>();
      while (batch.size() < BATCH && !unsaved.isEmpty() && unsaved.element().stage.equals(stage)) {
        batch.add(unsaved.remove().entry);
      }
      pieces.add(
          new WorkStore.Piece(
              stage,
              batch.get(0).position,
              Wire.encode(batch.toArray(Entry[]::new), this::numberOf, null)));
    }
    for (int part = partsSaved; part < parts.size(); part++) {
      pieces.add(new WorkStore.Piece(PARTS, firstPart + part, Wire.encode(parts.get(part))));
    }
    store.save(lease, pieces, progress, runningTime, live);
    partsSaved = parts.size();
  }

  private long numberOf(SharedValue part) {
    long number = parts.numberOf(part);
    return number < 0 ? number : firstPart + number;
  }
}
