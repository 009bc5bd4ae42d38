package io.swarmcast.core;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * A list that makes each item when it is read, so that a large job's results are never all in the
 * heap.
 */
public final class LazyList<T> extends AbstractList<T> implements RandomAccess {
  private final int size;
  private final IntFunction<T> item;

  private LazyList(int size, IntFunction<T> item) {
    this.size = size;
    this.item = item;
  }

  public static <T> List<T> of(int size, IntFunction<T> item) {
    return new LazyList<>(size, item);
  }

  /** Items that are made at each reading if they belong to something large, and else once, now. */
  public static <T> List<T> of(List<Supplier<T>> items, boolean large) {
    List<T> lazy = of(items.size(), index -> items.get(index).get());
    return large ? lazy : List.copyOf(lazy);
  }

  @Override
  public T get(int index) {
    return item.apply(Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }
}
