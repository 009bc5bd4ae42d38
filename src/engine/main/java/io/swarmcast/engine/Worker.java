package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.swarmcast.kernel.Kernels;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.task.Task;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Runs one task at a time, and asks the pool for the next by reporting the last. */
final class Worker {
  record Run(QueuedTask queuedTask) {}

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final ThreadPermits cores;
  private final MemoryBudget memoryBudget;
  private final Workspace workspace;
  private final AtomicBoolean closed;
  private @Nullable QueuedTask current;

  private Worker(Kernels kernels, Machine machine, AtomicBoolean closed) {
    this.closed = closed;
    cores = machine.cores;
    memoryBudget = machine.memory;
    workspace = new Workspace(kernels, this::checkpoint, new IdleThreads(cores));
  }

  /** A task that throws stops the worker, which the pool is watching. */
  static Behavior<Run> create(
      ActorRef<WorkerPool.Command> pool, Kernels kernels, Machine machine, AtomicBoolean closed) {
    return Behaviors.setup(
        context -> {
          Worker worker = new Worker(kernels, machine, closed);
          return Behaviors.receiveMessage(
              run -> {
                long start = cpuTime();
                Object result = worker.attempt(run.queuedTask());
                pool.tell(new WorkerPool.Finished(context.getSelf(), result, cpuTime() - start));
                return Behaviors.same();
              });
        });
  }

  static long cpuTime() {
    return THREADS.isCurrentThreadCpuTimeSupported()
        ? THREADS.getCurrentThreadCpuTime()
        : System.nanoTime();
  }

  /** Null if the task's job has dropped it. */
  private @Nullable Object attempt(QueuedTask queuedTask) {
    current = queuedTask;
    Task<?> task = (Task<?>) queuedTask.request().task();
    long bytes = task.workingBytes();
    // Memory comes first, since a task that has some may be waiting for a core.
    memoryBudget.take(bytes);
    cores.enter(queuedTask.isExpress());
    try {
      checkpoint();
      return task.run(workspace);
    } catch (Dropped e) {
      return null;
    } catch (VirtualMachineError | LinkageError e) {
      throw FatalErrors.asException(e);
    } finally {
      cores.leave();
      current = null;
      workspace.trim();
      memoryBudget.giveBack(bytes);
    }
  }

  private void checkpoint() {
    if (requireNonNull(current).isDropped() || closed.get()) {
      throw new Dropped();
    }
    if (!current.isExpress()) {
      cores.makeRoom();
    }
  }

  private static final class Dropped extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
