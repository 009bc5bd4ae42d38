package io.swarmcast.review;

import io.swarmcast.core.Text;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Timeline;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Finds the series that ended long before the others, and whose forecasts so lie in the past. */
public final class EndCheck {
  /** A series that ends so few steps early has only not been reported yet. */
  private static final int MAX_LATE_STEPS = 2;

  /** Where some series end. */
  public record Ending(Timeline fromLast, int horizon) {}

  /** The position and the volume of each series, end to end, since a job may have millions. */
  private final Map<Ending, DoubleStream.Builder> byEnding = new LinkedHashMap<>();

  /** Notes the forecast at a position among the job's. */
  public void add(int index, Delivered made) {
    Timeline timeline = made.history().timeline();
    if (timeline.isDated()) {
      seriesAt(new Ending(timeline.from(made.history().length() - 1L), made.values().length))
          .add(index)
          .add(made.volume());
    }
  }

  private DoubleStream.Builder seriesAt(Ending ending) {
    return byEnding.computeIfAbsent(ending, unseen -> DoubleStream.builder());
  }

  /** What it has noted, for the check of the whole job. It can take no more after this. */
  public Map<Ending, double[]> noted() {
    Map<Ending, double[]> all = new LinkedHashMap<>();
    byEnding.forEach((ending, series) -> all.put(ending, series.build().toArray()));
    return all;
  }

  public void addAll(Map<Ending, double[]> noted) {
    noted.forEach((ending, series) -> DoubleStream.of(series).forEachOrdered(seriesAt(ending)));
  }

  /**
   * By position. There are none unless half of a group ends together, as a business's series do.
   */
  public Map<Integer, Doubt> doubts() {
    Map<Integer, Doubt> doubts = new TreeMap<>();
    for (List<Map.Entry<Ending, double[]>> group :
        noted().entrySet().stream()
            .collect(Collectors.groupingBy(one -> one.getKey().fromLast.frequency()))
            .values()) {
      usualEnd(group)
          .ifPresent(
              usual -> group.forEach(one -> doubt(one.getKey(), one.getValue(), usual, doubts)));
    }
    return doubts;
  }

  private static Optional<Timeline> usualEnd(List<Map.Entry<Ending, double[]>> group) {
    Map<Long, Integer> counts = new TreeMap<>();
    group.forEach(
        one ->
            counts.merge(
                one.getKey().fromLast.secondAt(0), one.getValue().length / 2, Integer::sum));
    int all = counts.values().stream().mapToInt(count -> count).sum();
    int passed = 0;
    for (Map.Entry<Long, Integer> end : counts.entrySet()) {
      passed += end.getValue();
      if (passed > all / 2) {
        return group.stream()
            .map(one -> one.getKey().fromLast)
            .filter(last -> 2 * end.getValue() >= all && last.secondAt(0) == end.getKey())
            .findFirst();
      }
    }
    return Optional.empty();
  }

  private static void doubt(
      Ending one, double[] series, Timeline usual, Map<Integer, Doubt> doubts) {
    long now = usual.secondAt(0);
    if (one.fromLast.secondAt(MAX_LATE_STEPS) < now) {
      String reason =
          Text.format(
              "it ends at %s and most others at %s, so its forecast %s in the past",
              one.fromLast.label(0),
              usual.label(0),
              one.fromLast.secondAt(one.horizon) <= now ? "lies" : "starts");
      for (int at = 0; at < series.length; at += 2) {
        doubts.put((int) series[at], new Doubt(reason, Bounds.NONE.clamp(series[at + 1]), false));
      }
    }
  }
}
