package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.swarmcast.core.Reasons;
import io.swarmcast.kernel.Kernels;
import io.swarmcast.kernel.Workspace;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import org.jspecify.annotations.Nullable;

/** Runs one task at a time, and asks the pool for the next by reporting the last. */
final class Worker {
  record Run(Ticket ticket) {}

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final Cores cores;
  private final Headroom headroom;
  private final Workspace workspace;
  private @Nullable Ticket current;

  private Worker(Kernels kernels, Cores cores, Headroom headroom) {
    this.cores = cores;
    this.headroom = headroom;
    workspace = new Workspace(kernels, this::checkpoint);
  }

  /** A task that throws stops the worker, which the pool is watching. */
  static Behavior<Run> create(
      ActorRef<WorkerPool.Command> pool, Kernels kernels, Cores cores, Headroom headroom) {
    return Behaviors.setup(
        context -> {
          Worker worker = new Worker(kernels, cores, headroom);
          return Behaviors.receiveMessage(
              run -> {
                long start = cpuTime();
                Object result = worker.attempt(run.ticket());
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

  /** Null if the task's job has dropped it. */
  private @Nullable Object attempt(Ticket ticket) {
    current = ticket;
    long bytes = ticket.request().task().workingBytes();
    // Memory comes first, since a task that has some may be waiting for a core.
    headroom.take(bytes);
    cores.enter(ticket.isExpress());
    try {
      checkpoint();
      return ticket.request().task().run(workspace);
    } catch (Dropped e) {
      return null;
    } catch (OutOfMemoryError e) {
      // Akka treats these errors as fatal to the whole system, but they are one task's fault.
      throw new IllegalStateException(Reasons.OUT_OF_MEMORY, e);
    } catch (StackOverflowError | LinkageError e) {
      throw new IllegalStateException(e.toString(), e);
    } finally {
      cores.leave();
      current = null;
      workspace.trim();
      headroom.giveBack(bytes);
    }
  }

  private void checkpoint() {
    if (requireNonNull(current).isDropped() || cores.isClosed()) {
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
