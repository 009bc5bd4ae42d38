package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.search.Generation;
import io.swarmcast.search.SearchLog;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.PartitionSearch;
import io.swarmcast.task.Plan;
import io.swarmcast.task.SearchRound;
import io.swarmcast.task.TaskCache;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the plan of one series. It owns the series' swarm, asks the pool for each task once,
 * and stops when it has reported the outcome.
 */
final class SeriesSupervisor<T> extends AbstractBehavior<SeriesSupervisor.Command> {
  sealed interface Command permits AskFitness, Begin, Resume, WorkerPool.Reply {}

  /** A candidate's question. The answer is the {@link Generation}, once all have asked. */
  record AskFitness(int index, boolean[] position) implements Command {}

  private record Begin() implements Command {}

  private record Resume() implements Command {}

  private static final int GENERATIONS_A_VIEW = 5;

  private final Supplier<Plan<T>> start;
  private final Consumer<SearchTrace> watcher;
  private final Consumer<Outcome<T>> report;
  private final TaskCache cache;
  private final List<ActorRef<Generation>> candidates = new ArrayList<>();
  private @Nullable Plan<T> plan;
  private @Nullable SearchRound round;
  private int searches;

  static <T> Behavior<Command> create(
      long job,
      Supplier<Plan<T>> plan,
      ActorRef<WorkerPool.Command> pool,
      Consumer<SearchTrace> watcher,
      Consumer<Outcome<T>> report) {
    return Behaviors.setup(
        context -> new SeriesSupervisor<>(context, job, plan, pool, watcher, report));
  }

  private SeriesSupervisor(
      ActorContext<Command> context,
      long job,
      Supplier<Plan<T>> start,
      ActorRef<WorkerPool.Command> pool,
      Consumer<SearchTrace> watcher,
      Consumer<Outcome<T>> report) {
    super(context);
    this.watcher = watcher;
    this.start = start;
    this.report = report;
    cache = new TaskCache(task -> pool.tell(new WorkerPool.Submit(job, task, context.getSelf())));
    context.getSelf().tell(new Begin());
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(AskFitness.class, this::onAskFitness)
        .onMessage(WorkerPool.Succeeded.class, this::onSucceeded)
        .onMessage(WorkerPool.GaveUp.class, gaveUp -> end(new Outcome.Failed<>(gaveUp.reason())))
        .onMessage(Resume.class, message -> resume())
        .onMessage(Begin.class, begin -> proceed(start))
        .onSignal(
            ChildFailed.class,
            crash -> end(new Outcome.Failed<>(FailureMessages.of(crash.getCause()))))
        .build();
  }

  private Behavior<Command> onAskFitness(AskFitness question) {
    requireNonNull(round).ask(question.index(), question.position());
    return resume();
  }

  private Behavior<Command> onSucceeded(WorkerPool.Succeeded success) {
    cache.store(success.task(), success.result(), success.cost().nanos());
    return resume();
  }

  /** Goes on if nothing is awaited. */
  private Behavior<Command> resume() {
    if (!cache.isSettled()) {
      return this;
    }
    if (plan instanceof Plan.Compute<?, T> compute) {
      return proceed(() -> cache.after(compute));
    }
    if (plan instanceof Plan.Search<T> search && round != null && round.everyoneAsked()) {
      Generation generation = round.score();
      SearchLog log = round.log();
      if (generation.number() % GENERATIONS_A_VIEW == 0) {
        watcher.accept(log.trace());
      }
      if (log.isComplete()) {
        candidates.forEach(getContext()::unwatch);
        candidates.forEach(getContext()::stop);
        candidates.clear();
        return proceed(() -> search.next().apply(log.trace()));
      }
      candidates.forEach(candidate -> candidate.tell(generation));
    }
    return this;
  }

  /** Starts the plan's next step. */
  private Behavior<Command> proceed(Supplier<Plan<T>> next) {
    try {
      plan = next.get();
      while (plan instanceof Plan.Meter<T> meter) {
        plan = cache.after(meter);
      }
    } catch (RuntimeException e) {
      getContext().getLog().debug("A plan failed", e);
      return end(new Outcome.Failed<>(FailureMessages.of(e)));
    }
    if (plan instanceof Plan.Done<T> done) {
      return end(new Outcome.Completed<>(done.value()));
    } else if (plan instanceof Plan.Compute<?, T> compute) {
      compute.tasks().forEach(cache::request);
    } else if (plan instanceof Plan.Search<T> search) {
      spawnCandidates(search.search());
    }
    // By a message, since a long run of steps whose tasks are all at hand would overflow the stack.
    if (cache.isSettled()) {
      getContext().getSelf().tell(new Resume());
    }
    return this;
  }

  private void spawnCandidates(PartitionSearch search) {
    round = new SearchRound(search, cache);
    searches++;
    for (int index = 0; index < search.start().size(); index++) {
      String name = search.population().memberName() + "-" + searches + "-" + index;
      Behavior<Generation> behavior =
          CandidateActor.create(index, search.start().get(index), getContext().getSelf());
      ActorRef<Generation> candidate = getContext().spawn(behavior, name);
      getContext().watch(candidate);
      candidates.add(candidate);
    }
  }

  private Behavior<Command> end(Outcome<T> outcome) {
    report.accept(outcome);
    return Behaviors.stopped();
  }
}
