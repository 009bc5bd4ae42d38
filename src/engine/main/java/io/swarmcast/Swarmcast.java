package io.swarmcast;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.Scratch;
import io.swarmcast.core.Settings;
import io.swarmcast.engine.ActorSystems;
import io.swarmcast.engine.Engine;
import io.swarmcast.engine.EngineOptions;
import io.swarmcast.engine.PoolStats;
import io.swarmcast.job.Request;
import io.swarmcast.task.Workflow;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A running engine. It is safe to share between threads, and its jobs share its workers fairly.
 * Start one, keep it for as long as there is work, and close it.
 */
@PublicApi
public final class Swarmcast implements AutoCloseable {

  private static final Duration MAX_WAIT_AFTER_FATAL = Duration.ofSeconds(5);

  private final ActorSystems.Running<Engine.Command> engine;
  private final CompletableFuture<Throwable> broken = new CompletableFuture<>();
  private final AtomicLong jobIds = new AtomicLong();
  private final Set<Job<?>> open = ConcurrentHashMap.newKeySet();
  private boolean closed;

  private Swarmcast(EngineOptions options) {
    engine =
        ActorSystems.start(
            "swarmcast",
            Engine.create(options, new PoolStats()),
            Engine.akkaConfig(options),
            this::breakDown);
    engine
        .system()
        .getWhenTerminated()
        .thenRun(() -> breakDown(new IllegalStateException("the engine has stopped")));
  }

  private void breakDown(Throwable cause) {
    broken.complete(cause);
    open.forEach(job -> job.fail(broken.join()));
  }

  /** Starts an engine that trains on every core. */
  public static Swarmcast start() {
    return start(Settings.defaults());
  }

  /** Starts an engine with the {@code engine} settings given. Each request carries the others. */
  public static Swarmcast start(Settings settings) {
    return new Swarmcast(EngineOptions.from(settings));
  }

  /**
   * Starts a job and returns at once. After a fatal error in the engine, such as a full heap, every
   * job fails: close it, and start another.
   */
  public <R> Job<R> submit(Request<R> request) {
    return submit(request.workflow(), null);
  }

  /** A large result then reads from the scratch files, and can be used until those are closed. */
  @Internal
  public synchronized <R> Job<R> submit(Workflow<R> workflow, @Nullable Scratch scratch) {
    if (closed) {
      throw new IllegalStateException("this engine is closed. Start another.");
    }

    long id = jobIds.incrementAndGet();
    Job<R> job = new Job<>(() -> engine.guardian().tell(new Engine.Cancel(id)));
    engine.guardian().tell(new Engine.Start<>(id, workflow, job.observer(scratch)));
    open.add(job);
    job.whenEnded(() -> open.remove(job));
    if (broken.isDone()) {
      job.fail(broken.join());
    }
    return job;
  }

  /** Cancels the jobs that still run, and waits for the threads to end. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    open.forEach(Job::cancel);
    engine.system().terminate();
    broken.join();
    engine.awaitEnd(MAX_WAIT_AFTER_FATAL);
  }
}
