package io.swarmcast.report;

import io.swarmcast.core.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Lines up columns for a terminal. */
public final class TextTable {
  private TextTable() {}

  /** The first {@code textColumns} are aligned left, and the figures after them right. */
  public static List<String> lines(int textColumns, List<? extends List<?>> cells) {
    List<List<String>> rows =
        cells.stream()
            .map(row -> row.stream().map(cell -> Text.printable(cell.toString())).toList())
            .toList();
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(row -> Arrays.setAll(widths, at -> Math.max(widths[at], row.get(at).length())));
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int at = 0; at < widths.length; at++) {
        String padding = " ".repeat(widths[at] - row.get(at).length());
        line.add(at < textColumns ? row.get(at) + padding : padding + row.get(at));
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }
}
