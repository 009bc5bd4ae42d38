package io.swarmcast.service.datasets;

import io.swarmcast.core.DaemonThreads;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.LogThrottle;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.service.store.Database;
import io.swarmcast.service.store.KeepingStore;
import io.swarmcast.service.store.StoreException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives each dataset that has work a {@link Turn}. A dataset is held only for its turn, so any
 * number can be idle, and another service takes over from one that dies once its lease has run out.
 */
public final class Keepers implements AutoCloseable {
  private static final int TURNS_AT_ONCE = 4;

  /** A burst that never pauses is cut after so many times {@code service.gather}. */
  private static final int LONGEST_BURST = 10;

  /**
   * How often it looks for what no arrival here has told it of: schedules, and other services'
   * arrivals.
   */
  private static final Duration IDLE_LOOK = Duration.ofMillis(500);

  private static final Duration AFTER_A_FAILURE = Duration.ofSeconds(5);
  private static final int RENEWALS_A_LEASE = 5;
  private static final Logger LOG = LoggerFactory.getLogger(Keepers.class);

  /** The changes that wait for a dataset: since when, and when the last came. */
  private record Burst(long touches, long sinceNanos, long lastNanos) {}

  private final Duration gather;
  private final Semaphore news = new Semaphore(0);
  private final Map<String, KeepingStore.Hold> held = new ConcurrentHashMap<>();
  private final Map<String, Burst> bursts = new HashMap<>();
  private final ExecutorService turns =
      Executors.newCachedThreadPool(DaemonThreads.named("dataset"));
  private final ExecutorService updates =
      Executors.newFixedThreadPool(
          Runtime.getRuntime().availableProcessors(), DaemonThreads.named("update"));
  private final ScheduledExecutorService leaseClock =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("dataset-leases"));
  private final LogThrottle failures = new LogThrottle();

  public Keepers(Settings settings) {
    gather = settings.get(MachineSettings.SERVICE_GATHER);
  }

  /** Tells it that a dataset may have work. */
  public void wake() {
    news.release();
  }

  public void start(DatasetService service, boolean toKafka) {
    Database database = service.histories().store().database();
    KeepingStore store = new KeepingStore(database, Database.leaseOf(service.settings()));
    Turn.Tools tools =
        new Turn.Tools(
            service.histories(),
            store,
            service.issues(),
            service.plans(),
            service.models(),
            service.jobs(),
            service.intake(),
            service.metrics(),
            updates,
            toKafka);
    long period = store.lease().dividedBy(RENEWALS_A_LEASE).toMillis();
    var unused =
        leaseClock.scheduleWithFixedDelay(
            () -> guarded(() -> held.values().forEach(store::renew)),
            period,
            period,
            TimeUnit.MILLISECONDS);
    turns.execute(() -> watch(tools));
  }

  private void watch(Turn.Tools tools) {
    try {
      while (!turns.isShutdown()) {
        guarded(() -> look(tools));
        if (bursts.isEmpty()) {
          var unused = news.tryAcquire(IDLE_LOOK.toMillis(), TimeUnit.MILLISECONDS);
        } else {
          Thread.sleep(Math.max(1, Math.min(IDLE_LOOK.toMillis(), gather.toMillis() / 4)));
        }
        news.drainPermits();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void look(Turn.Tools tools) {
    Map<String, Burst> before = Map.copyOf(bursts);
    bursts.clear();
    for (KeepingStore.Waiting dataset : tools.keeping().waiting()) {
      long now = System.nanoTime();
      Burst earlier = before.getOrDefault(dataset.id(), new Burst(dataset.touches(), now, now));
      Burst burst =
          earlier.touches == dataset.touches()
              ? earlier
              : new Burst(dataset.touches(), earlier.sinceNanos, now);
      if (held.containsKey(dataset.id()) || held.size() >= TURNS_AT_ONCE) {
        continue;
      }
      if (dataset.due()
          || now - burst.lastNanos >= gather.toNanos()
          || now - burst.sinceNanos >= LONGEST_BURST * gather.toNanos()) {
        tools
            .keeping()
            .claim(dataset)
            .ifPresent(
                hold -> {
                  held.put(hold.dataset(), hold);
                  turns.execute(() -> take(tools, hold));
                });
      } else {
        bursts.put(dataset.id(), burst);
      }
    }
  }

  private void take(Turn.Tools tools, KeepingStore.Hold hold) {
    try {
      new Turn(tools, hold).run();
    } catch (RuntimeException | OutOfMemoryError e) {
      boolean passing =
          e instanceof CancellationException
              || (e instanceof StoreException fault && fault.kind() == StoreException.Kind.AWAY)
              || turns.isShutdown();
      log(e);
      // The hold must be given back even so.
      Thread.interrupted();
      if (!passing) {
        guarded(() -> new Turn(tools, hold).fail(FailureMessages.of(e)));
      }
      guarded(
          () ->
              tools
                  .keeping()
                  .putOff(
                      hold,
                      turns.isShutdown() ? Duration.ZERO : passing ? IDLE_LOOK : AFTER_A_FAILURE));
    } finally {
      held.remove(hold.dataset());
      wake();
    }
  }

  private void guarded(Runnable action) {
    try {
      action.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      log(e);
    }
  }

  private void log(Throwable failure) {
    String reason = failure instanceof StoreException fault ? fault.detail() : failure.toString();
    if (!turns.isShutdown()
        && !(failure instanceof CancellationException)
        && failures.isNews(reason)) {
      LOG.error(
          "Datasets will be tried again later, since {}",
          reason,
          failure instanceof StoreException ? null : failure);
    }
  }

  @Override
  public void close() {
    turns.shutdownNow();
    DaemonThreads.stop(updates);
    DaemonThreads.stop(turns);
    DaemonThreads.stop(leaseClock);
  }
}
