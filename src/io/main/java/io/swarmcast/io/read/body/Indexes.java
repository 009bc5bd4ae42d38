package io.swarmcast.io.read.body;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Picks among the indexes of rows or columns. A range includes {@code from} and not {@code to}. */
public final class Indexes {
  private Indexes() {}

  public static List<Integer> where(int from, int to, IntPredicate wanted) {
    return IntStream.range(from, to).filter(wanted).boxed().toList();
  }

  public static List<Integer> where(List<Integer> indexes, IntPredicate wanted) {
    return indexes.stream().filter(wanted::test).toList();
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
}
