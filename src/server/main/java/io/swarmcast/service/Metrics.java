package io.swarmcast.service;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.swarmcast.cluster.Traffic;
import io.swarmcast.engine.PoolStats;
import io.swarmcast.service.store.Database;
import io.swarmcast.service.store.JobStore;
import io.swarmcast.service.store.Outbox;
import io.swarmcast.service.store.State;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** What Prometheus scrapes. */
final class Metrics implements AutoCloseable {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final TaskTimes tasks = new TaskTimes();
  private final MultiGauge nodeTasks =
      MultiGauge.builder("swarmcast.node.tasks")
          .description("Tasks that each node has done since it joined")
          .register(registry);
  private final PoolStats poolStats = new PoolStats(tasks::add);
  private final Traffic traffic = new Traffic();

  Metrics(Database database, Outbox outbox) {
    JobStore jobs = new JobStore(database);
    for (State state : State.values()) {
      Gauge.builder("swarmcast.jobs", () -> jobs.count(state))
          .description("Stored jobs")
          .tag("state", state.title())
          .register(registry);
      if (state.hasEnded()) {
        // A rate over a counter that appears at 1 would miss that first job.
        endings(state);
      }
    }
    gauge("swarmcast.queue.jobs", "Jobs that wait or run", jobs::unfinishedCount);
    gauge("swarmcast.queue.tasks", "Tasks and series that no worker holds yet", poolStats::waiting);
    gauge("swarmcast.outbox.records", "Records that wait for Kafka or a webhook", outbox::size);
    gauge("swarmcast.nodes", "Nodes, this one included", () -> poolStats.entries().size());
    gauge("swarmcast.slots", "Training threads on all nodes", poolStats::slots);
    gauge(
        "swarmcast.slots.busy",
        "Training threads that have a task",
        () -> poolStats.entries().stream().mapToInt(PoolStats.Entry::busy).sum());
    Map.of("sent", traffic.sent(), "received", traffic.received())
        .forEach(
            (direction, bytes) ->
                FunctionCounter.builder("swarmcast.cluster.bytes", bytes, AtomicLong::get)
                    .description("Tasks, data and results between this node and its workers")
                    .tag("direction", direction)
                    .register(registry));
    List.of(
            new JvmMemoryMetrics(),
            new JvmThreadMetrics(),
            new FileDescriptorMetrics(),
            new ProcessorMetrics())
        .forEach(binder -> binder.bindTo(registry));
  }

  private void gauge(String name, String description, Supplier<Number> value) {
    Gauge.builder(name, value).description(description).register(registry);
  }

  MeterRegistry registry() {
    return registry;
  }

  PoolStats poolStats() {
    return poolStats;
  }

  Traffic traffic() {
    return traffic;
  }

  void ended(State state) {
    endings(state).increment();
  }

  private Counter endings(State state) {
    return Counter.builder("swarmcast.jobs.ended")
        .description("Jobs that have ended since the start")
        .tag("state", state.title())
        .register(registry);
  }

  synchronized String scrape() {
    nodeTasks.register(
        poolStats.entries().stream()
            .map(node -> MultiGauge.Row.of(Tags.of("node", node.name()), node.tasks()))
            .toList(),
        true);
    return registry.scrape() + tasks.text();
  }

  @Override
  public void close() {
    registry.close();
  }
}
