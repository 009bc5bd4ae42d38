package io.swarmcast.io.read.body;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.cell.DecimalMark;
import io.swarmcast.io.read.cell.Invisibles;
import io.swarmcast.io.read.cell.NumberText;
import io.swarmcast.io.read.options.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a table as text, whatever its format. Each is a code in its column, since an object
 * for each would take many times the size of the file.
 */
public final class Grid {
  private final String name;
  private final String rowNoun;
  private final GridRules rules;
  private final CellCodes codes = new CellCodes();

  /** Each ends at its last cell with content. */
  private final List<PackedInts> columns = new ArrayList<>();

  private final PackedInts widths = new PackedInts();
  private final PackedInts fields = new PackedInts();

  /** Each row's line less its number, which seldom changes. */
  private final PackedInts lineOffsets = new PackedInts();

  private long cells;
  private long offered;

  /** {@code rowNoun} is what the user's editor calls a row: "line" or "row". */
  public Grid(String name, String rowNoun, GridRules rules) {
    this.name = name;
    this.rowNoun = rowNoun;
    this.rules = rules;
  }

  /** An empty grid for rows of the same file. */
  public Grid sibling() {
    return new Grid(name, rowNoun, rules.through(GridRules.Gate.OPEN));
  }

  /** Some of its rows, on their own lines. */
  public Grid slice(int from, int to) {
    Grid part = sibling();
    IntStream.range(from, to).forEach(row -> part.add(line(row), written(row)));
    return part;
  }

  /** Adds a row, with its cells trimmed. A row without content is left out. */
  public void add(long line, List<String> row) {
    int last = row.size() - 1;
    while (last >= 0 && Invisibles.trim(row.get(last)).isEmpty()) {
      last--;
    }
    if (last < 0 || !rules.gate().keeps(offered++, line, row)) {
      return;
    }
    Limits limits = rules.limits();
    if (rows() == limits.rows()) {
      throw limits.tooManyRows(name);
    }
    if (last >= Limits.COLUMNS) {
      throw new RefusedException(
          Text.format(
              "%s: more than %,d columns. Split the data.", placeOfLine(line), Limits.COLUMNS));
    }
    for (int column = 0; column <= last; column++) {
      if (row.get(column).length() > limits.cellLength()) {
        throw limits.cellTooLong(placeOfLine(line));
      }
      put(column, Invisibles.trim(row.get(column)));
    }
    if (codes.size() > limits.bytes()) {
      throw limits.tooLarge(name);
    }
    lineOffsets.add((int) line - rows());
    fields.add(row.size());
    widths.add(last + 1);
  }

  private void put(int column, String cell) {
    if (column == columns.size()) {
      columns.add(new PackedInts());
    }
    PackedInts held = columns.get(column);
    cells += rows() + 1 - held.size();
    if (cells > Math.min(rules.limits().values(), Integer.MAX_VALUE / 2)) {
      throw Limits.exceeded(
          name, Text.format("more than %,d cells", rules.limits().values()), "rows");
    }
    while (held.size() < rows()) {
      held.add(CellCodes.EMPTY);
    }
    boolean isMark =
        !rules.missing().isEmpty() && rules.missing().contains(cell.toLowerCase(Locale.ROOT));
    held.add(codes.codeOf(isMark ? cell + NumberText.DECLARED_MISSING : cell));
  }

  public String name() {
    return name;
  }

  public int rows() {
    return widths.size();
  }

  /** False if its gate kept some rows out. */
  public boolean isWhole() {
    return offered == rows();
  }

  public int width() {
    return columns.size();
  }

  /** The number of cells up to the row's last one with content. */
  public int width(int row) {
    return widths.get(row);
  }

  /** The number of cells that the row was written with, empty ones included. */
  public int fields(int row) {
    return fields.get(row);
  }

  private int code(int row, int column) {
    return column >= columns.size() || row >= columns.get(column).size()
        ? CellCodes.EMPTY
        : columns.get(column).get(row);
  }

  /** Empty beyond the end of the row. */
  public String cell(int row, int column) {
    return codes.textOf(code(row, column));
  }

  /** A quick way to the value of plain digits; NaN for any other cell. */
  public double plainValue(int row, int column, @Nullable DecimalMark mark) {
    return codes.plainValue(code(row, column), mark);
  }

  public List<String> row(int row) {
    return IntStream.range(0, width(row)).mapToObj(column -> cell(row, column)).toList();
  }

  /** With the empty cells at its end. */
  List<String> written(int row) {
    return IntStream.range(0, fields(row)).mapToObj(column -> cell(row, column)).toList();
  }

  /** True for a line that starts with a hash and is no row of data. */
  public boolean isComment(int row) {
    String first = cell(row, 0);
    return first.startsWith("#")
        && !NumberText.isMissing(first)
        && (width(row) == 1 || first.matches("#+( .*)?"));
  }

  public int line(int row) {
    return row + lineOffsets.get(row);
  }

  /** "line 7". */
  public String rowName(int row) {
    return rowNoun + " " + line(row);
  }

  /** "sales.csv line 7". */
  public String place(int row) {
    return placeOfLine(line(row));
  }

  private String placeOfLine(long line) {
    return name + " " + rowNoun + " " + line;
  }
}
