package io.swarmcast.io.read.layout;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Grid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Tells a file of several types of record, such as a meter's NEM12 export, from a faulty table. */
final class TypedRecords {
  private static final int ROWS_LOOKED_AT = 1_000;
  private static final int MAX_TYPES = 8;

  private TypedRecords() {}

  /** Each line starts with one of a few short codes, and the code decides how many cells follow. */
  static void refuseIfFound(Grid grid) {
    Map<String, List<Integer>> widths = new TreeMap<>();
    for (int row = 0; row < Math.min(grid.rows(), ROWS_LOOKED_AT); row++) {
      widths.computeIfAbsent(grid.cell(row, 0), unseen -> new ArrayList<>()).add(grid.width(row));
    }
    String commonest =
        Collections.max(widths.entrySet(), Comparator.comparingInt(type -> type.getValue().size()))
            .getKey();
    if (widths.size() > 1
        && widths.size() <= Math.min(MAX_TYPES, grid.rows() - 1)
        && widths.keySet().stream().allMatch(code -> code.matches("[A-Z\\d]{1,4}"))
        && widths.values().stream().map(Collections::max).distinct().count() > 1) {
      throw RefusedException.of(
          "%s: this is no table. Its lines are records of several types (%s), each with columns of its own. Export the values as a table of times and values; most are in the lines that start with %s.",
          grid.name(), Text.some(widths.keySet(), MAX_TYPES), commonest);
    }
  }
}
