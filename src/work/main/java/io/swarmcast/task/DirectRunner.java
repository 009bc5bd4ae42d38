package io.swarmcast.task;

import io.swarmcast.core.FailureMessages;
import io.swarmcast.kernel.KernelChoice;
import io.swarmcast.kernel.Workspace;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Carries work out on the caller's thread, one task after another and without actors. Tasks, plans
 * and searches are the engine's own, so the results have the same bits.
 */
public final class DirectRunner {
  private final Workspace workspace =
      new Workspace(KernelChoice.fastest().kernels(), DirectRunner::heedInterrupt);
  private final long start = System.nanoTime();

  private DirectRunner() {}

  /**
   * Runs a whole job. A unit that throws fails alone, and one that its stage's time limit finds not
   * yet begun is left out.
   *
   * @throws CancellationException if this thread is interrupted
   */
  public static <R> R run(Workflow<R> workflow) {
    DirectRunner runner = new DirectRunner();
    try (Shelf shelf = new Shelf()) {
      return runner.finish(workflow, shelf);
    }
  }

  private <R> R finish(Workflow<R> workflow, Shelf shelf) {
    Workflow<R> rest = workflow;
    while (!(rest instanceof Workflow.Finished<R> finished)) {
      heedInterrupt();
      if (rest instanceof Workflow.Stage<?, R> stage) {
        rest = after(stage, shelf);
      } else if (rest instanceof Workflow.Ask<R> ask) {
        rest = ask.next().apply(ask.search().moveHere());
      } else {
        rest = after((Workflow.Round<?, R>) rest, shelf);
      }
    }
    return finished.result();
  }

  private <T, R> Workflow<R> after(Workflow.Round<T, R> round, Shelf shelf) {
    return round.next().apply(finish(round.work().get(), shelf));
  }

  /** Runs one plan, and throws what it throws. */
  public static <T> T run(Plan<T> plan) {
    return new DirectRunner().carryOut(plan);
  }

  private <T, R> Workflow<R> after(Workflow.Stage<T, R> stage, Shelf shelf) {
    return stage
        .next()
        .apply(
            stage.units().stream()
                .<Outcome<T>>map(unit -> outcomeOf(unit, stage.timeLimit(), shelf))
                .toList());
  }

  private <T> Outcome<T> outcomeOf(StageWork<T> work, @Nullable Duration timeLimit, Shelf shelf) {
    if (timeLimit != null && timeLimit.minusNanos(System.nanoTime() - start).isNegative()) {
      return work.whenLate()
          .map(instead -> outcomeOf(instead, null, shelf))
          .orElseGet(Outcome.OutOfTime::new);
    }
    try {
      return new Outcome.Completed<>(
          work instanceof Visit<T> visit
              ? finish(visit.start(shelf), shelf)
              : carryOut(((WorkUnit<T>) work).plan()));
    } catch (RuntimeException e) {
      heedInterrupt();
      return new Outcome.Failed<>(FailureMessages.of(e));
    }
  }

  private <T> T carryOut(Plan<T> plan) {
    Queue<Task<?>> asked = new ArrayDeque<>();
    TaskCache cache = new TaskCache(asked::add);
    Plan<T> step = plan;
    while (!(step instanceof Plan.Done<T> done)) {
      if (step instanceof Plan.Compute<?, T> compute) {
        compute.tasks().forEach(cache::request);
        for (Task<?> task = asked.poll(); task != null; task = asked.poll()) {
          workspace.reset();
          long before = System.nanoTime();
          cache.store(task, task.run(workspace), System.nanoTime() - before);
        }
        step = cache.after(compute);
      } else if (step instanceof Plan.Ask<T> ask) {
        step = ask.next().apply(ask.search().moveHere());
      } else {
        step = cache.after((Plan.Meter<T>) step);
      }
    }
    return done.value();
  }

  private static void heedInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the thread was interrupted");
    }
  }
}
