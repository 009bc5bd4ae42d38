package io.swarmcast.job;

import io.swarmcast.review.Delivered;
import io.swarmcast.review.Doubt;
import io.swarmcast.review.EndCheck;
import io.swarmcast.review.GroupCheck;
import io.swarmcast.review.OwnCheck;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The last check of a job's forecasts, made in one pass, since a large job's lie on the disk. */
public record Review(List<Review.Entry> entries) {
  /** The doubts about the forecast at a position, the largest stake first. */
  public record Entry(int index, String id, List<Doubt> doubts) {
    public Concern concern() {
      return new Concern(id, doubts.stream().map(Doubt::reason).toList(), doubts.get(0).stake());
    }
  }

  /** The largest stake comes first. */
  static Review of(List<Forecast> forecasts) {
    GroupCheck group = new GroupCheck();
    EndCheck ends = new EndCheck();
    List<String> ids = new ArrayList<>();
    Map<Integer, List<Doubt>> found = new TreeMap<>();
    for (Forecast forecast : forecasts) {
      Delivered made = forecast.delivered();
      List<Doubt> own = OwnCheck.of(made);
      if (!own.isEmpty()) {
        found.put(ids.size(), new ArrayList<>(own));
      }
      group.add(ids.size(), made);
      ends.add(ids.size(), made);
      ids.add(forecast.id());
    }
    for (Map<Integer, Doubt> doubts : List.of(group.doubts(), ends.doubts())) {
      doubts.forEach(
          (index, doubt) -> found.computeIfAbsent(index, any -> new ArrayList<>()).add(doubt));
    }
    found
        .values()
        .forEach(doubts -> doubts.sort(Comparator.comparingDouble(doubt -> -doubt.stake())));
    return new Review(
        found.entrySet().stream()
            .map(one -> new Entry(one.getKey(), ids.get(one.getKey()), one.getValue()))
            .sorted(Comparator.comparingDouble(entry -> -entry.doubts.get(0).stake()))
            .toList());
  }
}
