package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.swarmcast.core.Reasons;
import io.swarmcast.core.Text;
import io.swarmcast.task.Task;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** Holds the tasks of all jobs, and hands one to each worker that is free. */
final class WorkerPool extends AbstractBehavior<WorkerPool.Command> {
  sealed interface Command {}

  /** Queues a task. Jobs are told apart by {@code job}, and served in turn. */
  record Submit(long job, Task<?> task, ActorRef<? super Reply> replyTo) implements Command {}

  /** Forgets a job's waiting tasks. */
  record Drop(long job) implements Command {}

  record Finished(ActorRef<Worker.Run> worker, Object result, long nanos) implements Command {}

  /** The answer to a {@link Submit}. */
  sealed interface Reply extends SeriesSupervisor.Command {}

  record Succeeded(Task<?> task, Object result, long nanos) implements Reply {}

  record GaveUp(Task<?> task, String reason) implements Reply {}

  private record Ticket(Submit request, int crashes) {}

  /** With two workers to a thread, the next task is already waiting when one ends. */
  private static final int WORKERS_A_THREAD = 2;

  private static final String DISPATCHER = "swarmcast-training";

  private final EngineOptions options;
  private final FairQueue<Long, Ticket> waiting = new FairQueue<>();
  private final Deque<ActorRef<Worker.Run>> free = new ArrayDeque<>();
  private final Map<ActorRef<?>, Ticket> running = new HashMap<>();

  static Behavior<Command> create(EngineOptions options) {
    return Behaviors.setup(context -> new WorkerPool(context, options));
  }

  private WorkerPool(ActorContext<Command> context, EngineOptions options) {
    super(context);
    this.options = options;
    for (int i = 0; i < WORKERS_A_THREAD * options.threads(); i++) {
      hire();
    }
  }

  private void hire() {
    ActorRef<Worker.Run> worker =
        getContext()
            .spawnAnonymous(
                Worker.create(getContext().getSelf(), options.kernels().kernels()),
                DispatcherSelector.fromConfig(DISPATCHER));
    getContext().watch(worker);
    free.add(worker);
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(Submit.class, this::onSubmit)
        .onMessage(Finished.class, this::onFinished)
        .onMessage(Drop.class, this::onDrop)
        .onSignal(ChildFailed.class, this::onCrash)
        .build();
  }

  private Behavior<Command> onSubmit(Submit request) {
    waiting.addLast(request.job(), new Ticket(request, 0));
    return dispatch();
  }

  private Behavior<Command> onFinished(Finished finished) {
    Submit request = requireNonNull(running.remove(finished.worker())).request();
    free.add(finished.worker());
    request.replyTo().tell(new Succeeded(request.task(), finished.result(), finished.nanos()));
    return dispatch();
  }

  private Behavior<Command> onDrop(Drop drop) {
    waiting.drop(drop.job());
    return this;
  }

  private Behavior<Command> onCrash(ChildFailed crash) {
    Ticket ticket = requireNonNull(running.remove(crash.getRef()));
    Submit request = ticket.request();
    int crashes = ticket.crashes() + 1;
    if (crashes < options.attempts()) {
      waiting.addFirst(request.job(), new Ticket(request, crashes));
    } else {
      request
          .replyTo()
          .tell(
              new GaveUp(
                  request.task(),
                  "a task failed "
                      + Text.count(crashes, "time")
                      + ": "
                      + Reasons.of(crash.getCause())));
    }
    hire();
    return dispatch();
  }

  private Behavior<Command> dispatch() {
    while (!free.isEmpty() && !waiting.isEmpty()) {
      ActorRef<Worker.Run> worker = free.remove();
      Ticket ticket = waiting.remove();
      running.put(worker, ticket);
      worker.tell(new Worker.Run(ticket.request().task()));
    }
    return this;
  }
}
