package io.swarmcast.io.read;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A run of cells that is read as one column, down the table or across it.
 *
 * @param place names the cell at an index, for messages
 */
record Cells(int size, IntFunction<String> text, IntFunction<String> place) {
  String get(int index) {
    return text.apply(index);
  }

  /** "sales.csv line 7, column "y": "abc" problem". */
  RefusedException refuse(int index, String problemAndFix) {
    return new RefusedException(
        place.apply(index) + ": " + Text.quote(get(index)) + " " + problemAndFix);
  }

  /** By the first cells that hold a value. */
  boolean arePercentages() {
    List<String> first =
        IntStream.range(0, size)
            .mapToObj(text)
            .filter(cell -> !NumberText.isMissing(cell))
            .limit(20)
            .toList();
    return !first.isEmpty() && first.stream().allMatch(cell -> cell.contains("%"));
  }
}
