package io.swarmcast.engine;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.WorkUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The units that a pool runs on its own node, each under a {@link SeriesSupervisor}. */
final class Supervisors {
  /** A unit, and what its tasks have cost so far. */
  static final class Running {
    final QueuedTask unit;
    Cost cost = Cost.NONE;

    /** Set by the supervisor before it stops. */
    volatile @Nullable Outcome<?> outcome;

    Running(QueuedTask unit) {
      this.unit = unit;
    }
  }

  private final ActorContext<WorkerPool.Command> pool;
  private final Map<ActorRef<?>, Running> running = new HashMap<>();
  private final Map<Long, Integer> byJob = new HashMap<>();

  Supervisors(ActorContext<WorkerPool.Command> pool) {
    this.pool = pool;
  }

  int sizeOf(long job) {
    return byJob.getOrDefault(job, 0);
  }

  void start(QueuedTask queued) {
    Running run = new Running(queued);
    ActorRef<?> supervisor = spawn((WorkUnit<?>) queued.request().task(), run);
    pool.watch(supervisor);
    running.put(supervisor, run);
    byJob.merge(queued.job(), 1, Integer::sum);
  }

  private <T> ActorRef<?> spawn(WorkUnit<T> unit, Running run) {
    WorkerPool.Submit request = run.unit.request();
    Consumer<SearchTrace> watcher =
        trace -> request.replyTo().tell(new WorkerPool.Searched(unit, trace));
    Behavior<SeriesSupervisor.Command> supervisor =
        SeriesSupervisor.create(
            request.job(), unit::plan, pool.getSelf(), watcher, outcome -> run.outcome = outcome);
    return pool.spawnAnonymous(FatalErrors.contained(SeriesSupervisor.Command.class, supervisor));
  }

  /** True for a supervisor that has been told to stop, whose last requests may still come. */
  boolean isDropped(ActorRef<?> asker) {
    Running run = running.get(asker);
    return run != null && run.unit.isDropped();
  }

  void charge(ActorRef<?> asker, Cost cost) {
    Running run = running.get(asker);
    if (run != null) {
      run.cost = run.cost.plus(cost);
    }
  }

  /** Null if the actor was no supervisor. */
  @Nullable Running ended(ActorRef<?> actor) {
    Running run = running.remove(actor);
    if (run != null && !run.unit.isDropped()) {
      byJob.computeIfPresent(run.unit.job(), (job, count) -> count == 1 ? null : count - 1);
    }
    return run;
  }

  void drop(long job) {
    byJob.remove(job);
    running.forEach(
        (supervisor, run) -> {
          if (run.unit.job() == job) {
            run.unit.drop();
            pool.stop(supervisor);
          }
        });
  }
}
