package io.swarmcast.task;

import io.swarmcast.search.Search;
import io.swarmcast.search.SearchNews;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A whole job, as stages. Within a stage the units are independent of each other. */
public sealed interface Workflow<R> {

  static <R> Workflow<R> done(R result) {
    return new Finished<>(result);
  }

  /**
   * What the job's owner may have of a unit's value before the job ends, since nothing will change
   * it.
   */
  interface Early<T> {
    Early<Object> NONE = (position, value) -> Optional.empty();

    Optional<?> of(int position, T value);
  }

  /** One stage, whose result is its units' outcomes. A stage without units is skipped. */
  static <T> Workflow<List<Outcome<T>>> stage(
      String name,
      double progress,
      @Nullable Duration timeLimit,
      List<? extends WorkUnit<T>> units) {
    return units.isEmpty()
        ? done(List.of())
        : new Stage<T, List<Outcome<T>>>(
            name, progress, timeLimit, units, Workflow.Early.NONE, false, Workflow::done);
  }

  /** A stage within a {@link Visit}, which has no name, progress or time limit of its own. */
  static <T> Workflow<List<Outcome<T>>> ofUnits(List<? extends WorkUnit<T>> units) {
    return stage("", 1, null, units);
  }

  /** This work, and then the work that its result calls for. */
  <U> Workflow<U> then(Function<R, Workflow<U>> following);

  default <U> Workflow<U> map(Function<R, U> change) {
    return then(result -> done(change.apply(result)));
  }

  /** The job's result. */
  record Finished<R>(R result) implements Workflow<R> {
    @Override
    public <U> Workflow<U> then(Function<R, Workflow<U>> following) {
      return following.apply(result);
    }
  }

  /**
   * Units that run side by side, a bounded number at a time.
   *
   * @param name unique within the job, since finished units are stored under it
   * @param progress the share of the job that is done when this stage ends
   * @param timeLimit from the start of the job; null if the stage must run to its end
   * @param bulky true if its outcomes are to wait on the disk
   * @param next gathers the outcomes, which are in the order of the units
   */
  record Stage<T, R>(
      String name,
      double progress,
      @Nullable Duration timeLimit,
      List<? extends StageWork<T>> units,
      Early<? super T> early,
      boolean bulky,
      Function<List<Outcome<T>>, Workflow<R>> next)
      implements Workflow<R> {
    public String title() {
      return StageLabel.titleOf(name);
    }

    public int size() {
      return units.size();
    }

    @Override
    public <U> Workflow<U> then(Function<R, Workflow<U>> following) {
      return new Stage<T, U>(
          name,
          progress,
          timeLimit,
          units,
          early,
          bulky,
          outcomes -> next.apply(outcomes).then(following));
    }
  }

  /** As {@link Plan.Ask}, for a search whose fitness takes whole stages. */
  record Ask<R>(
      Search search, @Nullable SearchNews news, Function<List<double[]>, Workflow<R>> next)
      implements Workflow<R> {
    @Override
    public <U> Workflow<U> then(Function<R, Workflow<U>> following) {
      return new Ask<>(search, news, positions -> next.apply(positions).then(following));
    }
  }

  /**
   * Stages that show as one, and of which only the result is stored. It suits work that is done
   * many times, with much between its stages and little at its end. Rounds do not nest.
   *
   * @param work is not made if the result is at hand from before a restart
   */
  record Round<T, R>(StageLabel label, Supplier<Workflow<T>> work, Function<T, Workflow<R>> next)
      implements Workflow<R> {
    @Override
    public <U> Workflow<U> then(Function<R, Workflow<U>> following) {
      return new Round<T, U>(label, work, result -> next.apply(result).then(following));
    }
  }
}
