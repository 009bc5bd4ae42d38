package io.swarmcast.engine;

import akka.actor.typed.ActorRef;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.StageWork;
import io.swarmcast.task.Visit;
import io.swarmcast.task.Work;
import io.swarmcast.task.Workflow;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The units of a job's present stage that have no outcome yet. It passes each outcome to the
 * stage's results actor and to the job's observer.
 */
final class StageRun<T> {
  /** What all stages of a job share. */
  record Job(
      long id,
      ActorRef<WorkerPool.Command> pool,
      ActorRef<WorkerPool.Reply> replies,
      JobObserver<?> observer,
      JobProgress progress) {}

  private final Job job;
  private final Workflow.Stage<T, ?> stage;
  private final ActorRef<ResultsActor.Gather<T>> results;
  private final IdentityHashMap<Work, Integer> open = new IdentityHashMap<>();

  /** Outcomes that came before their turn to be shown. */
  private final Map<Integer, Outcome<T>> unshown = new HashMap<>();

  private final int total;

  /** Of a round only the result is stored, and only its own search is shown. */
  private final boolean isInARound;

  private int done;
  private int shown;
  private boolean showing;

  StageRun(Job job, Workflow.Stage<T, ?> stage, ActorRef<ResultsActor.Gather<T>> results) {
    this.job = job;
    this.stage = stage;
    this.results = results;
    isInARound = job.progress.isInARound();
    showing = !stage.early().equals(Workflow.Early.NONE);
    total = stage.units().stream().mapToInt(StageWork::size).sum();
    for (int index = 0; index < stage.size(); index++) {
      open.put(stage.units().get(index), index);
    }
    if (!isInARound) {
      job.observer.recall(
          stage.name(),
          (index, value) -> {
            if (open.remove(stage.units().get(index)) != null) {
              gather(index, new Outcome.Completed<>(value));
            }
          });
    }
  }

  void submit() {
    List<StageWork<?>> units =
        open.entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .<StageWork<?>>map(one -> (StageWork<?>) one.getKey())
            .toList();
    job.pool.tell(
        new WorkerPool.SubmitStage(
            job.id, ActiveJobs.StageShape.of(stage.units()), units, job.replies));
    report();
  }

  /** Gives the reason, if the whole job must fail. */
  Optional<String> hear(WorkerPool.Reply reply) {
    if (reply instanceof WorkerPool.Searched searched) {
      if (!isInARound) {
        job.observer.searched(searched.view());
      }
      if (searched.view().news().progress() > 0 && open.containsKey(searched.task())) {
        job.progress.advanced(searched.task(), searched.view().news().progress());
        report();
      }
      return Optional.empty();
    }
    Outcome<?> outcome = WorkerPool.outcomeOf(reply);
    // A series that is too large fails alone, but a job that has filled the heap fails whole.
    if (outcome instanceof Outcome.Failed<?> failed
        && failed.reason().endsWith(FailureMessages.OUT_OF_MEMORY)
        && HeapWatch.staysFull()) {
      return Optional.of(FailureMessages.OUT_OF_MEMORY);
    }
    Integer index = open.remove(reply.task());
    // The job cannot end without a partition, so the rest of the stage would be in vain.
    if (index != null
        && outcome instanceof Outcome.Failed<?> failed
        && reply.task() instanceof Visit<?> visit
        && !visit.partition().isWhole()) {
      return Optional.of(failed.reason());
    }
    if (index != null) {
      outcome
          .completed()
          .filter(value -> !isInARound)
          .ifPresent(value -> job.observer.completed(stage.name(), index, value));
      job.progress.ended(reply.task());
      gather(index, outcome);
      report();
    }
    return Optional.empty();
  }

  @SuppressWarnings("unchecked") // It comes from the unit at that index.
  private void gather(int index, Outcome<?> outcome) {
    done += stage.units().get(index).size();
    show(index, (Outcome<T>) outcome);
    results.tell(new ResultsActor.Gather<>(index, (Outcome<T>) outcome));
  }

  private void show(int index, Outcome<T> outcome) {
    if (showing) {
      unshown.put(index, outcome);
    }
    while (showing && unshown.containsKey(shown)) {
      Optional<?> part =
          unshown.remove(shown).completed().flatMap(value -> stage.early().of(shown, value));
      part.ifPresent(job.observer::ready);
      showing = part.isPresent();
      shown++;
    }
  }

  /** Ends the stage as soon as may be. A unit that has already reported keeps its outcome. */
  void giveUp() {
    if (stage.timeLimit() != null) {
      job.pool.tell(new WorkerPool.Drop(job.id, false));
      List<Integer> unfinished = List.copyOf(open.values());
      open.clear();
      for (int index : unfinished) {
        stage
            .units()
            .get(index)
            .whenLate()
            .ifPresentOrElse(
                instead -> open.put(instead, index),
                () -> gather(index, new Outcome.OutOfTime<>()));
      }
      submit();
    }
  }

  private void report() {
    job.progress.report(done, total);
  }
}
