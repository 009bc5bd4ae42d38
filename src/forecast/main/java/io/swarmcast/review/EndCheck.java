package io.swarmcast.review;

import io.swarmcast.core.Text;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Timeline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds the series that ended long before the others, and whose forecasts so lie in the past. */
public final class EndCheck {
  /** A series that ends so few steps early has only not been reported yet. */
  private static final int MAX_LATE_STEPS = 2;

  private record Ending(int index, Timeline fromLast, int horizon, double volume) {}

  private final Map<String, List<Ending>> byFrequency = new TreeMap<>();

  /** Notes the forecast at a position among the job's. */
  public void add(int index, Delivered made) {
    Timeline timeline = made.history().timeline();
    if (timeline.isDated()) {
      byFrequency
          .computeIfAbsent(timeline.frequency(), unseen -> new ArrayList<>())
          .add(
              new Ending(
                  index,
                  timeline.from(made.history().length() - 1L),
                  made.values().length,
                  made.volume()));
    }
  }

  /**
   * By position. There are none unless half of a group ends together, as a business's series do.
   */
  public Map<Integer, Doubt> doubts() {
    Map<Integer, Doubt> doubts = new TreeMap<>();
    for (List<Ending> group : byFrequency.values()) {
      List<Timeline> ends =
          group.stream()
              .map(Ending::fromLast)
              .sorted(Comparator.comparingLong(end -> end.secondAt(0)))
              .toList();
      Timeline usual = ends.get(ends.size() / 2);
      long now = usual.secondAt(0);
      if (2 * ends.stream().filter(end -> end.secondAt(0) == now).count() >= ends.size()) {
        for (Ending one : group) {
          if (one.fromLast.secondAt(MAX_LATE_STEPS) < now) {
            String reason =
                Text.format(
                    "it ends at %s and most others at %s, so its forecast %s in the past",
                    one.fromLast.label(0),
                    usual.label(0),
                    one.fromLast.secondAt(one.horizon) <= now ? "lies" : "starts");
            doubts.put(one.index, new Doubt(reason, Bounds.NONE.clamp(one.volume), false));
          }
        }
      }
    }
    return doubts;
  }
}
