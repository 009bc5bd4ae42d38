package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import akka.actor.Cancellable;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.task.Workflow;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Runs a job stage by stage: it hands each stage's units to the pool, and their outcomes to a
 * results actor.
 */
final class JobActor<R> extends AbstractBehavior<JobActor.Command<R>> {
  sealed interface Command<R> {}

  record Cancel<R>() implements Command<R> {}

  private record Enter<R>(Workflow<R> workflow) implements Command<R> {}

  private record LeaveRound<R>() implements Command<R> {}

  private record TimeIsUp<R>() implements Command<R> {}

  private record CheckHeap<R>() implements Command<R> {}

  private record Replied<R>(WorkerPool.Reply reply) implements Command<R> {}

  private record Asked<R>(CandidateActor.AskFitness question) implements Command<R> {}

  private static final Duration HEAP_CHECKS = Duration.ofSeconds(1);

  private final HeapWatch heap = new HeapWatch();
  private final StageRun.Job job;
  private final JobObserver<R> observer;
  private @Nullable StageRun<?> current;
  private final JobProgress progress;
  private final Members members;
  private Workflow.@Nullable Ask<R> asking;
  private final long start = System.nanoTime();
  private Cancellable timer = Cancellable.alreadyCancelled();

  static <R> Behavior<Command<R>> create(
      long id, Workflow<R> workflow, ActorRef<WorkerPool.Command> pool, JobObserver<R> observer) {

    return Behaviors.setup(
        context -> {
          context.getSelf().tell(new Enter<>(workflow));
          return Behaviors.withTimers(
              timers -> {
                timers.startTimerWithFixedDelay(new CheckHeap<>(), HEAP_CHECKS);
                return new JobActor<>(context, id, pool, observer);
              });
        });
  }

  private JobActor(
      ActorContext<Command<R>> context,
      long id,
      ActorRef<WorkerPool.Command> pool,
      JobObserver<R> observer) {
    super(context);

    this.observer = observer;
    progress = new JobProgress(observer);
    job =
        new StageRun.Job(
            id,
            pool,
            context.messageAdapter(WorkerPool.Reply.class, Replied::new),
            observer,
            progress);
    ActorRef<Command<R>> self = context.getSelf();
    members = new Members(context, question -> self.tell(new Asked<>(question)));
  }

  @Override
  public Receive<Command<R>> createReceive() {
    return newReceiveBuilder()
        .onAnyMessage(this::onCommand)
        .onSignal(Terminated.class, this::onChildEnded)
        .onSignal(PostStop.class, stop -> onStop())
        .build();
  }

  private Behavior<Command<R>> onCommand(Command<R> command) {
    try {
      return obey(command);
    } catch (OutOfMemoryError e) {
      return fail(FatalErrors.asException(e));
    } catch (RuntimeException e) {
      return fail(e);
    }
  }

  private Behavior<Command<R>> obey(Command<R> command) {
    if (command instanceof Enter<R> enter) {
      return onEnter(enter.workflow());
    }
    if (command instanceof Asked<R> asked) {
      members.hear(asked.question());
      return onceEveryoneAsked();
    }
    if (command instanceof TimeIsUp<R>) {
      requireNonNull(current).giveUp();
      return this;
    }
    if (command instanceof LeaveRound<R>) {
      progress.leaveRound();
      return this;
    }
    if (command instanceof CheckHeap<R>) {
      return heap.isCrawling()
          ? fail(new IllegalStateException(FailureMessages.OUT_OF_MEMORY))
          : this;
    }
    if (command instanceof Replied<R> replied) {
      return requireNonNull(current)
          .hear(replied.reply())
          .map(reason -> fail(new IllegalStateException(reason)))
          .orElse(this);
    }
    return fail(new CancellationException("the job was cancelled"));
  }

  private Behavior<Command<R>> onEnter(Workflow<R> workflow) {
    timer.cancel();

    if (workflow instanceof Workflow.Finished<R> finished) {
      observer.succeeded(finished.result());
      return Behaviors.stopped();
    }
    if (workflow instanceof Workflow.Ask<R> ask) {
      Optional.ofNullable(ask.news())
          .ifPresent(news -> observer.searched(new SearchView("the settings", news)));
      asking = ask;
      members.move(ask.search());
      return onceEveryoneAsked();
    }
    if (workflow instanceof Workflow.Round<?, R> round) {
      return onRound(round);
    }
    return onStage((Workflow.Stage<?, R>) workflow);
  }

  private <T> Behavior<Command<R>> onStage(Workflow.Stage<T, R> stage) {
    ActorRef<Command<R>> self = getContext().getSelf();
    // Gathering can take seconds, which would starve the other actors on their own dispatcher.
    ActorRef<ResultsActor.Gather<T>> results =
        getContext()
            .spawnAnonymous(
                FatalErrors.contained(
                    ResultsActor.Gather.class,
                    ResultsActor.create(
                        stage, observer.scratch(), next -> self.tell(new Enter<>(next)))),
                DispatcherSelector.blocking());
    getContext().watch(results);
    progress.enter(stage);
    current = new StageRun<>(job, stage, results);
    Duration limit = stage.timeLimit();
    Duration left = limit == null ? null : limit.minusNanos(System.nanoTime() - start);
    if (left != null && left.isNegative()) {
      current.giveUp();
      return this;
    } else if (left != null) {
      // Akka's scheduler refuses a delay of months, and nobody waits for one.
      Duration delay = Collections.min(List.of(left, Duration.ofDays(200)));
      timer = getContext().scheduleOnce(delay, getContext().getSelf(), new TimeIsUp<>());
    }
    current.submit();
    return this;
  }

  /** The job's actor is the supervisor of a search whose fitness takes whole stages. */
  private Behavior<Command<R>> onceEveryoneAsked() {
    return members.everyoneAsked()
        ? enter(requireNonNull(asking).next().apply(members.positions()))
        : this;
  }

  @SuppressWarnings("unchecked") // It was stored under the name of this round.
  private <T> Behavior<Command<R>> onRound(Workflow.Round<T, R> round) {
    progress.enterRound(round.label());
    ActorRef<Command<R>> self = getContext().getSelf();
    List<Object> stored = new ArrayList<>();
    observer.recall(round.label().name(), (position, result) -> stored.add(result));
    Workflow<T> work = stored.isEmpty() ? round.work().get() : Workflow.done((T) stored.get(0));
    return enter(
        work.then(
            result -> {
              if (stored.isEmpty()) {
                observer.completed(round.label().name(), 0, result);
              }
              self.tell(new LeaveRound<>());
              return round.next().apply(result);
            }));
  }

  /** By a message, since a long run of stored rounds would overflow the stack. */
  private Behavior<Command<R>> enter(Workflow<R> workflow) {
    getContext().getSelf().tell(new Enter<>(workflow));
    return this;
  }

  private Behavior<Command<R>> onChildEnded(Terminated ended) {
    return ended instanceof ChildFailed crash ? fail(crash.getCause()) : this;
  }

  private Behavior<Command<R>> fail(Throwable cause) {
    observer.failed(cause);
    return Behaviors.stopped();
  }

  private Behavior<Command<R>> onStop() {
    timer.cancel();
    job.pool().tell(new WorkerPool.Drop(job.id(), true));
    return this;
  }
}
