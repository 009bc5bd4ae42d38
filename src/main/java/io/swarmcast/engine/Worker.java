package io.swarmcast.engine;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.swarmcast.core.Reasons;
import io.swarmcast.kernel.Kernels;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.task.Task;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/** Runs one task at a time, and asks the pool for the next by reporting the last. */
final class Worker {
  record Run(Task<?> task) {}

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private Worker() {}

  /** A task that throws stops the worker, which the pool is watching. */
  static Behavior<Run> create(ActorRef<WorkerPool.Command> pool, Kernels kernels) {
    return Behaviors.setup(
        context -> {
          Workspace workspace = new Workspace(kernels);
          return Behaviors.receiveMessage(
              run -> {
                long start = cpuTime();
                Object result = attempt(run.task(), workspace);
                pool.tell(new WorkerPool.Finished(context.getSelf(), result, cpuTime() - start));
                return Behaviors.same();
              });
        });
  }

  private static long cpuTime() {
    return THREADS.isCurrentThreadCpuTimeSupported()
        ? THREADS.getCurrentThreadCpuTime()
        : System.nanoTime();
  }

  /** Akka treats these errors as fatal to the whole system, but they are one task's fault. */
  private static Object attempt(Task<?> task, Workspace workspace) {
    try {
      return task.run(workspace);
    } catch (OutOfMemoryError e) {
      throw new IllegalStateException(Reasons.OUT_OF_MEMORY, e);
    } catch (StackOverflowError | LinkageError e) {
      throw new IllegalStateException(e.toString(), e);
    }
  }
}
