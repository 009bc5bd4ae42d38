package io.swarmcast.service.datasets;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.job.JobSpec;
import io.swarmcast.live.Layout;
import io.swarmcast.live.Wear;
import io.swarmcast.report.JobOutput;
import io.swarmcast.service.jobs.Admission;
import io.swarmcast.service.jobs.JobService;
import io.swarmcast.service.jobs.StoredSpec;
import io.swarmcast.service.store.JobRow;
import io.swarmcast.service.store.State;
import java.time.Duration;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides when a dataset is trained again, starts that as an ordinary job, and takes the job's
 * model.
 */
record Refits(Turn turn) {
  /** After a failure, a dataset that has a model does not try again by itself for so long. */
  private static final Duration AFTER_A_FAILURE = Duration.ofMinutes(10);

  private static final Duration WHILE_THE_QUEUE_IS_FULL = Duration.ofSeconds(5);
  private static final Logger LOG = LoggerFactory.getLogger(Refits.class);

  /** Deals with a refit whose job has ended. */
  void settle() {
    Keeping state = turn.state();
    Keeping.Fit fit = state.running;
    JobService jobs = turn.tools().jobs();
    JobRow job = fit == null ? null : jobs.find(fit.job()).orElse(null);
    if (fit == null || (job != null && !job.state().hasEnded())) {
      return;
    }
    state.running = null;
    if (job == null || job.state() != State.SUCCEEDED) {
      fail(
          fit.version(),
          fit.key(),
          job == null
              ? "its job was deleted"
              : requireNonNullElse(job.error(), "its job was cancelled"));
      return;
    }
    Keeping.Fit replaced = state.model;
    state.model =
        new Keeping.Fit(
            fit.job(),
            fit.version(),
            fit.values(),
            fit.key(),
            fit.reason(),
            requireNonNull(job.finished()).toEpochMilli());
    state.failure = null;

    state.wear = Wear.fresh(fit.values());
    state.generation++;
    turn.commit(writes -> writes.adoptModel(fit.job(), JobOutput.MODEL));
    turn.tools().metrics().refits(true).increment();
    if (replaced != null) {
      turn.tools().models().forget(replaced.job());
      jobs.find(replaced.job()).ifPresent(jobs::delete);
    }
  }

  private void fail(long version, String key, String error) {
    turn.state().failure =
        new Keeping.Failure(version, key, Text.clause(error), System.currentTimeMillis());
    Announcer announcer = turn.announcer();
    turn.commit(
        writes ->
            announcer.announce(
                announcer
                    .event("error", version)
                    .put("error", DatasetStatus.errorOf(turn.dataset()).orElse(error)),
                writes));
    turn.tools().metrics().refits(false).increment();
    LOG.warn(
        "The refit of the dataset {} failed: {}", turn.dataset().name(), Text.printable(error));
  }

  void startIfDue() {
    Dataset dataset = turn.dataset();
    Keeping state = turn.state();
    Schedule schedule = dataset.definition().schedule();
    long now = System.currentTimeMillis();
    String from = dataset.definition().refit() + (schedule == null ? "" : " " + schedule.zone());
    if (!state.refit.from().equals(from)) {
      state.refit =
          new Keeping.Planned(from, schedule == null ? Schedule.NEVER : schedule.after(now));
    }
    if (state.running != null) {
      return;
    }
    boolean asked = dataset.row().refitsAsked() > state.asksSeen;
    boolean scheduled = now >= state.refit.at();
    Optional<String> reason = reason(asked, scheduled, now);
    if (reason.isPresent()
        && !start(
            reason.get(),
            asked && state.model != null
                ? Math.max(dataset.row().askedVersion(), state.model.version())
                : dataset.row().version())) {
      turn.comeBackAt(now + WHILE_THE_QUEUE_IS_FULL.toMillis());
      return;
    }
    state.asksSeen = dataset.row().refitsAsked();
    if (scheduled && schedule != null) {
      state.refit = new Keeping.Planned(from, schedule.after(now));
    }
    turn.comeBackAt(state.refit.at());
  }

  private Optional<String> reason(boolean asked, boolean scheduled, long now) {
    Layout layout = turn.dataset().layout();
    if (layout.calendar() == null || layout.latest() == Layout.NEVER) {
      return Optional.empty();
    }
    if (asked) {
      return Optional.of("it was asked for");
    }
    return scheduled ? Optional.of("its schedule was due") : ownReason(now);
  }

  private Optional<String> ownReason(long now) {
    Dataset dataset = turn.dataset();
    Keeping state = turn.state();
    String key = dataset.definition().trainingKey();
    Keeping.Failure failure = state.failure;
    if (failure != null && failure.key().equals(key)) {
      long again = failure.at() + AFTER_A_FAILURE.toMillis();
      if (now < again && (state.model != null || failure.version() == dataset.row().version())) {
        turn.comeBackAt(again);
        return Optional.empty();
      }
    }
    if (state.model == null || !state.model.key().equals(key)) {
      return Optional.of(state.model == null ? "it had no model yet" : "its options changed");
    }
    if (failure != null && !failure.key().equals(key)) {
      // The options that failed have been taken back.
      state.failure = null;
    }
    if (!dataset.definition().refitsItself()) {
      return Optional.empty();
    }
    return state.wear.reasonToRefit(
        state.unservedAt > state.model.version(),
        dataset.row().values(),
        dataset.row().series(),
        requireNonNull(dataset.layout().calendar()));
  }

  /** False if the queue is full. Its key makes a start that was cut short find the same job. */
  private boolean start(String reason, long version) {
    Dataset dataset = turn.dataset();
    Keeping state = turn.state();
    JobSpec spec =
        dataset
            .options()
            .spec()
            .with(dataset.options().bySteps().with(JobSettings.KEEP_MODEL, true));
    String key = dataset.definition().trainingKey();
    StoredSpec.Snapshot snapshot = new StoredSpec.Snapshot(dataset.id(), dataset.name(), version);
    String jobKey = Text.format("dataset:%s/%d/%s", dataset.id(), state.refitsStarted, key);
    Admission admission;
    try {
      admission =
          turn.tools()
              .jobs()
              .submitOn(
                  snapshot,
                  jobKey,
                  jobKey,
                  "dataset:" + dataset.name(),
                  spec,
                  dataset.definition().stored().lifecycle(),
                  () -> turn.tools().histories().read(snapshot, spec));
    } catch (RefusedException e) {
      fail(version, key, FailureMessages.of(e));
      return true;
    }
    if (admission instanceof Admission.Stored stored) {
      state.refitsStarted++;
      state.running =
          new Keeping.Fit(
              stored.job().id(),
              requireNonNull(StoredSpec.of(stored.job()).dataset()).version(),
              dataset.row().values(),
              key,
              reason,
              System.currentTimeMillis());
      LOG.info("Refitting the dataset {}, since {}", dataset.name(), reason);
    } else if (admission instanceof Admission.TooLarge refused) {
      fail(version, key, refused.reason());
    }
    return !(admission instanceof Admission.QueueFull);
  }
}
