package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Shelf;
import io.swarmcast.task.Visit;
import io.swarmcast.task.Work;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;

/**
 * Carries out one {@link Visit}. It hands the pool a unit for each series, does what lies between
 * their stages itself, and stops when it has the answer.
 */
final class PartitionActor<S> {
  private final ActorContext<WorkerPool.Reply> context;
  private final ActorRef<WorkerPool.Command> pool;
  private final Machine machine;
  private final Supervisors.Running run;

  private PartitionActor(
      ActorContext<WorkerPool.Reply> context,
      ActorRef<WorkerPool.Command> pool,
      Machine machine,
      Supervisors.Running run) {
    this.context = context;
    this.pool = pool;
    this.machine = machine;
    this.run = run;
  }

  static <S> Behavior<WorkerPool.Reply> create(
      Visit<S> visit,
      Shelf shelf,
      ActorRef<WorkerPool.Command> pool,
      Machine machine,
      Supervisors.Running run) {
    return Behaviors.setup(
        context ->
            new PartitionActor<S>(context, pool, machine, run)
                .proceed(() -> visit.start(shelf), visit.workingBytes(shelf)));
  }

  private Behavior<WorkerPool.Reply> proceed(Supplier<Workflow<S>> step, long bytes) {
    Workflow<S> rest;
    machine.memory.take(bytes);
    // As an express task, or a small job would wait here for a large one's long tasks.
    machine.cores.enter(true);
    long start = Worker.cpuTime();
    try {
      rest = step.get();
    } catch (RuntimeException e) {
      context.getLog().debug("A visit failed", e);
      run.outcome = new Outcome.Failed<>(FailureMessages.of(e));
      return Behaviors.stopped();
    } finally {
      run.ownNanos.addAndGet(Worker.cpuTime() - start);
      machine.cores.leave();
      machine.memory.giveBack(bytes);
    }
    if (rest instanceof Workflow.Stage<?, S> stage) {
      return await(stage);
    }
    run.outcome = new Outcome.Completed<>(((Workflow.Finished<S>) rest).result());
    return Behaviors.stopped();
  }

  @SuppressWarnings("unchecked") // An outcome comes from the unit at its index.
  private <T> Behavior<WorkerPool.Reply> await(Workflow.Stage<T, S> stage) {
    IdentityHashMap<Work, Integer> open = new IdentityHashMap<>();
    stage.units().forEach(unit -> open.put(unit, open.size()));
    List<Outcome<T>> outcomes =
        new ArrayList<>(Collections.nCopies(stage.size(), new Outcome.OutOfTime<>()));
    WorkerPool.Submit request = run.unit.request();
    pool.tell(new WorkerPool.SubmitUnits(request.job(), stage.units(), context.getSelf()));
    return Behaviors.receiveMessage(
        reply -> {
          if (reply instanceof WorkerPool.Searched searched) {
            request.replyTo().tell(new WorkerPool.Searched(request.task(), searched.view()));
            return Behaviors.same();
          }
          outcomes.set(
              requireNonNull(open.remove(reply.task())), (Outcome<T>) WorkerPool.outcomeOf(reply));
          return open.isEmpty() ? proceed(() -> stage.next().apply(outcomes), 0) : Behaviors.same();
        });
  }
}
