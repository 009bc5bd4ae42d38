package io.swarmcast.service.jobs;

import static java.util.Objects.requireNonNull;

import io.swarmcast.service.store.Lease;
import io.swarmcast.service.store.WorkStore;
import io.swarmcast.task.Workflow;
import io.swarmcast.wire.Wire;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes a job resumable. Each plan's outcome is stored as it comes, and after a restart a stored
 * outcome stands in for its plan. A stage still gathers all of them, so whatever spans series is
 * worked out over the whole job.
 */
final class Checkpoints {
  private record Place(String stage, int position) {}

  private record Entry(Place place, Object outcome) {}

  /** The stage under which shared parts, such as pooled models, are stored once. */
  private static final String PARTS = "parts";

  private static final Logger LOG = LoggerFactory.getLogger(Checkpoints.class);

  private final Lease lease;
  private final WorkStore store;
  private final Map<Place, Object> stored = new ConcurrentHashMap<>();

  /** No number is used twice, since a write that seems to have failed may have been stored. */
  private int nextPart;

  private final IdentityHashMap<Object, Integer> parts = new IdentityHashMap<>();
  private final Queue<Entry> unsaved = new ConcurrentLinkedQueue<>();

  Checkpoints(Lease lease, WorkStore store) {
    this.lease = lease;
    this.store = store;
    try {
      load(store.of(lease.job()));
    } catch (IllegalArgumentException e) {
      LOG.warn("The job's stored work cannot be read, so it starts over: {}", e.getMessage());
      stored.clear();
      parts.clear();
      store.clear(lease);
    }
  }

  private void load(List<WorkStore.Piece> pieces) {
    Map<Long, Object> byNumber = new HashMap<>();
    for (WorkStore.Piece piece : pieces) {
      if (piece.stage().equals(PARTS)) {
        Object part = Wire.decode(piece.body());
        byNumber.put((long) piece.position(), part);
        parts.put(part, piece.position());
        nextPart = Math.max(nextPart, piece.position() + 1);
      }
    }
    pieces.stream()
        .filter(piece -> !piece.stage().equals(PARTS))
        .forEach(
            piece ->
                stored.put(
                    new Place(piece.stage(), piece.position()),
                    Wire.decode(piece.body(), byNumber::get)));
  }

  int resumed() {
    return stored.size();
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
        outcomes -> resume(stage.next().apply(outcomes), used));
  }

  /** Each is asked for once. */
  Optional<Object> recall(String stage, int position) {
    return Optional.ofNullable(stored.remove(new Place(stage, position)));
  }

  void add(String stage, int position, Object outcome) {
    unsaved.add(new Entry(new Place(stage, position), outcome));
  }

  boolean hasUnsaved() {
    return !unsaved.isEmpty();
  }

  /** Outcomes that cannot be stored are let go, and would be worked out again after a restart. */
  synchronized void save(double progress, Duration runningTime, String live) {
    List<WorkStore.Piece> pieces = new ArrayList<>();
    IdentityHashMap<Object, Integer> added = new IdentityHashMap<>();
    for (Entry entry = unsaved.poll(); entry != null; entry = unsaved.poll()) {
      byte[] body =
          Wire.encode(
              entry.outcome,
              part -> {
                if (!parts.containsKey(part) && !added.containsKey(part)) {
                  added.put(part, nextPart++);
                  pieces.add(
                      new WorkStore.Piece(
                          PARTS, requireNonNull(added.get(part)), Wire.encode(part)));
                }
                return requireNonNull(parts.getOrDefault(part, added.get(part)));
              });
      pieces.add(new WorkStore.Piece(entry.place.stage, entry.place.position, body));
    }
    store.save(lease, pieces, progress, runningTime, live);
    parts.putAll(added);
  }
}
