package io.swarmcast.task;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A whole job, as stages. Within a stage the plans are independent of each other. */
public sealed interface Workflow<R> {
  /** The same work, with its result changed at the end. */
  <U> Workflow<U> map(Function<R, U> change);

  /** The job's result. */
  record Finished<R>(R result) implements Workflow<R> {
    @Override
    public <U> Workflow<U> map(Function<R, U> change) {
      return new Finished<>(change.apply(result));
    }
  }

  /**
   * Plans that run side by side, a bounded number at a time.
   *
   * @param progress the share of the job that is done when this stage ends
   * @param timeLimit from the start of the job; null if the stage must run to its end
   * @param subject says for people what the plan at an index works on
   * @param plan makes the plan at an index, when it is admitted
   * @param next gathers the outcomes, which are in index order
   */
  record Stage<T, R>(
      String name,
      double progress,
      @Nullable Duration timeLimit,
      int size,
      IntFunction<String> subject,
      IntFunction<Plan<T>> plan,
      Function<List<Outcome<T>>, Workflow<R>> next)
      implements Workflow<R> {
    @Override
    public <U> Workflow<U> map(Function<R, U> change) {
      return new Stage<T, U>(
          name,
          progress,
          timeLimit,
          size,
          subject,
          plan,
          outcomes -> next.apply(outcomes).map(change));
    }
  }
}
