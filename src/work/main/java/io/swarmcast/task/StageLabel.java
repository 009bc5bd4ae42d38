package io.swarmcast.task;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How a stage shows in its job.
 *
 * @param name unique within the job, since finished work is stored under it
 * @param progress the share of the job that is done when it ends
 * @param timeLimit from the start of the job; null if the stage must run to its end
 */
public record StageLabel(String name, double progress, @Nullable Duration timeLimit) {
  /** People see only what comes before this in a name. */
  public static final char NAME_END = '#';

  public static String titleOf(String name) {
    int end = name.indexOf(NAME_END);
    return end < 0 ? name : name.substring(0, end);
  }

  public <T> Workflow<T> round(Supplier<Workflow<T>> work) {
    return new Workflow.Round<T, T>(this, work, Workflow::done);
  }

  public <T> Workflow<List<Outcome<T>>> run(List<? extends WorkUnit<T>> units) {
    return Workflow.stage(name, progress, timeLimit, units);
  }

  /** For a short stage that follows this one. */
  public StageLabel followedBy(String next) {
    return new StageLabel(next, progress, timeLimit);
  }
}
