package io.swarmcast.io.read.body;

import io.swarmcast.io.table.Batch;
import io.swarmcast.io.table.Vector;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Adds typed batches to a grid by column. A dictionary's entry is looked at once, however many rows
 * have it.
 */
final class BatchCoder {
  /**
   * The codes of a dictionary's entries, and their lengths as text. An entry not yet seen has the
   * length 0.
   */
  private record Seen(Vector dictionary, int[] codes, int[] lengths) {}

  private final Grid grid;
  private final Map<Integer, Seen> seenByColumn = new HashMap<>();
  private int[][] codes = {};
  private int[] lines = {};
  private long rows;

  BatchCoder(Grid grid) {
    this.grid = grid;
  }

  void add(Batch batch) {
    int count = batch.rows();
    if (grid.isFiltered()) {
      for (int row = 0; row < count; row++) {
        grid.add(++rows, batch.row(row));
      }
      return;
    }
    if (lines.length < count) {
      lines = new int[count];
      codes = new int[batch.columns().size()][count];
    }
    for (int row = 0; row < count; row++) {
      lines[row] = (int) rows + row + 1;
    }
    for (int column = 0; column < codes.length; column++) {
      Vector cells = batch.columns().get(column);
      if (cells instanceof Vector.Coded coded) {
        encode(coded.positions(), seen(column, coded.dictionary()), codes[column]);
      } else if (cells instanceof Vector.Doubles doubles && grid.takesNumbersAsTheyAre()) {
        encode(doubles.values(), codes[column]);
        grid.countCharacters(count);
      } else {
        for (int row = 0; row < count; row++) {
          grid.countCharacters(Grid.lengthOf(cells.get(row)));
          codes[column][row] = grid.codeOf(cells.get(row), lines[row]);
        }
      }
    }
    grid.addCoded(codes, lines, count);
    rows += count;
  }

  @SuppressWarnings("ReferenceEquality") // Comparing the entries would cost what is to be spared.
  private Seen seen(int column, Vector dictionary) {
    Seen last = seenByColumn.get(column);
    if (last != null && last.dictionary == dictionary) {
      return last;
    }
    Seen fresh = new Seen(dictionary, new int[dictionary.size()], new int[dictionary.size()]);
    if (dictionary instanceof Vector.Doubles doubles && grid.takesNumbersAsTheyAre()) {
      encode(doubles.values(), fresh.codes);
      Arrays.fill(fresh.lengths, 1);
    }
    seenByColumn.put(column, fresh);
    return fresh;
  }

  private void encode(int[] positions, Seen seen, int[] into) {
    int[] known = seen.codes;
    int[] lengths = seen.lengths;
    long characters = 0;
    for (int row = 0; row < positions.length; row++) {
      int at = positions[row];
      if (at < 0) {
        into[row] = CellCodes.EMPTY;
        characters++;
        continue;
      }
      if (lengths[at] == 0) {
        see(seen, at, lines[row]);
      }
      into[row] = known[at];
      characters += lengths[at];
    }
    grid.countCharacters(characters);
  }

  private void see(Seen seen, int at, int line) {
    seen.codes[at] = grid.codeOf(seen.dictionary.get(at), line);
    seen.lengths[at] = Grid.lengthOf(seen.dictionary.get(at));
  }

  private void encode(double[] values, int[] into) {
    CellCodes table = grid.codes();
    for (int row = 0; row < values.length; row++) {
      into[row] =
          Double.isFinite(values[row])
              ? table.codeOfFinite(values[row])
              : grid.codeOf(values[row], 0);
    }
  }
}
