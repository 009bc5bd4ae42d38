package io.swarmcast.job;

import io.swarmcast.review.Delivered;
import io.swarmcast.review.Doubt;
import io.swarmcast.review.EndCheck;
import io.swarmcast.review.GroupCheck;
import io.swarmcast.review.OwnCheck;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The last check of a job's forecasts. Each partition gives a few numbers for each series, and only
 * the series that are named need more.
 */
public final class Review {
  /**
   * What some forecasts tell the check. All go by their positions among the job's series.
   *
   * @param doubted those with doubts of their own, whose largest are the {@code stakes}
   * @param beyondTheFit those of them with a doubt that the fit has not reported
   */
  public record Signals(
      int[] doubted,
      double[] stakes,
      int[] beyondTheFit,
      Map<String, double[]> moves,
      Map<EndCheck.Ending, double[]> ends) {
    public static Signals of(Map<Integer, Forecast> forecasts) {
      GroupCheck group = new GroupCheck();
      EndCheck ends = new EndCheck();
      Map<Integer, List<Doubt>> own = new LinkedHashMap<>();
      forecasts.forEach(
          (position, forecast) -> {
            Delivered made = forecast.delivered();
            own.put(position, OwnCheck.of(made));
            if (!made.followsLifecycle()) {
              group.add(position, made);
              ends.add(position, made);
            }
          });
      own.values().removeIf(List::isEmpty);
      return new Signals(
          own.keySet().stream().mapToInt(at -> at).toArray(),
          own.values().stream()
              .mapToDouble(doubts -> doubts.stream().mapToDouble(Doubt::stake).max().orElseThrow())
              .toArray(),
          own.entrySet().stream()
              .filter(one -> !one.getValue().stream().allMatch(Doubt::fromTheFit))
              .mapToInt(Map.Entry::getKey)
              .toArray(),
          group.noted(),
          ends.noted());
    }
  }

  private final List<Map<Integer, Doubt>> ofGroups;
  private final Map<Integer, Double> stakes = new HashMap<>();
  private final BitSet beyondTheFit = new BitSet();

  public Review(Iterable<Signals> partitions) {
    GroupCheck group = new GroupCheck();
    EndCheck ends = new EndCheck();
    for (Signals signals : partitions) {
      IntStream.range(0, signals.doubted.length)
          .forEach(at -> stakes.put(signals.doubted[at], signals.stakes[at]));
      IntStream.of(signals.beyondTheFit).forEach(beyondTheFit::set);
      group.addAll(signals.moves);
      ends.addAll(signals.ends);
    }
    ofGroups = List.of(group.doubts(), ends.doubts());
    ofGroups.forEach(
        doubts ->
            doubts.forEach(
                (position, doubt) -> {
                  stakes.merge(position, doubt.stake(), Math::max);
                  beyondTheFit.set(position);
                }));
  }

  /** How many series need a look. */
  public int count() {
    return stakes.size();
  }

  public int countBeyondTheFit() {
    return beyondTheFit.cardinality();
  }

  /** The positions of those with the largest stakes, the largest first. */
  public List<Integer> first(int most, boolean onlyBeyondTheFit) {
    Comparator<Map.Entry<Integer, Double>> order =
        Map.Entry.<Integer, Double>comparingByValue().reversed().thenComparing(Map.Entry::getKey);
    TreeSet<Map.Entry<Integer, Double>> first = new TreeSet<>(order);
    for (Map.Entry<Integer, Double> one : stakes.entrySet()) {
      if ((!onlyBeyondTheFit || beyondTheFit.get(one.getKey()))
          && (first.size() < most || order.compare(one, first.last()) < 0)) {
        first.add(one);
        if (first.size() > most) {
          first.pollLast();
        }
      }
    }
    return first.stream().map(Map.Entry::getKey).toList();
  }

  /** A series' own doubts with those of its group, the largest stake first. */
  public List<Doubt> doubts(int position, List<Doubt> own) {
    return Stream.concat(
            own.stream(),
            ofGroups.stream().flatMap(doubts -> Stream.ofNullable(doubts.get(position))))
        .sorted(Comparator.comparingDouble(doubt -> -doubt.stake()))
        .toList();
  }

  public Concern concern(int position, String id, List<Doubt> own) {
    List<Doubt> doubts = doubts(position, own);
    return new Concern(id, doubts.stream().map(Doubt::reason).toList(), doubts.get(0).stake());
  }
}
