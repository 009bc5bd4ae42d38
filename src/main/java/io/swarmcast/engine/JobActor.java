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
import io.swarmcast.job.Progress;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.WorkUnit;
import io.swarmcast.task.Workflow;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a job stage by stage, and admits a bounded number of its series at a time. */
final class JobActor<R> extends AbstractBehavior<JobActor.Command<R>> {
  sealed interface Command<R> {}

  record Cancel<R>() implements Command<R> {}

  private record Enter<R>(Workflow<R> workflow) implements Command<R> {}

  private record TimeIsUp<R>() implements Command<R> {}

  private record HeapIsFull<R>() implements Command<R> {}

  private final long id;
  private final ActorRef<WorkerPool.Command> pool;
  private final IntSupplier seriesInFlight;
  private final JobObserver<R> observer;
  private @Nullable StageRun<?> current;
  private double progressBefore;
  private final long start = System.nanoTime();
  private Cancellable timer = Cancellable.alreadyCancelled();

  static <R> Behavior<Command<R>> create(
      long id,
      Workflow<R> workflow,
      ActorRef<WorkerPool.Command> pool,
      IntSupplier seriesInFlight,
      JobObserver<R> observer) {
    return Behaviors.setup(
        context -> {
          context.getSelf().tell(new Enter<>(workflow));
          return new JobActor<>(context, id, pool, seriesInFlight, observer);
        });
  }

  private JobActor(
      ActorContext<Command<R>> context,
      long id,
      ActorRef<WorkerPool.Command> pool,
      IntSupplier seriesInFlight,
      JobObserver<R> observer) {
    super(context);
    this.id = id;
    this.pool = pool;
    this.seriesInFlight = seriesInFlight;
    this.observer = observer;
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
    }
  }

  private Behavior<Command<R>> obey(Command<R> command) {
    if (command instanceof Enter<R> enter) {
      return onEnter(enter.workflow());
    }
    if (command instanceof TimeIsUp<R>) {
      requireNonNull(current).giveUp();
      return this;
    }
    return fail(
        command instanceof HeapIsFull<R>
            ? new IllegalStateException(FailureMessages.OUT_OF_MEMORY)
            : new CancellationException("the job was cancelled"));
  }

  private Behavior<Command<R>> onEnter(Workflow<R> workflow) {
    timer.cancel();
    if (current != null) {
      current.report(current.stage.size());
      progressBefore = current.stage.progress();
    }
    if (workflow instanceof Workflow.Finished<R> finished) {
      observer.succeeded(finished.result());
      return Behaviors.stopped();
    }
    current = new StageRun<>((Workflow.Stage<?, R>) workflow);
    Duration limit = current.stage.timeLimit();
    Duration left = limit == null ? null : limit.minusNanos(System.nanoTime() - start);
    if (left != null && left.isNegative()) {
      current.giveUp();
    } else if (left != null) {
      // Akka's scheduler refuses a delay of months, and nobody waits for one.
      timer =
          getContext()
              .scheduleOnce(
                  Collections.min(List.of(left, Duration.ofDays(200))),
                  getContext().getSelf(),
                  new TimeIsUp<>());
    }
    current.admit();
    return this;
  }

  private Behavior<Command<R>> onChildEnded(Terminated ended) {
    Throwable crash = ended instanceof ChildFailed failed ? failed.getCause() : null;
    boolean wasSupervisor = current != null && current.release(ended.getRef(), crash);
    return crash != null && !wasSupervisor ? fail(crash) : this;
  }

  private Behavior<Command<R>> fail(Throwable cause) {
    observer.failed(cause);
    return Behaviors.stopped();
  }

  /** The children have stopped by now, so no task of this job can follow the drop. */
  private Behavior<Command<R>> onStop() {
    timer.cancel();
    pool.tell(new WorkerPool.Drop(id));
    return this;
  }

  /** The supervisors and the results actor of one stage. */
  private final class StageRun<T> {
    private final Workflow.Stage<T, R> stage;
    private final ActorRef<ResultsActor.Gather<T>> results;
    private final Map<ActorRef<?>, Integer> inFlight = new HashMap<>();
    private final ActorRef<Command<R>> self = getContext().getSelf();
    private int admitted;

    StageRun(Workflow.Stage<T, R> stage) {
      this.stage = stage;

      // Gathering can take seconds, which would starve the other actors on their own dispatcher.
      results =
          getContext()
              .spawnAnonymous(
                  FatalErrors.contained(
                      ResultsActor.Gather.class,
                      ResultsActor.create(stage, next -> self.tell(new Enter<>(next)))),
                  DispatcherSelector.blocking());
      getContext().watch(results);
    }

    void admit() {
      while (admitted < stage.size() && inFlight.size() < seriesInFlight.getAsInt()) {
        int index = admitted++;
        WorkUnit<T> unit = stage.units().get(index);
        ActorRef<SeriesSupervisor.Command> supervisor =
            getContext()
                .spawnAnonymous(
                    FatalErrors.contained(
                        SeriesSupervisor.Command.class,
                        SeriesSupervisor.create(
                            id,
                            unit::plan,
                            pool,
                            trace -> observer.searched(new SearchView(unit.subject(), trace)),
                            outcome -> gather(index, outcome))));
        getContext().watch(supervisor);
        inFlight.put(supervisor, index);
      }
      report(admitted - inFlight.size());
    }

    /**
     * From any thread. A series that is too large fails alone, but a job that has filled the heap
     * fails whole.
     */
    private void gather(int index, Outcome<T> outcome) {
      if (outcome instanceof Outcome.Failed<T> failed
          && failed.reason().endsWith(FailureMessages.OUT_OF_MEMORY)
          && FatalErrors.isHeapFull()) {
        self.tell(new HeapIsFull<>());
      } else {
        results.tell(new ResultsActor.Gather<>(index, outcome));
      }
    }

    /** Ends the stage now. A plan that has already reported keeps its outcome. */
    void giveUp() {
      if (stage.timeLimit() == null) {
        return;
      }
      inFlight.keySet().forEach(getContext()::stop);
      pool.tell(new WorkerPool.Drop(id));
      Stream.concat(inFlight.values().stream(), IntStream.range(admitted, stage.size()).boxed())
          .forEach(
              index -> results.tell(new ResultsActor.Gather<>(index, new Outcome.OutOfTime<>())));
      inFlight.clear();
      admitted = stage.size();
    }

    /** Frees a supervisor's place; false if the actor was not one. */
    boolean release(ActorRef<?> actor, @Nullable Throwable crash) {
      Integer index = inFlight.remove(actor);
      if (index == null) {
        return false;
      }
      if (crash != null) {
        gather(index, new Outcome.Failed<>(FailureMessages.of(crash)));
      }
      admit();
      return true;
    }

    void report(int done) {
      double share = done == stage.size() ? 1 : (double) done / stage.size();
      observer.progressed(
          new Progress(
              Math.min(stage.progress(), progressBefore * (1 - share) + stage.progress() * share),
              stage.name(),
              done,
              stage.size()));
    }
  }
}
