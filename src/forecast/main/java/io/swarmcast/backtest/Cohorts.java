package io.swarmcast.backtest;

import static java.util.Objects.requireNonNull;

import io.swarmcast.pipeline.Split;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.History;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Indices;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * Keeps the future out of what a backtest's series learn from each other. Dated series that end at
 * different times have different cutoffs. They fall into a few cohorts, and each cohort shares only
 * the values up to its earliest cutoff.
 */
final class Cohorts {
  /**
   * A smaller cohort borrows series from the others, as a real forecast at its cutoff would have
   * had them.
   */
  private static final int ENOUGH_SERIES = 100;

  private record Peers(int window, String frequency) {}

  private Cohorts() {}

  /** The same splits in order, each of which has its window for a cohort; and then the donors. */
  static List<Split> of(List<Split> splits, List<Series> series, int windows, int maxCutoffs) {
    Map<Peers, List<Integer>> dated = new LinkedHashMap<>();
    for (int index = 0; index < splits.size(); index++) {
      Timeline timeline = splits.get(index).observed().timeline();
      if (timeline.isDated()) {
        Peers peers = new Peers(splits.get(index).cohort(), timeline.frequency());
        dated.computeIfAbsent(peers, unseen -> new ArrayList<>()).add(index);
      }
    }
    List<Split> all = new ArrayList<>(splits);
    dated.forEach(
        (peers, indices) -> {
          NavigableSet<Long> cutoffs =
              sharedCutoffs(
                  indices.stream().mapToLong(index -> cutoffOf(splits.get(index))).toArray(),
                  maxCutoffs);
          int cohort = peers.window;
          for (long cutoff : cutoffs) {
            Set<String> members = new HashSet<>();
            for (int index : indices) {
              Split split = splits.get(index);
              if (requireNonNull(cutoffs.floor(cutoffOf(split))) == cutoff) {
                all.set(index, split.sharing(valuesUpTo(cutoff, split.observed()), cohort));
                members.add(split.id());
              }
            }
            if (cutoffs.size() > 1) {
              all.addAll(donors(series, peers.frequency, members, cutoff, cohort));
            }
            cohort += windows;
          }
        });
    return all;
  }

  /** The earliest cutoff, and then one by one those that give later series the most time back. */
  private static NavigableSet<Long> sharedCutoffs(long[] all, int maxCutoffs) {
    long[] sorted = LongStream.of(all).sorted().toArray();
    NavigableSet<Integer> chosen = new TreeSet<>(List.of(0, sorted.length));
    while (chosen.size() <= maxCutoffs) {
      int best = 0;
      double bestGain = 0;
      for (int at = 1; at < sorted.length; at++) {
        double gain =
            (double) (sorted[at] - sorted[requireNonNull(chosen.floor(at))])
                * (requireNonNull(chosen.higher(at)) - at);
        if (gain > bestGain) {
          best = at;
          bestGain = gain;
        }
      }
      if (!chosen.add(best)) {
        break;
      }
    }
    return chosen.headSet(sorted.length).stream()
        .map(at -> sorted[at])
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static List<Split> donors(
      List<Series> series, String frequency, Set<String> members, long cutoff, int cohort) {
    List<Split> able =
        series.stream()
            .filter(one -> !members.contains(one.id()) && one.timeline().isDated())
            .filter(one -> one.timeline().frequency().equals(frequency))
            .sorted(Comparator.comparing(Series::id))
            .map(
                one ->
                    Split.of(
                        one, valuesUpTo(cutoff, one.history()), new int[0], cohort, Bounds.NONE))
            .filter(split -> split.training() >= Backtest.MIN_TRAINING_VALUES)
            .toList();
    return Indices.spread(able.size(), ENOUGH_SERIES - members.size()).mapToObj(able::get).toList();
  }

  private static long cutoffOf(Split split) {
    return split.observed().timeline().secondAt(split.training() - 1L);
  }

  private static int valuesUpTo(long cutoff, History history) {
    return Indices.firstWhere(history.length(), t -> history.timeline().secondAt(t) > cutoff);
  }
}
