package io.swarmcast.task;

import io.swarmcast.search.SearchTrace;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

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
    return new Compute<R, List<R>>(tasks, Plan::done);
  }

  static Plan<SearchTrace> search(PartitionSearch search) {
    return new Search<>(search, Plan::done);
  }

  /** One plan after another, each made when its turn comes. */
  static <A, T> Plan<List<T>> each(List<A> items, Function<A, Plan<T>> plan) {
    Plan<List<T>> all = done(List.of());
    for (A item : items) {
      all =
          all.then(
              earlier ->
                  plan.apply(item)
                      .map(result -> Stream.concat(earlier.stream(), Stream.of(result)).toList()));
    }
    return all;
  }

  <U> Plan<U> then(Function<T, Plan<U>> following);

  default <U> Plan<U> map(Function<T, U> change) {
    return then(value -> done(change.apply(value)));
  }

  /** The end. */
  record Done<T>(T value) implements Plan<T> {
    @Override
    public <U> Plan<U> then(Function<T, Plan<U>> following) {
      return following.apply(value);
    }
  }

  /** Tasks whose results, in the same order, decide what follows. */
  record Compute<R, T>(List<? extends Task<R>> tasks, Function<List<R>, Plan<T>> next)
      implements Plan<T> {
    @Override
    public <U> Plan<U> then(Function<T, Plan<U>> following) {
      return new Compute<R, U>(tasks, results -> next.apply(results).then(following));
    }
  }

  /** A search whose trace decides what follows. */
  record Search<T>(PartitionSearch search, Function<SearchTrace, Plan<T>> next) implements Plan<T> {
    @Override
    public <U> Plan<U> then(Function<T, Plan<U>> following) {
      return new Search<>(search, trace -> next.apply(trace).then(following));
    }
  }
}
