package io.swarmcast.service.kafka;

import io.swarmcast.core.DaemonThreads;
import io.swarmcast.core.LogThrottle;
import io.swarmcast.service.datasets.Intake;
import io.swarmcast.service.jobs.JobService;
import io.swarmcast.service.store.Outbox;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the consumers and the producers, and starts each again whenever it fails. */
public final class KafkaBridge implements AutoCloseable {
  private interface Loop {
    /** It calls {@code working} whenever the broker has done what was asked. */
    void run(Runnable working) throws InterruptedException, ExecutionException, TimeoutException;
  }

  private static final long PAUSE_MILLIS = 2_000;
  private static final Logger LOG = LoggerFactory.getLogger(KafkaBridge.class);

  private final ExecutorService threads =
      Executors.newCachedThreadPool(DaemonThreads.named("kafka"));

  public KafkaBridge(KafkaOptions options, JobService jobService, Intake intake, Outbox outbox) {
    Map<String, TopicIntake> intakes =
        new LinkedHashMap<>(Map.of(options.requests(), new RequestIntake(jobService, outbox)));
    Optional.ofNullable(options.observations())
        .ifPresent(topic -> intakes.put(topic, new ObservationIntake(intake)));
    intakes.forEach(
        (topic, own) ->
            threads.execute(
                () ->
                    keepRunning("Reading " + topic, new TopicConsumer(options, topic, own)::run)));
    // One for each topic, so that a fault of one does not hold up the others.
    for (Outbox.Topic topic : options.topics().keySet()) {
      OutboxPublisher publisher = new OutboxPublisher(options, outbox, topic);
      threads.execute(() -> keepRunning("Writing " + options.topics().get(topic), publisher::run));
    }
  }

  private void keepRunning(String what, Loop loop) {
    LogThrottle failures = new LogThrottle();
    Runnable working =
        () -> {
          if (failures.end()) {
            LOG.info("{} works again", what);
          }
        };
    try {
      while (!threads.isShutdown()) {
        try {
          loop.run(working);
        } catch (ExecutionException | TimeoutException | RuntimeException | OutOfMemoryError e) {
          String reason = String.valueOf(rootOf(e).getMessage());
          if (!threads.isShutdown() && failures.isNews(reason)) {
            LOG.warn("{} failed, and will be tried again: {}", what, reason);
          }
          Thread.sleep(threads.isShutdown() ? 0 : PAUSE_MILLIS);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Throwable rootOf(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure : rootOf(cause);
  }

  @Override
  public void close() {
    DaemonThreads.stop(threads);
  }
}
