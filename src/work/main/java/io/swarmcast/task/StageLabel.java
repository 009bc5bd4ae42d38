package io.swarmcast.task;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a stage shows in its job.
 *
 * @param name unique within the job, since finished work is stored under it
 * @param progress the share of the job that is done when it ends
 * @param timeLimit from the start of the job; null if the stage must run to its end
 */
public record StageLabel(String name, double progress, @Nullable Duration timeLimit) {
  public <T> Workflow<List<Outcome<T>>> run(List<? extends WorkUnit<T>> units) {
    return Workflow.stage(name, progress, timeLimit, units);
  }

  /** For a short stage that follows this one. */
  public StageLabel followedBy(String next) {
    return new StageLabel(next, progress, timeLimit);
  }
}
