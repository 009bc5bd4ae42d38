package io.swarmcast.engine;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.ActorContext;
import io.swarmcast.search.SearchNews;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Shelf;
import io.swarmcast.task.Visit;
import io.swarmcast.task.Work;
import io.swarmcast.task.WorkUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a pool runs on its own node: units under a {@link SeriesSupervisor} each, and visits under a
 * {@link PartitionActor}.
 */
final class Supervisors {
  /** A unit or a visit, and what its tasks have cost so far. */
  static final class Running {
    final QueuedTask unit;
    Cost cost = Cost.NONE;

    /** What a visit has taken apart from its tasks. */
    final AtomicLong ownNanos = new AtomicLong();

    /** Set by the actor before it stops. */
    volatile @Nullable Outcome<?> outcome;

    Running(QueuedTask unit) {
      this.unit = unit;
    }
  }

  private final ActorContext<WorkerPool.Command> pool;
  private final Machine machine;
  private final Map<ActorRef<?>, Running> running = new HashMap<>();
  private final Map<Long, Integer> unitsByJob = new HashMap<>();
  private final Map<Long, Integer> visitsByJob = new HashMap<>();
  private final Map<Long, Shelf> shelves = new ConcurrentHashMap<>();

  Supervisors(ActorContext<WorkerPool.Command> pool, Machine machine) {
    this.pool = pool;
    this.machine = machine;
  }

  int unitsOf(long job) {
    return unitsByJob.getOrDefault(job, 0);
  }

  int visitsOf(long job) {
    return visitsByJob.getOrDefault(job, 0);
  }

  private Map<Long, Integer> countsOf(QueuedTask queued) {
    return queued.isVisit() ? visitsByJob : unitsByJob;
  }

  void start(QueuedTask queued) {
    Running run = new Running(queued);
    Work work = queued.request().task();
    ActorRef<?> actor =
        work instanceof Visit<?> visit ? spawn(visit, run) : spawn((WorkUnit<?>) work, run);
    pool.watch(actor);
    running.put(actor, run);
    countsOf(queued).merge(queued.job(), 1, Integer::sum);
  }

  private ActorRef<?> spawn(Visit<?> visit, Running run) {
    Shelf shelf = shelves.computeIfAbsent(run.unit.job(), job -> new Shelf());
    return pool.spawnAnonymous(
        FatalErrors.contained(
            WorkerPool.Reply.class,
            PartitionActor.create(visit, shelf, pool.getSelf(), machine, run)),
        DispatcherSelector.fromConfig("swarmcast-partitions"));
  }

  private <T> ActorRef<?> spawn(WorkUnit<T> unit, Running run) {
    WorkerPool.Submit request = run.unit.request();
    Consumer<SearchNews> watcher =
        news ->
            request
                .replyTo()
                .tell(new WorkerPool.Searched(unit, new SearchView(unit.subject(), news)));
    Behavior<SeriesSupervisor.Command> supervisor =
        SeriesSupervisor.create(
            request.job(), unit::plan, pool.getSelf(), watcher, outcome -> run.outcome = outcome);
    return pool.spawnAnonymous(FatalErrors.contained(SeriesSupervisor.Command.class, supervisor));
  }

  /** The work of an actor here; null for any other. */
  @Nullable QueuedTask workOf(ActorRef<?> asker) {
    Running run = running.get(asker);
    return run == null ? null : run.unit;
  }

  void charge(ActorRef<?> asker, Cost cost) {
    Running run = running.get(asker);
    if (run != null) {
      run.cost = run.cost.plus(cost);
    }
  }

  /** Null if the actor was none of these. */
  @Nullable Running ended(ActorRef<?> actor) {
    Running run = running.remove(actor);
    if (run != null && !run.unit.isDropped()) {
      countsOf(run.unit)
          .computeIfPresent(run.unit.job(), (job, count) -> count == 1 ? null : count - 1);
    }
    return run;
  }

  void drop(WorkerPool.Drop drop) {
    unitsByJob.remove(drop.job());
    visitsByJob.remove(drop.job());
    running.forEach(
        (actor, run) -> {
          if (run.unit.job() == drop.job()) {
            run.unit.drop();
            pool.stop(actor);
          }
        });
    if (drop.ended()) {
      Optional.ofNullable(shelves.remove(drop.job())).ifPresent(Shelf::close);
    }
  }

  /** Any thread may call this. */
  void closeShelves() {
    shelves.values().forEach(Shelf::close);
  }
}
