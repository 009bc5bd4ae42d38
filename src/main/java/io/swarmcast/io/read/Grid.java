package io.swarmcast.io.read;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cells of a table as text, whatever its format. They share one buffer, since an object for
 * each cell would take several times the size of the file.
 */
final class Grid {
  private final String name;
  private final String rowNoun;
  private final Limits limits;
  private final StringBuilder text;
  private int[] cellEnds = new int[1_024];
  private int[] rowEnds = new int[256];
  private int[] lines = new int[256];
  private int[] fields = new int[256];
  private int cells;
  private int rows;
  private int width;

  /** {@code rowNoun} is what the user's editor calls a row: "line" or "row". */
  Grid(String name, String rowNoun, Limits limits, int expectedCharacters) {
    this.name = name;
    this.rowNoun = rowNoun;
    this.limits = limits;
    text = new StringBuilder(expectedCharacters);
  }

  /** Adds a row, with its cells trimmed. A row without content is left out. */
  void add(long line, List<String> row) {
    int last = row.size() - 1;
    while (last >= 0 && trim(row.get(last)).isEmpty()) {
      last--;
    }
    if (last < 0) {
      return;
    }
    makeRoom(line, last + 1);
    for (int column = 0; column <= last; column++) {
      if (row.get(column).length() > limits.cellLength()) {
        throw limits.cellTooLong(placeOfLine(line));
      }
      text.append(trim(row.get(column)));
      cellEnds[cells++] = text.length();
    }
    if (text.length() > limits.bytes()) {
      throw limits.tooLarge(name);
    }
    lines[rows] = (int) line;
    fields[rows] = row.size();
    rowEnds[rows++] = cells;
    width = Math.max(width, last + 1);
  }

  private void makeRoom(long line, int count) {
    if (rows == limits.rows()) {
      throw limits.tooManyRows(name);
    }
    if (count > Limits.COLUMNS) {
      throw new RefusedException(
          Text.format(
              "%s: more than %,d columns. Split the data.", placeOfLine(line), Limits.COLUMNS));
    }
    if (cells + (long) count > Math.min(limits.values(), Integer.MAX_VALUE / 2)) {
      throw Limits.exceeded(name, Text.format("more than %,d cells", limits.values()), "rows");
    }
    if (cells + count > cellEnds.length) {
      cellEnds = Arrays.copyOf(cellEnds, cells + count + cells / 2);
    }
    if (rows == rowEnds.length) {
      rowEnds = Arrays.copyOf(rowEnds, rows + rows / 2);
      lines = Arrays.copyOf(lines, rowEnds.length);
      fields = Arrays.copyOf(fields, rowEnds.length);
    }
  }

  /** Also takes off the no-break and zero-width spaces that web pages leave behind. */
  static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isSpace(cell.charAt(from))) {
      from++;
    }
    while (to > from && isSpace(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0x80 && (Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF'));
  }

  String name() {
    return name;
  }

  int rows() {
    return rows;
  }

  int width() {
    return width;
  }

  /** The number of cells up to the row's last one with content. */
  int width(int row) {
    return rowEnds[row] - (row == 0 ? 0 : rowEnds[row - 1]);
  }

  /** The number of cells that the row was written with, empty ones included. */
  int fields(int row) {
    return fields[row];
  }

  /** Empty beyond the end of the row. */
  String cell(int row, int column) {
    int index = (row == 0 ? 0 : rowEnds[row - 1]) + column;
    return index >= rowEnds[row]
        ? ""
        : text.substring(index == 0 ? 0 : cellEnds[index - 1], cellEnds[index]);
  }

  List<String> row(int row) {
    return IntStream.range(0, width(row)).mapToObj(column -> cell(row, column)).toList();
  }

  int line(int row) {
    return lines[row];
  }

  /** "line 7". */
  String rowName(int row) {
    return rowNoun + " " + lines[row];
  }

  /** "sales.csv line 7". */
  String place(int row) {
    return placeOfLine(lines[row]);
  }

  private String placeOfLine(long line) {
    return name + " " + rowNoun + " " + line;
  }
}
