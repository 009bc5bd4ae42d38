package io.swarmcast.service.jobs;

import akka.actor.typed.ActorRef;
import io.swarmcast.core.DaemonThreads;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.LogThrottle;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.engine.Engine;
import io.swarmcast.engine.PoolStats;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.report.JobOutput;
import io.swarmcast.service.connections.Connections;
import io.swarmcast.service.store.Database;
import io.swarmcast.service.store.JobRow;
import io.swarmcast.service.store.JobStore;
import io.swarmcast.service.store.Leases;
import io.swarmcast.service.store.State;
import io.swarmcast.service.store.StoreException;
import io.swarmcast.service.store.WorkStore;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * Runs the stored jobs: it claims the oldest that fit into the heap, hands them to the engine, and
 * stores their work as it comes and their results when they end.
 */
public final class Scheduler implements AutoCloseable {
  /**
   * After so many starts without progress, a job may be what crashes the process. Such jobs run one
   * at a time.
   */
  private static final int SUSPECT_STALLS = 3;

  /** How often new jobs are looked for, and the work of running ones is stored. */
  private static final Duration TICK = Duration.ofMillis(300);

  /**
   * Where no other service adds jobs, each change wakes this one, and a look only follows up a
   * failure.
   */
  private static final Duration LONE_ADMISSION = Duration.ofSeconds(3);

  /** Several renewals in a row may fail before a lease runs out. */
  private static final int RENEWALS_A_LEASE = 5;

  private static final long STORE_RETRY_SECONDS = 2;
  private static final Logger LOG = LoggerFactory.getLogger(Scheduler.class);

  private final JobStore jobs;
  private final WorkStore work;
  private final Database database;
  private final Leases leases;
  private final Delivery delivery;
  private final JobStart start;
  private final JobLimits limits;
  private final ActorRef<Engine.Command> engine;
  private final Consumer<State> ended;
  private final PoolStats poolStats;

  /** Jobs that ran out of memory once, and get the heap to themselves. */
  private final Set<String> runAlone = ConcurrentHashMap.newKeySet();

  private final Map<String, RunningJob> runs = new ConcurrentHashMap<>();
  private final ScheduledExecutorService clock =
      Executors.newScheduledThreadPool(4, DaemonThreads.named("clock"));

