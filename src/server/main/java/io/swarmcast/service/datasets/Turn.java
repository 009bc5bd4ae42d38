package io.swarmcast.service.datasets;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Text;
import io.swarmcast.interval.Outputs;
import io.swarmcast.service.jobs.JobService;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.models.ModelCache;
import io.swarmcast.service.store.IssueStore;
import io.swarmcast.service.store.KeepingStore;
import io.swarmcast.service.store.KeptWrites;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;

/**
 * One spell of work on a dataset, under its lease: read its source, update its forecasts, see to
 * its refit, and tidy up.
 */
final class Turn {
  private static final Duration MAX_BETWEEN_EXPIRIES = Duration.ofHours(1);
  private static final Duration EVENTS_KEPT = Duration.ofDays(7);

  /** What a turn works with. {@code threads} share the series of a large update. */
  record Tools(
      Histories histories,
      KeepingStore keeping,
      IssueStore issues,
      Plans plans,
      ModelCache models,
      JobService jobs,
      Intake intake,
      DatasetMetrics metrics,
      ExecutorService threads,
      boolean toKafka) {}

  private final Tools tools;
  private final KeepingStore.Hold hold;
  private Dataset dataset;
  private long due = Schedule.NEVER;

  Turn(Tools tools, KeepingStore.Hold hold) {
    this.tools = tools;
    this.hold = hold;
    dataset = load();
  }

  private Dataset load() {
    return tools
        .histories
        .datasets()
        .withId(hold.dataset())
        .orElseThrow(() -> new CancellationException("the dataset was deleted"));
  }

  void run() {
    Keeping state = state();
    if (new Connected(this).readSource()) {
      Dataset fresh = load();
      dataset = new Dataset(fresh.row(), fresh.definition(), fresh.layout(), state);
    }
    Refits refits = new Refits(this);
    // What came before a refit ended is judged by the model that was serving.
    if (state.published != null && !state.isReissuing()) {
      new Update(this).run();
    }
    refits.settle();
    new Update(this).run();
    refits.startIfDue();
    state.overrideNotes = state.published == null ? List.of() : tools.plans.problemsOf(dataset);
    announceOverrides();
    new Connected(this).writeDestination();
    expire();
    state.errors.remove(Keeping.UPDATE);
    tools.keeping.finish(
        hold,
        Json.text(state),
        dataset.row().touches(),
        due,
        state.running == null ? null : state.running.job());
  }

  /**
   * Shows why a turn broke off, and still sees to refits, since a new model may be the cure. It
   * must be a turn that has not run.
   */
  void fail(String reason) {
    state().errors.put(Keeping.UPDATE, "the update failed: " + Text.clause(reason));
    commit(writes -> {});
    Refits refits = new Refits(this);
    refits.settle();
    refits.startIfDue();
    commit(writes -> {});
  }

  /**
   * Tells of each override that has changed, and sends the forecasts that it concerns to Kafka
   * again.
   */
  private void announceOverrides() {
    Keeping state = state();
    if (state.overridesSeen == dataset.row().overrideChanges()) {
      return;
    }
    List<StoredOverride> changed =
        tools.plans.overrides().changedAfter(dataset.id(), state.overridesSeen).stream()
            .map(StoredOverride::read)
            .toList();
    List<String> ids =
        dataset.options().addsUp()
            ? List.of()
            : changed.stream().map(StoredOverride::series).distinct().toList();
    List<ObjectNode> forecasts =
        !tools.toKafka || state.published == null || changed.isEmpty()
            ? List.of()
            : IssuedForecasts.current(
                    dataset, ids, Outputs.from(dataset.options().bySteps()), tools.plans)
                .series()
                .get()
                .toList();
    state.overridesSeen = dataset.row().overrideChanges();
    Announcer announcer = announcer();
    commit(
        writes -> {
          changed.forEach(
              one ->
                  announcer.announce(
                      announcer
                          .event("override", state.forecastVersion())
                          .set("override", one.json()),
                      writes));
          announcer.forecasts(forecasts, state.forecastVersion(), writes);
        });
  }

  private void expire() {
    Keeping state = state();
    Duration retention = dataset.definition().retention(dataset.layout().calendar());
    long period = Math.max(1_000, Math.min(retention.toMillis(), MAX_BETWEEN_EXPIRIES.toMillis()));
    long now = System.currentTimeMillis();
    if (now >= state.expiredAt + period) {
      long needed =
          Math.min(
              state.forecastVersion(),
              state.running == null ? Long.MAX_VALUE : state.running.version());
      long asked =
          dataset.row().refitsAsked() > state.asksSeen
              ? dataset.row().askedVersion()
              : Long.MAX_VALUE;
      commit(
          writes ->
              state.oldestVersion =
                  Math.max(
                      state.oldestVersion,
                      writes.expire(
                          now - retention.toMillis(),
                          now - Math.min(retention.toMillis(), EVENTS_KEPT.toMillis()),
                          Math.min(needed, asked))));
      if (dataset.row().overrideChanges() > 0) {
        commit(
            writes ->
                writes.expireOverrides(now - retention.toMillis(), dataset.layout().latest()));
      }
      state.expiredAt = now;
    }
    comeBackAt(state.expiredAt + period);
  }

  Tools tools() {
    return tools;
  }

  /** As it stood when the turn began. What comes later is for the next turn. */
  Dataset dataset() {
    return dataset;
  }

  Keeping state() {
    return dataset.keeping();
  }

  Announcer announcer() {
    return new Announcer(dataset, tools.toKafka);
  }

  void comeBackAt(long millis) {
    due = Math.min(due, millis);
  }

  /** Stores its state as it now is, together with these writes. */
  void commit(Consumer<KeptWrites> writes) {
    tools.keeping.commit(hold, Json.text(state()), writes);
  }
}
