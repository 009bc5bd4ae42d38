package io.swarmcast.service.jobs;

import static java.util.Objects.requireNonNull;

import io.swarmcast.service.store.WorkStore;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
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
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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

  private record Resumable<T>(WorkUnit<T> unit, Optional<T> stored, Consumer<T> store)
      implements WorkUnit<T> {
    @Override
    public String subject() {
      return unit.subject();
    }

    @Override
    public Plan<T> plan() {
      return stored
          .map(Plan::done)
          .orElseGet(
              () ->
                  unit.plan()
                      .map(
                          outcome -> {
                            store.accept(outcome);
                            return outcome;
                          }));
    }
  }

  /** The stage under which shared parts, such as pooled models, are stored once. */
  private static final String PARTS = "parts";

  private static final Logger LOG = LoggerFactory.getLogger(Checkpoints.class);

  private final String job;
  private final WorkStore store;
  private final Map<Place, Object> stored = new HashMap<>();
  private final IdentityHashMap<Object, Integer> parts = new IdentityHashMap<>();
  private final Queue<Entry> unsaved = new java.util.concurrent.ConcurrentLinkedQueue<>();

  Checkpoints(String job, WorkStore store) {
    this.job = job;
    this.store = store;
    try {
      load(store.of(job));
    } catch (IllegalArgumentException e) {
      LOG.warn("The job's stored work cannot be read, so it starts over: {}", e.getMessage());
      stored.clear();
      parts.clear();
      store.clear(job);
    }
  }

  private void load(List<WorkStore.Piece> pieces) {
    Map<Long, Object> byNumber = new HashMap<>();
    for (WorkStore.Piece piece : pieces) {
      if (piece.stage().equals(PARTS)) {
        Object part = Wire.decode(piece.body());
        byNumber.put((long) piece.position(), part);
        parts.put(part, piece.position());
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
  <R> Workflow<R> resume(Workflow<R> workflow, Duration used) {
    return workflow instanceof Workflow.Stage<?, R> stage ? resumeStage(stage, used) : workflow;
  }

  private <T, R> Workflow<R> resumeStage(Workflow.Stage<T, R> stage, Duration used) {
    @SuppressWarnings("unchecked") // It was stored by the same stage of the same job.
    IntFunction<Optional<T>> earlier =
        index -> Optional.ofNullable((T) stored.get(new Place(stage.name(), index)));
    Duration limit = stage.timeLimit();
    return new Workflow.Stage<T, R>(
        stage.name(),
        stage.progress(),
        limit == null ? null : limit.minus(used),
        IntStream.range(0, stage.size())
            .mapToObj(
                index ->
                    new Resumable<T>(
                        stage.units().get(index),
                        earlier.apply(index),
                        outcome -> unsaved.add(new Entry(new Place(stage.name(), index), outcome))))
            .toList(),
        // A time limit that has run out admits no plan, not even one whose outcome is at hand.
        outcomes ->
            resume(
                stage
                    .next()
                    .apply(
                        IntStream.range(0, stage.size())
                            .mapToObj(
                                index ->
                                    earlier
                                        .apply(index)
                                        .<Outcome<T>>map(Outcome.Completed::new)
                                        .orElse(outcomes.get(index)))
                            .toList()),
                used));
  }

  boolean hasUnsaved() {
    return !unsaved.isEmpty();
  }

  /** Outcomes that cannot be stored are let go, and would be worked out again after a restart. */
  synchronized void save(double progress, Duration runningTime) {
    List<WorkStore.Piece> pieces = new ArrayList<>();
    IdentityHashMap<Object, Integer> added = new IdentityHashMap<>();
    for (Entry entry = unsaved.poll(); entry != null; entry = unsaved.poll()) {
      byte[] body =
          Wire.encode(
              entry.outcome,
              part -> {
                if (!parts.containsKey(part)
                    && added.putIfAbsent(part, parts.size() + added.size()) == null) {
                  pieces.add(
                      new WorkStore.Piece(
                          PARTS, requireNonNull(added.get(part)), Wire.encode(part)));
                }
                return requireNonNull(parts.getOrDefault(part, added.get(part)));
              });
      pieces.add(new WorkStore.Piece(entry.place.stage, entry.place.position, body));
    }
    store.save(job, pieces, progress, runningTime);
    parts.putAll(added);
  }
}
