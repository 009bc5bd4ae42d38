package io.swarmcast.io.read.number;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Finds the numbers in a column that stand for a missing value: those of a usual form that lie far
 * from all other values.
 */
final class Sentinels {
  private static final double[] USUAL =
      Stream.of(
              "-9 -99 -999 -9999 -99999 -999999 -9999999 -9.9 -9.99 -9.999 -99.9 -99.99 -99.999 -999.9 -999.99 -999.999 -9999.9 -9999.99 -99999.9 -99999.99",
              "-999.25 -888 -8888 -7777 -32767 -32768 -1e20 -1e30 -1e34 -9.99e8 -9.99e33",
              "99 999 9999 99999 999999 9999999 99999999 999999999 99.9 99.99 999.9 999.99 9999.9 9999.99 99999.9 32767 65535 1e20 1e30 1e35 1e36 9.96921e36 9.969209968386869e36")
          .flatMap(line -> Stream.of(line.split(" ", -1)))
          .mapToDouble(Double::parseDouble)
          .sorted()
          .toArray();

  /** A positive sentinel lies this many times beyond the other values; a real peak seldom does. */
  private static final int FAR = 5;

  /** With fewer different values, nothing can be said to lie far from them. */
  private static final int ENOUGH_OTHERS = 3;

  private final Map<Double, Integer> candidates = new TreeMap<>();
  private final Set<Double> someOthers = new HashSet<>();
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;

  void seeAll(double[] values) {
    for (double value : values) {
      // Nearly every value lies among those before it, and is then no candidate.
      if (!(value >= least && value <= most && someOthers.size() >= ENOUGH_OTHERS)) {
        see(value);
      }
    }
  }

  private void see(double value) {
    if (Arrays.binarySearch(USUAL, value) >= 0) {
      candidates.merge(value, 1, Integer::sum);
    } else if (!Double.isNaN(value)) {
      least = Math.min(least, value);
      most = Math.max(most, value);
      if (someOthers.size() < ENOUGH_OTHERS) {
        someOthers.add(value);
      }
    }
  }

  List<Double> found() {
    return candidates.entrySet().stream()
        .filter(one -> isFar(one.getKey(), one.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A sentinel of another column needs less evidence. */
  boolean holdsBeyondItsValues(double sentinel) {
    return candidates.containsKey(sentinel)
        && (sentinel < 0
            ? sentinel < 2 * Math.min(0, least)
            : someOthers.isEmpty() || sentinel > FAR * most);
  }

  private boolean isFar(double value, int count) {
    double size = Math.abs(value);
    double spread = most - least;
    if (someOthers.size() < (value <= -99 ? 1 : ENOUGH_OTHERS)) {
      return false;
    }
    if (value > 0) {
      return (size > 99 || count > 1) && size > FAR * Math.max(most, -least);
    }
    // A refund of 9.99 or a loss of 99 is real where the other values reach about as far.
    return size > 3 * Math.max(0, -least)
        && (size >= 999
            || (size >= 99 && count > 1)
            || least - value > (size >= 99 || count > 1 ? 1 : 3) * spread);
  }
}