  /** Of its own, so that no long write can make a lease run out. */
  private final ScheduledExecutorService leaseClock =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("leases"));

  /** Reading a large file or writing a large result must not hold up another job. */
  private final ExecutorService jobThreads =
      Executors.newCachedThreadPool(DaemonThreads.named("job"));

  private final LastReading lastReading = new LastReading();
  private volatile boolean closed;
  private final LogThrottle failures = new LogThrottle();

  /** {@code ended} hears of each end once it is stored. */
  public Scheduler(
      Database database,
      Settings settings,
      Connections connections,
      DatasetSnapshots datasets,
      ActorRef<Engine.Command> engine,
      PoolStats poolStats,
      Consumer<State> ended) {
    this.poolStats = poolStats;
    jobs = new JobStore(database);

    limits = JobLimits.from(settings);
    leases = new Leases(database, limits.lease());
    work = new WorkStore(leases);
    delivery = new Delivery(connections, leases);
    this.database = database;
    start = new JobStart(settings, jobs, connections, delivery, lastReading, datasets);
    this.engine = engine;
    this.ended = ended;
  }

  /** Resumes the jobs that are stored, and goes on with those that come. */
  public void start() {
    every(database.isShared() ? TICK : LONE_ADMISSION, this::admit);
    every(TICK, () -> runs.values().forEach(this::attend));
    every(limits.lease().dividedBy(RENEWALS_A_LEASE), leaseClock, this::keepLeases);
    every(limits.lease().dividedBy(2), database::evictFrozen);
    Duration retention = limits.retention();
    if (retention != null) {
      every(Collections.min(List.of(retention, Duration.ofMinutes(1))), () -> expire(retention));
    }
  }

  private void every(Duration period, Runnable action) {
    every(period, clock, action);
  }

  private void every(Duration period, ScheduledExecutorService threads, Runnable action) {
    var unused =
        threads.scheduleWithFixedDelay(
            () -> guarded(action), 0, period.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** An action that fails is tried again later, and the same failure is logged once. */
  private boolean guarded(Runnable action) {
    try {
      action.run();
      return true;
    } catch (RuntimeException | OutOfMemoryError e) {
      String reason = e instanceof StoreException fault ? fault.detail() : e.toString();
      if (!closed && failures.isNews(reason)) {
        LOG.error("Trying again later, since {}", reason);
      }
      return false;
    }
  }

  /** Log lines carry the job's id. */
  boolean asJob(JobRow job, Runnable action) {
    try (var unused = MDC.putCloseable("job", job.id())) {
      return guarded(action);
    }
  }

  private void attend(RunningJob run) {
    run.observe(poolStats.slots());
    asJob(run.job(), () -> save(run));
  }

  /** Outcomes that there is no room to store would only pile up. */
  private void save(RunningJob run) {
    try {
      run.save(false);
    } catch (RuntimeException | OutOfMemoryError e) {
      if (!FailureMessages.isOutOfMemory(e)) {
        throw e;
      }
      run.abandon(engine, new IllegalStateException(FailureMessages.OUT_OF_MEMORY, e));
    }
  }

  private void keepLeases() {
    for (RunningJob run : runs.values()) {
      if (leavesJobsToOthers()) {
        release(run, true);
      } else if (!leases.renew(run.lease()) && forget(run)) {
        discardIfEnded(run.job());
        asJob(
            run.job(),
            () -> LOG.info("Stopped here, since it has ended or another service runs it"));
      }
    }
  }

  /** Without threads it could only keep a job from a service that has some. */
  private boolean leavesJobsToOthers() {
    return database.isShared() && poolStats.slots() == 0;
  }

  /**
   * Whoever learns that a job has ended removes its unfinished parts, since another service may
   * have begun them later.
   */
  private void discardIfEnded(JobRow job) {
    guarded(
        () ->
            jobThreads.execute(
                () ->
                    asJob(
                        job,
                        () -> {
                          if (jobs.withId(job.id())
                              .map(now -> now.state().hasEnded())
                              .orElse(true)) {
                            delivery.discard(job);
                          }
                        })));
  }

  private boolean forget(RunningJob run) {
    run.stop(engine);
    return runs.remove(run.job().id(), run);
  }

  /** Stores its work, and lets any service start it again. If that fails, its lease runs out. */
  private void release(RunningJob run, boolean forgive) {
    forget(run);
    asJob(run.job(), () -> run.save(true));
    asJob(run.job(), () -> leases.release(run.lease(), forgive));
  }

  private void expire(Duration retention) {
    for (int deleted = 1; deleted > 0 && !closed; ) {
      deleted = jobs.deleteSomeEndedBefore(Instant.now().minus(retention));
    }
  }

  @Nullable RunningJob runOf(String id) {
    return runs.get(id);
  }

  boolean isIdle() {
    return runs.isEmpty();
  }

  LastReading lastReading() {
    return lastReading;
  }

  void wake() {
    guarded(() -> clock.execute(() -> guarded(this::admit)));
  }

  private synchronized void admit() {
    if (closed || runs.size() >= limits.maxRunning() || leavesJobsToOthers()) {
      return;
    }
    for (JobRow job : jobs.unclaimed(2 * limits.maxRunning())) {
      if (runs.containsKey(job.id())) {
        continue;
      }
      // Jobs start in order, so that small ones cannot keep a large one waiting for ever.
      if (runs.size() >= limits.maxRunning() || (!runs.isEmpty() && !fitsBesideTheOthers(job))) {
        return;
      }
      if (job.stalls() < SUSPECT_STALLS
          || runs.values().stream().noneMatch(run -> run.job().stalls() >= SUSPECT_STALLS)) {
        leases.claim(job).ifPresent(lease -> launch(new RunningJob(job, lease)));
      }
    }
  }

  private void launch(RunningJob run) {
    runs.put(run.job().id(), run);
    run.observe(poolStats.slots());
    jobThreads.execute(
        () -> {
          // The machine is at fault, so the job waits, and this start does not count.
          if (!asJob(run.job(), () -> begin(run))) {
            release(run, true);
          }
        });
  }

  private boolean fitsBesideTheOthers(JobRow job) {
    return !runAlone.contains(job.id())
        && runs.keySet().stream().noneMatch(runAlone::contains)
        && runs.values().stream().mapToDouble(run -> run.job().memory()).sum() + job.memory()
            <= limits.memory();
  }

  private void begin(RunningJob run) {
    JobRow job = run.job();
    if (job.stalls() >= limits.maxStalls()) {
      String reason =
          Text.format(
              "it made no progress through %s of the service in a row, and may be their cause. Send fewer series, or give the service more memory",
              Text.count(job.stalls(), "restart"));
      storeEnd(run, JobEndings.failed(job, reason));
      return;
    }
    JobStore.Input input = jobs.input(job.id()).orElse(null);
    if (input == null) {
      forget(run);
      return;
    }
    try {
      Checkpoints checkpoints = new Checkpoints(run.lease(), work, run.files());
      int resumed = checkpoints.resumed();
      run.start(
          start.workflow(job, input),
          checkpoints,
          new EarlyResults(job, run.lease(), jobs),
          engine);
      LOG.info(resumed == 0 ? "Started" : "Resumed with " + Text.count(resumed, "stored outcome"));
    } catch (StoreException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      run.failed(e);
    }
    var unused =
        run.result()
            .whenCompleteAsync(
                (output, failure) -> asJob(job, () -> finish(run, output, failure)), jobThreads);
  }

  private void finish(RunningJob run, JobOutput output, @Nullable Throwable failure) {
    // A cancel has stored its own end, and an engine that stopped leaves the job to the next start.
    if (failure instanceof CancellationException) {
      discardIfEnded(run.job());
      return;
    }
    if (ranOutOfMemory(output, failure) && retriesAlone(run, failure == null)) {
      return;
    }
    JobStore.Ending ending;
    try {
      ending =
          failure == null
              ? delivery
                  .deliver(run, output)
                  .map(reason -> JobEndings.undelivered(run.job(), output, run.files(), reason))
                  .orElseGet(() -> JobEndings.of(run.job(), output, run.files()))
              : JobEndings.failed(run.job(), FailureMessages.of(failure));
    } catch (RuntimeException | OutOfMemoryError e) {
      if (run.isStopped()
          || e instanceof CancellationException
          || (FailureMessages.isOutOfMemory(e) && retriesAlone(run, false))) {
        discardIfEnded(run.job());
        return;
      }
      ending =
          JobEndings.failed(run.job(), "its result could not be written: " + FailureMessages.of(e));
    }
    storeEnd(run, ending);
  }

  private static boolean ranOutOfMemory(JobOutput output, @Nullable Throwable failure) {
    Stream<String> reasons =
        failure == null
            ? output.summary().errors().stream().map(SeriesFailure::reason)
            : Stream.of(FailureMessages.of(failure));
    return reasons.anyMatch(reason -> reason.endsWith(FailureMessages.OUT_OF_MEMORY));
  }

  /**
   * Another job or a request may have taken its memory. It keeps its stored work, unless that holds
   * the failure of a series.
   */
  private boolean retriesAlone(RunningJob run, boolean anew) {
    if (!runAlone.add(run.job().id())) {
      return false;
    }
    LOG.warn("It ran out of memory, and will be tried again alone");
    if (anew) {
      asJob(
          run.job(),
          () -> {
            run.save(true);
            work.clear(run.lease());
          });
    }
    release(run, false);
    wake();
    return true;
  }

  /** On a full disk, the result waits in memory until there is room. */
  private void storeEnd(RunningJob run, JobStore.Ending ending) {
    if (!asJob(run.job(), () -> endOrFail(run, ending)) && !closed && !run.isStopped()) {
      var unused =
          clock.schedule(() -> storeEnd(run, ending), STORE_RETRY_SECONDS, TimeUnit.SECONDS);
    }
  }

  /** A result that the database will never take fails its job, and is not tried for ever. */
  private void endOrFail(RunningJob run, JobStore.Ending ending) {
    try {
      end(run.job(), run, ending);
    } catch (StoreException e) {
      if (e.kind() != StoreException.Kind.REJECTED) {
        throw e;
      }
      end(
          run.job(),
          run,
          JobEndings.failed(run.job(), "it has no result, since " + e.getMessage()));
    }
  }

  /** False if the job had ended already. {@code own} is null for a cancel. */
  boolean end(JobRow job, @Nullable RunningJob own, JobStore.Ending ending) {
    boolean first = jobs.end(job.id(), own == null ? null : own.lease(), ending);
    runAlone.remove(job.id());
    RunningJob run = own != null ? own : runs.get(job.id());
    if (run != null) {
      forget(run);
    }
    if (first) {
      discardIfEnded(job);
      String why = ending.error() == null ? "" : ": " + Text.printable(ending.error());
      asJob(job, () -> LOG.info("Ended as {}{}", ending.state().title(), why));
      ended.accept(ending.state());
    }
    wake();
    return first;
  }

  /** Stores what has been done. The jobs resume at the next start. */
  @Override
  public void close() {
    closed = true;
    DaemonThreads.stop(clock);
    DaemonThreads.stop(leaseClock);
    // A job that hangs the process gets a SIGTERM from its supervisor, so that must count too.
    runs.values().forEach(run -> release(run, !run.hadThreads()));
    DaemonThreads.stop(jobThreads);
  }
}
