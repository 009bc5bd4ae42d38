package io.swarmcast.report;

import io.swarmcast.core.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Columns lined up for a terminal. A heading that starts with "&gt;" is aligned right. */
final class TextTable {
  private final List<String> headings;
  private final List<List<String>> rows = new ArrayList<>();

  TextTable(String... headings) {
    this.headings = List.of(headings);
    rows.add(this.headings.stream().map(heading -> heading.replaceFirst("^>", "")).toList());
  }

  void add(Object... cells) {
    rows.add(Arrays.stream(cells).map(cell -> Text.printable(cell.toString())).toList());
  }

  List<String> lines() {
    int[] widths =
        IntStream.range(0, headings.size())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        column -> {
                          String padding = " ".repeat(widths[column] - row.get(column).length());
                          return headings.get(column).startsWith(">")
                              ? padding + row.get(column)
                              : row.get(column) + padding;
                        })
                    .collect(Collectors.joining("  "))
                    .stripTrailing())
        .toList();
  }
}
