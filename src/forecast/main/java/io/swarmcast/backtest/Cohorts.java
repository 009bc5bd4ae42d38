package io.swarmcast.backtest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.swarmcast.core.SharedValue;
import io.swarmcast.pipeline.Split;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.History;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps the future out of what a backtest's series learn from each other. Dated series that end at
 * different times have different cutoffs. They fall into a few cohorts, and each cohort shares only
 * the values up to its earliest cutoff.
 */
public record Cohorts(List<Cohorts.Cohort> all) implements SharedValue {
  /**
   * A smaller cohort borrows series from the others, as a real forecast at its cutoff would have
   * had them.
   */
  private static final int ENOUGH_SERIES = 100;

  /** The splits among which cohorts are formed. */
  public record Peers(int window, String frequency) {}

  /**
   * The splits whose cutoffs lie from {@code cutoff} up to {@code end}.
   *
   * @param lacking how many series it would borrow
   * @param donors the ids of those that it does
   */
  public record Cohort(
      Peers peers, int number, long cutoff, long end, int lacking, Set<String> donors) {
    boolean holds(Split split) {
      return split.cohort() == peers.window
          && split.observed().timeline().isDated()
          && peers.equals(peersOf(split))
          && cutoffOf(split) >= cutoff
          && cutoffOf(split) < end;
    }

    Split donorOf(Series series) {
      return Split.of(
          series, valuesUpTo(cutoff, series.history()), new int[0], number, Bounds.NONE);
    }
  }

  /** Counts a split under its cutoff. */
  public static void count(Split split, Map<Peers, Map<Long, Integer>> cutoffs) {
    if (split.observed().timeline().isDated()) {
      cutoffs
          .computeIfAbsent(peersOf(split), unseen -> new HashMap<>())
          .merge(cutoffOf(split), 1, Integer::sum);
    }
  }

  /** Without donors as yet. */
  public static Cohorts of(Map<Peers, Map<Long, Integer>> cutoffs, Backtest backtest) {
    List<Cohort> all = new ArrayList<>();
    cutoffs.forEach(
        (peers, counts) -> {
          NavigableMap<Long, Integer> sorted = new TreeMap<>(counts);
          NavigableSet<Long> shared = sharedCutoffs(sorted, backtest.maxCutoffs());
          int number = peers.window;
          for (long cutoff : shared) {
            long end = requireNonNullElse(shared.higher(cutoff), Long.MAX_VALUE);
            int lacking =
                shared.size() > 1
                    ? Math.max(0, ENOUGH_SERIES - countOf(sorted.subMap(cutoff, end)))
                    : 0;
            all.add(new Cohort(peers, number, cutoff, end, lacking, Set.of()));
            number += backtest.windows();
          }
        });
    return new Cohorts(all);
  }

  private static int countOf(Map<Long, Integer> counts) {
    return counts.values().stream().mapToInt(count -> count).sum();
  }

  /** The earliest cutoff, and then one by one those that give later series the most time back. */
  private static NavigableSet<Long> sharedCutoffs(
      NavigableMap<Long, Integer> counts, int maxCutoffs) {
    NavigableSet<Long> chosen = new TreeSet<>(List.of(counts.firstKey()));
    while (chosen.size() < maxCutoffs) {
      long best = counts.firstKey();
      double bestGain = 0;
      int later = 0;
      for (Map.Entry<Long, Integer> at : counts.descendingMap().entrySet()) {
        later += at.getValue();
        double gain = (double) (at.getKey() - requireNonNull(chosen.floor(at.getKey()))) * later;
        if (gain > 0 && gain >= bestGain) {
          best = at.getKey();
          bestGain = gain;
        }
        later = chosen.contains(at.getKey()) ? 0 : later;
      }
      if (!chosen.add(best)) {
        break;
      }
    }
    return chosen;
  }

  public boolean needDonors() {
    return all.stream().anyMatch(cohort -> cohort.lacking > 0);
  }

  /** The positions of the cohorts that could borrow a series, given its own splits. */
  public int[] borrowersOf(Series series, List<Split> splits) {
    return Indices.where(
        all.size(),
        at -> {
          Cohort cohort = all.get(at);
          return cohort.lacking > 0
              && series.timeline().isDated()
              && series.timeline().frequency().equals(cohort.peers.frequency)
              && splits.stream().noneMatch(cohort::holds)
              && cohort.donorOf(series).training() >= Backtest.MIN_TRAINING_VALUES;
        });
  }

  /** {@code able} has the {@link #borrowersOf} each series, by id. */
  public Cohorts borrowing(NavigableMap<String, int[]> able) {
    return new Cohorts(
        Indices.map(
            all.size(),
            at -> {
              Cohort one = all.get(at);
              List<String> ids =
                  able.entrySet().stream()
                      .filter(series -> Arrays.binarySearch(series.getValue(), at) >= 0)
                      .map(Map.Entry::getKey)
                      .toList();
              return new Cohort(
                  one.peers,
                  one.number,
                  one.cutoff,
                  one.end,
                  one.lacking,
                  Indices.spread(ids.size(), one.lacking)
                      .mapToObj(ids::get)
                      .collect(Collectors.toSet()));
            }));
  }

  /** A series' own splits, each in its cohort, and then those that it gives as a donor. */
  public List<Split> place(Series series, List<Split> splits) {
    Stream<Split> own =
        splits.stream()
            .map(
                split ->
                    all.stream()
                        .filter(cohort -> cohort.holds(split))
                        .findFirst()
                        .map(
                            cohort ->
                                split.sharing(
                                    valuesUpTo(cohort.cutoff, split.observed()), cohort.number))
                        .orElse(split));
    return Stream.concat(
            own,
            all.stream()
                .filter(cohort -> cohort.donors.contains(series.id()))
                .map(cohort -> cohort.donorOf(series)))
        .toList();
  }

  private static Peers peersOf(Split split) {
    return new Peers(split.cohort(), split.observed().timeline().frequency());
  }

  private static long cutoffOf(Split split) {
    return split.observed().timeline().secondAt(split.training() - 1L);
  }

  private static int valuesUpTo(long cutoff, History history) {
    return Indices.firstWhere(history.length(), t -> history.timeline().secondAt(t) > cutoff);
  }
}
