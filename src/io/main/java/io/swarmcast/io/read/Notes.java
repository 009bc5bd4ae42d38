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
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Gathers what the reader tells the user about a file. */
final class Notes {
  private static final int MAX_SKIPPED_KEPT = 1_000;

  private final Map<String, String> facts = new LinkedHashMap<>();
  private final Map<String, String> remarks = new LinkedHashMap<>();
  private final List<Reading.Skipped> skipped = new ArrayList<>();
  private int skippedCount;
  private final Set<String> settled = new HashSet<>();
  private final Set<String> percentIds = new HashSet<>();

  void percent(String id) {
    percentIds.add(id);
  }

  private List<String> columns = List.of();

  /** Worked out only for a refusal. */
  private Supplier<String> aggregateFlags = () -> "--aggregate sum with a --frequency";

  void aggregateFlags(Supplier<String> flags) {
    aggregateFlags = flags;
  }

  /** What would gather this file's rows into periods. */
  String aggregateFlags() {
    return aggregateFlags.get();
  }

  void columns(List<String> names) {
    columns = columns.isEmpty() ? names : columns;
  }

  List<String> columns() {
    return columns;
  }

  void fact(String name, String value) {
    if (!settled.contains(name)) {
      facts.put(name, value);
    }
  }

  /** A fact about the file, which the reading of a table made from it must not change. */
  void settle(String name, String value) {
    if (!value.isEmpty()) {
      facts.put(name, value);
    }
    settled.add(name);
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

  /** The lines that held no data, as prose. */
  Stream<String> skippedTexts() {
    return skipped.stream().map(line -> line.text().replace(" | ", " "));
  }
}
