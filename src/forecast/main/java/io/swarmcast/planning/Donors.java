package io.swarmcast.planning;

import static java.util.Objects.requireNonNull;

import io.swarmcast.method.summary.Fact;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The series that a new item borrows from.
 *
 * @param doubt the standard deviation of the logarithm of its level, before it has any values
 * @param origin how they were found, for the summary
 */
record Donors(List<Donor> all, double doubt, Fact origin) {
  /** A planner who names a series and a share is often out by half. */
  static final double DOUBT_OF_A_LIKE = 0.5;

  /** Peers that are all alike still do not show what a newcomer will sell. */
  private static final double LEAST_DOUBT = 0.4;

  private static final double MOST_DOUBT = 1.5;

  /** Each costs a few predictions, and more of them even out little more noise. */
  private static final int MAX_PEERS = 8;

  private static final int RECENT_DAYS = 91;
  private static final int MIN_RECENT_VALUES = 12;

  /** {@code level} is the item's over this series', before it has any values. */
  record Donor(Series series, double level) {}

  Donors times(double share, Fact foundAs) {
    return new Donors(
        all.stream().map(one -> new Donor(one.series, share * one.level)).toList(), doubt, foundAs);
  }

  /**
   * Of the established series, those that have the most labels in common with an item. Empty if
   * there are none.
   */
  static Optional<Donors> ofPeers(
      Set<String> labels, List<Series> established, Function<String, Set<String>> labelsOf) {
    Map<Long, List<Series>> byLikeness =
        established.stream()
            .collect(
                Collectors.groupingBy(
                    one -> labelsOf.apply(one.id()).stream().filter(labels::contains).count()));
    if (byLikeness.isEmpty()) {
      return Optional.empty();
    }
    List<Series> alike = requireNonNull(byLikeness.get(Collections.max(byLikeness.keySet())));
    List<Donor> peers =
        alike.stream()
            .map(one -> new Donor(one, recentSizeOf(one)))
            .sorted(Comparator.comparingDouble(Donor::level).thenComparing(one -> one.series.id()))
            .toList();
    List<Donor> selling =
        peers.stream().anyMatch(one -> one.level > 0)
            ? peers.stream().filter(one -> one.level > 0).toList()
            : peers;
    double[] sizes = selling.stream().mapToDouble(Donor::level).toArray();
    double middle = Moments.median(sizes);
    double spread =
        middle > 0
            ? Math.sqrt(
                Moments.variance(Vectors.map(sizes, StrictMath::log))
                    * (sizes.length + 1.0)
                    / Math.max(1, sizes.length - 1))
            : 0;
    int count = Math.min(MAX_PEERS, selling.size());
    List<Donor> some =
        Indices.map(count, at -> selling.get((int) ((at + 0.5) * selling.size() / count)));
    return Optional.of(
        new Donors(
            some.stream()
                .map(one -> new Donor(one.series, middle > 0 ? middle / one.level : 1))
                .toList(),
            Vectors.clamp(spread, sizes.length < 3 ? DOUBT_OF_A_LIKE : LEAST_DOUBT, MOST_DOUBT),
            new Fact.BorrowsFromPeers(selling.size())));
  }

  private static double recentSizeOf(Series series) {
    double[] recent =
        Vectors.last(
            Vectors.finite(series.values()),
            Math.max(MIN_RECENT_VALUES, series.timeline().stepsIn(RECENT_DAYS)));
    return Moments.mean(Vectors.map(recent, Math::abs));
  }
}
