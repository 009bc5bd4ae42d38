package io.swarmcast.engine;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.search.SearchNews;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import io.swarmcast.task.TaskCache;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the plan of one series. It owns the series' swarm, asks the pool for each task once,
 * and stops when it has reported the outcome.
 */
final class SeriesSupervisor<T> extends AbstractBehavior<SeriesSupervisor.Command> {
  sealed interface Command permits CandidateActor.AskFitness, Begin, Resume, WorkerPool.Reply {}

  private record Begin() implements Command {}

  private record Resume() implements Command {}

  private final Supplier<Plan<T>> start;
  private final Consumer<SearchNews> watcher;
  private final Consumer<Outcome<T>> report;
  private final TaskCache cache;
  private final Members members;
  private @Nullable Plan<T> plan;

  static <T> Behavior<Command> create(
      long job,
      Supplier<Plan<T>> plan,
      ActorRef<WorkerPool.Command> pool,
      Consumer<SearchNews> watcher,
      Consumer<Outcome<T>> report) {
    return Behaviors.setup(
        context -> new SeriesSupervisor<>(context, job, plan, pool, watcher, report));
  }

  private SeriesSupervisor(
      ActorContext<Command> context,
      long job,
      Supplier<Plan<T>> start,
      ActorRef<WorkerPool.Command> pool,
      Consumer<SearchNews> watcher,
      Consumer<Outcome<T>> report) {
    super(context);
    this.watcher = watcher;
    this.start = start;
    this.report = report;
    cache = new TaskCache(task -> pool.tell(new WorkerPool.Submit(job, task, context.getSelf())));
    members = new Members(context, context.getSelf()::tell);
    context.getSelf().tell(new Begin());
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(CandidateActor.AskFitness.class, this::onAskFitness)
        .onMessage(WorkerPool.Succeeded.class, this::onSucceeded)
        .onMessage(WorkerPool.GaveUp.class, gaveUp -> end(new Outcome.Failed<>(gaveUp.reason())))
        .onMessage(Resume.class, message -> resume())
        .onMessage(Begin.class, begin -> proceed(start))
        .onSignal(
            ChildFailed.class,
            crash -> end(new Outcome.Failed<>(FailureMessages.of(crash.getCause()))))
        .build();
  }

  private Behavior<Command> onAskFitness(CandidateActor.AskFitness question) {
    members.hear(question);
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
    if (plan instanceof Plan.Ask<T> ask && members.everyoneAsked()) {
      return proceed(() -> ask.next().apply(members.positions()));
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
    } else if (plan instanceof Plan.Ask<T> ask) {
      Optional.ofNullable(ask.news()).ifPresent(watcher);
      members.move(ask.search());
    }
    // By a message, since a long run of steps whose tasks are all at hand would overflow the stack.
    if (cache.isSettled() && members.everyoneAsked()) {
      getContext().getSelf().tell(new Resume());
    }
    return this;
  }

  private Behavior<Command> end(Outcome<T> outcome) {
    report.accept(outcome);
    return Behaviors.stopped();
  }
}
