package io.swarmcast.task;

import io.swarmcast.search.Search;
import io.swarmcast.search.SearchNews;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The work on one series, as steps that a supervisor carries out. A plan does nothing heavy itself:
 * it names tasks or a search, and says what follows from their results.
 */
public sealed interface Plan<T> {
  static <T> Plan<T> done(T value) {
    return new Done<>(value);
  }

  static <R> Plan<R> run(Task<R> task) {
    return runAll(List.of(task)).map(results -> results.get(0));
  }

  /** Runs tasks side by side. */
  static <R> Plan<List<R>> runAll(List<? extends Task<R>> tasks) {
    return new Compute<R, List<R>>(tasks, true, Plan::done);
  }

  /**
   * The cost of the tasks used since this was last asked, whether they were run or were at hand.
   */
  static Plan<Cost> cost() {
    return new Meter<>(Plan::done);
  }

  /** One plan after another, each made when its turn comes. */
  static <A, T> Plan<List<T>> each(List<A> items, Function<A, Plan<T>> plan) {
    if (items.size() <= 1) {
      return items.isEmpty() ? done(List.of()) : plan.apply(items.get(0)).map(List::of);
    }
    // By halves, so that a long list does not nest its continuations deeper than the stack.
    int half = items.size() / 2;
    return each(items.subList(0, half), plan)
        .then(
            first ->
                each(items.subList(half, items.size()), plan)
                    .map(second -> Stream.concat(first.stream(), second.stream()).toList()));
  }

  <U> Plan<U> then(Function<T, Plan<U>> following);

  default <U> Plan<U> map(Function<T, U> change) {
    return then(value -> done(change.apply(value)));
  }

  /** This plan with its first tasks left out of the {@link #cost}. */
  default Plan<T> uncharged() {
    return this;
  }

  /** A reading of the cost, which decides what follows. */
  record Meter<T>(Function<Cost, Plan<T>> next) implements Plan<T> {
    @Override
    public <U> Plan<U> then(Function<T, Plan<U>> following) {
      return new Meter<>(cost -> next.apply(cost).then(following));
    }
  }

  /** The end. */
  record Done<T>(T value) implements Plan<T> {
    @Override
    public <U> Plan<U> then(Function<T, Plan<U>> following) {
      return following.apply(value);
    }
  }

  /** Tasks whose results, in the same order, decide what follows. */
  record Compute<R, T>(
      List<? extends Task<R>> tasks, boolean charged, Function<List<R>, Plan<T>> next)
      implements Plan<T> {
    @Override
    public Plan<T> uncharged() {
      return new Compute<>(tasks, false, next);
    }

    @Override
    public <U> Plan<U> then(Function<T, Plan<U>> following) {
      return new Compute<R, U>(tasks, charged, results -> next.apply(results).then(following));
    }
  }

  /**
   * The members of a search move, and ask for their fitness. Their positions decide what follows;
   * there are none once the search is over.
   *
   * @param news for those who watch, if it is time for any
   */
  record Ask<T>(Search search, @Nullable SearchNews news, Function<List<double[]>, Plan<T>> next)
      implements Plan<T> {
    @Override
    public <U> Plan<U> then(Function<T, Plan<U>> following) {
      return new Ask<>(search, news, positions -> next.apply(positions).then(following));
    }
  }
}
