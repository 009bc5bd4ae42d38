package io.swarmcast.service.jobs;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Scratch;
import io.swarmcast.engine.Engine;
import io.swarmcast.engine.JobObserver;
import io.swarmcast.engine.SearchView;
import io.swarmcast.job.Progress;
import io.swarmcast.report.JobOutput;
import io.swarmcast.service.store.JobRow;
import io.swarmcast.service.store.Lease;
import io.swarmcast.task.Workflow;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A job while this process runs it. It hears the engine's news of the job, and stores it. */
final class RunningJob implements JobObserver<JobOutput> {
  /** How often the running time is stored while nothing else is. */
  private static final Duration QUIET_SAVE = Duration.ofSeconds(5);

  /** A job is not done until its results are stored. */
  private static final double NEARLY_DONE = 0.999;

  private static final AtomicLong STARTS = new AtomicLong();

  /** A job that is started again must be new to the engine. */
  private final long number = STARTS.incrementAndGet();

  private final JobRow job;
  private final Lease lease;
  private final Scratch files = new Scratch();
  private final CompletableFuture<JobOutput> result = new CompletableFuture<>();
  private volatile Progress progress;
  private volatile @Nullable SearchView search;
  private volatile @Nullable Checkpoints checkpoints;
  private volatile @Nullable EarlyResults early;
  private volatile long startNanos;
  private long savedNanos;
  private boolean stopped;
  private volatile boolean hadThreads;

  RunningJob(JobRow job, Lease lease) {
    this.lease = lease;
    this.job = job;
    progress = new Progress(job.progress(), "reading", 0, 0);
  }

  JobRow job() {
    return job;
  }

  Lease lease() {
    return lease;
  }

  Scratch files() {
    return files;
  }

  Progress progress() {
    return progress;
  }

  @Nullable SearchView search() {
    return search;
  }

  CompletableFuture<JobOutput> result() {
    return result;
  }

  synchronized void start(
      Workflow<JobOutput> workflow,
      Checkpoints resumed,
      EarlyResults results,
      ActorRef<Engine.Command> engine) {
    if (!stopped) {
      startNanos = savedNanos = System.nanoTime();
      checkpoints = resumed;
      early = results;
      engine.tell(
          new Engine.Start<>(number, Checkpoints.resume(workflow, job.runningTime()), this));
    }
  }

  synchronized void stop(ActorRef<Engine.Command> engine) {
    stopped = true;
    result.cancel(false);
    engine.tell(new Engine.Cancel(number));
    files.close();
  }

  /** Fails the job from outside the engine. */
  void abandon(ActorRef<Engine.Command> engine, Throwable cause) {
    failed(cause);
    engine.tell(new Engine.Cancel(number));
  }

  void observe(int slots) {
    if (slots > 0) {
      hadThreads = true;
    }
  }

  /** False if it has only waited for workers. */
  boolean hadThreads() {
    return hadThreads;
  }

  synchronized boolean isStopped() {
    return stopped;
  }

  /** For one thread at a time. */
  void save(boolean always) {
    Checkpoints open = checkpoints;
    EarlyResults results = early;
    if (results != null) {
      results.store();
    }
    long now = System.nanoTime();
    if (open != null && (always || open.hasUnsaved() || now - savedNanos > QUIET_SAVE.toNanos())) {
      savedNanos = now;
      open.save(
          progress.fraction(),
          job.runningTime().plusNanos(now - startNanos),
          Json.text(StatusJson.live(this)));
    }
  }

  /** A resumed job passes its earlier stages again, which must not set its progress back. */
  @Override
  public void progressed(Progress latest) {
    progress =
        new Progress(
            Math.max(job.progress(), Math.min(NEARLY_DONE, latest.fraction())),
            latest.stage(),
            latest.done(),
            latest.total());
  }

  @Override
  public void recall(String stage, BiConsumer<Integer, Object> finished) {
    requireNonNull(checkpoints).recall(stage, finished);
  }

  @Override
  public Optional<Scratch> scratch() {
    return Optional.of(files);
  }

  @Override
  public void completed(String stage, int position, Object value) {
    requireNonNull(checkpoints).add(stage, position, value);
  }

  @Override
  public void ready(Object part) {
    ((List<?>) part).forEach(series -> requireNonNull(early).add((ObjectNode) series));
  }

  @Override
  public void searched(SearchView view) {
    search = view;
  }

  @Override
  public void succeeded(JobOutput output) {
    result.complete(output);
  }

  @Override
  public void failed(Throwable cause) {
    result.completeExceptionally(cause);
  }
}
