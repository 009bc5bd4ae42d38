package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import io.swarmcast.job.Progress;
import io.swarmcast.task.StageLabel;
import io.swarmcast.task.Work;
import io.swarmcast.task.Workflow;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Works out a job's progress from its stage's, and tells the observer. A {@link Workflow.Round}
 * shows as one stage.
 */
final class JobProgress {
  private final JobObserver<?> observer;

  /** The shares that running units have done, where they tell. */
  private final IdentityHashMap<Work, Double> begun = new IdentityHashMap<>();

  private StageLabel stage = new StageLabel("", 0, null);
  private @Nullable StageLabel round;
  private double before;
  private double shown;

  JobProgress(JobObserver<?> observer) {
    this.observer = observer;
  }

  void enter(Workflow.Stage<?, ?> next) {
    before = round == null ? stage.progress() : before;
    stage = new StageLabel(next.name(), next.progress(), null);
    begun.clear();
  }

  void enterRound(StageLabel label) {
    before = shown;
    round = label;
  }

  void leaveRound() {
    stage = requireNonNull(round);
    round = null;
    shown = Math.max(shown, stage.progress());
  }

  boolean isInARound() {
    return round != null;
  }

  void advanced(Work unit, double share) {
    begun.put(unit, share);
  }

  void ended(Work unit) {
    begun.remove(unit);
  }

  void report(int done, int total) {
    double share =
        done == total
            ? 1
            : (done + begun.values().stream().mapToDouble(part -> part).sum()) / total;
    StageLabel label = round == null ? stage : round;
    // A round's stages count from 0 to 1 among themselves.
    double part = round == null ? share : share * stage.progress();
    shown =
        Math.max(shown, Math.min(label.progress(), before * (1 - part) + label.progress() * part));
    String title = StageLabel.titleOf(label.name());
    observer.progressed(
        round == null ? new Progress(shown, title, done, total) : new Progress(shown, title, 0, 0));
  }
}
