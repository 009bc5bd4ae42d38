package io.swarmcast.stats;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Selects and orders indices. A range leaves out its end, and of equal ones the first wins. */
public final class Indices {
  private Indices() {}

  public static <T> List<T> map(int size, IntFunction<T> item) {
    return map(0, size, item);
  }

  /** The items in consecutive parts of a size; the last part may be smaller. */
  public static <T> Stream<List<T>> chunks(List<T> items, int size) {
    return IntStream.iterate(0, from -> from < items.size(), from -> from + size)
        .mapToObj(from -> items.subList(from, Math.min(items.size(), from + size)));
  }

  public static int[] where(int size, IntPredicate condition) {
    return IntStream.range(0, size).filter(condition).toArray();
  }

  /** The items at the indices that meet a condition. */
  public static <T> List<T> itemsWhere(List<T> items, IntPredicate condition) {
    return IntStream.range(0, items.size()).filter(condition).mapToObj(items::get).toList();
  }

  public static int argMin(int size, IntToDoubleFunction key) {
    return IntStream.range(0, size).boxed().min(by(key)).orElseThrow();
  }

  public static int argMax(int size, IntToDoubleFunction key) {
    return IntStream.range(0, size).boxed().max(by(key)).orElseThrow();
  }

  public static IntStream ascending(IntStream indices, IntToDoubleFunction key) {
    return indices.boxed().sorted(by(key)).mapToInt(i -> i);
  }

  /** The first index at which a condition holds, or the size. It must hold from there on. */
  public static int firstWhere(int size, IntPredicate condition) {
    int low = 0;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (condition.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** So many evenly spaced indices, or all if there are fewer. */
  public static IntStream spread(int size, int most) {
    int count = Math.min(size, most);
    return IntStream.range(0, count).map(i -> (int) ((long) i * size / count));
  }

  public static List<Integer> where(int from, int to, IntPredicate wanted) {
    return IntStream.range(from, to).filter(wanted).boxed().toList();
  }

  public static List<Integer> where(List<Integer> indices, IntPredicate wanted) {
    return indices.stream().filter(wanted::test).toList();
  }

  /** -1 if there is none. */
  public static int first(int from, int to, IntPredicate wanted) {
    return IntStream.range(from, to).filter(wanted).findFirst().orElse(-1);
  }

  public static boolean all(int from, int to, IntPredicate condition) {
    return IntStream.range(from, to).allMatch(condition);
  }

  public static boolean any(int from, int to, IntPredicate condition) {
    return IntStream.range(from, to).anyMatch(condition);
  }

  public static int count(int from, int to, IntPredicate wanted) {
    return (int) IntStream.range(from, to).filter(wanted).count();
  }

  public static <T> List<T> map(int from, int to, IntFunction<T> item) {
    return IntStream.range(from, to).mapToObj(item).toList();
  }

  private static Comparator<Integer> by(IntToDoubleFunction key) {
    return Comparator.comparingDouble(key::applyAsDouble);
  }

  /** True if there are some, and each is one more than the last. */
  public static boolean areARun(int[] indices) {
    for (int i = 1; i < indices.length; i++) {
      if (indices[i] != indices[0] + i) {
        return false;
      }
    }
    return indices.length > 0;
  }
}
