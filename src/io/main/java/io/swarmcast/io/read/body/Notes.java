package io.swarmcast.io.read.body;

import io.swarmcast.core.Text;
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
public final class Notes {
  private static final int MAX_SKIPPED_KEPT = 1_000;

  /** A row that held no data, with its cells between bars. */
  public record SkippedRow(int line, String reason, String text) {}

  private final Map<String, String> facts = new LinkedHashMap<>();
  private final Map<String, String> remarks = new LinkedHashMap<>();
  private final List<SkippedRow> skipped = new ArrayList<>();
  private int skippedCount;
  private final Set<String> settled = new HashSet<>();

  private List<String> columns = List.of();

  /** Worked out only for a refusal. */
  private Supplier<String> aggregateFlags = () -> "--aggregate sum with a --frequency";

  public void aggregateFlags(Supplier<String> flags) {
    aggregateFlags = flags;
  }

  /** What would gather this file's rows into periods. */
  public String aggregateFlags() {
    return aggregateFlags.get();
  }

  public void columns(List<String> names) {
    columns = columns.isEmpty() ? names : columns;
  }

  public List<String> columns() {
    return columns;
  }

  public void fact(String name, String value) {
    if (!settled.contains(name)) {
      facts.put(name, value);
    }
  }

  /** A fact about the file, which the reading of a table made from it must not change. */
  public void settle(String name, String value) {
    if (!value.isEmpty()) {
      facts.put(name, value);
    }
    settled.add(name);
  }

  /** Empty if it was not noted. */
  public String fact(String name) {
    return facts.getOrDefault(name, "");
  }

  /** With a pattern as {@link Text#format} takes it. */
  public void add(String pattern, Object... values) {
    String remark = Text.format(pattern, values);
    addOnce(remark, remark);
  }

  /** Keeps only the first remark on a topic. */
  public void addOnce(String topic, String remark) {
    remarks.putIfAbsent(topic, remark);
  }

  public void skip(Grid grid, int row, String reason) {
    if (skippedCount++ < MAX_SKIPPED_KEPT) {
      Origins origins = grid.origins();
      String where = origins.isOfParts() ? " in " + origins.fileName(grid.line(row)) : "";
      skipped.add(
          new SkippedRow(
              origins.ownLine(grid.line(row)), reason + where, String.join(" | ", grid.row(row))));
    }
  }

  /** Takes over the remarks on one of several files, and the rows that were skipped in it. */
  public void include(Notes part, String name) {
    part.remarks.forEach(this::addOnce);
    part.skipped.stream()
        .limit(Math.max(0, MAX_SKIPPED_KEPT - skipped.size()))
        .forEach(
            row -> skipped.add(new SkippedRow(row.line, row.reason + " in " + name, row.text)));
    skippedCount += part.skippedCount;
  }

  public Map<String, String> facts() {
    return Collections.unmodifiableMap(facts);
  }

  public List<String> remarks() {
    return List.copyOf(remarks.values());
  }

  /** The first of the skipped rows, in the file's order. */
  public Stream<SkippedRow> skipped() {
    return skipped.stream().sorted(Comparator.comparingInt(SkippedRow::line));
  }

  public int skippedCount() {
    return skippedCount;
  }
}
