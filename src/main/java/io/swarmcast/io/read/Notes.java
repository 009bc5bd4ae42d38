package io.swarmcast.io.read;

import io.swarmcast.series.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers what the reader tells the user about a file. */
final class Notes {
  private static final int MAX_SKIPPED_KEPT = 1_000;

  private final Map<String, String> facts = new LinkedHashMap<>();
  private final Map<String, String> remarks = new LinkedHashMap<>();
  private final List<Reading.Skipped> skipped = new ArrayList<>();
  private int skippedCount;
  private final Set<String> percentIds = new HashSet<>();

  void percent(String id) {
    percentIds.add(id);
  }

  private List<String> columns = List.of();

  void columns(List<String> names) {
    columns = names;
  }

  List<String> columns() {
    return columns;
  }

  void fact(String name, String value) {
    facts.put(name, value);
  }

  /** Empty if it was not noted. */
  String fact(String name) {
    return facts.getOrDefault(name, "");
  }

  void add(String remark) {
    addOnce(remark, remark);
  }

  /** Keeps only the first remark on a topic. */
  void addOnce(String topic, String remark) {
    remarks.putIfAbsent(topic, remark);
  }

  void skip(Grid grid, int row, String reason) {
    if (skippedCount++ < MAX_SKIPPED_KEPT) {
      skipped.add(new Reading.Skipped(grid.line(row), reason, String.join(" | ", grid.row(row))));
    }
  }

  Reading close(String name, List<Series> series) {
    skipped.sort(Comparator.comparingInt(Reading.Skipped::line));
    return new Reading(
        name,
        series.stream().map(one -> percentIds.contains(one.id()) ? one.inPercent() : one).toList(),
        Collections.unmodifiableMap(facts),
        List.copyOf(remarks.values()),
        List.copyOf(skipped),
        skippedCount);
  }
}
