package io.swarmcast.io.read.body;

import io.swarmcast.core.Abandoned;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.DecimalMark;
import io.swarmcast.io.read.cell.Invisibles;
import io.swarmcast.io.read.cell.NumberText;
import io.swarmcast.io.read.options.Limits;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.table.Field;
import io.swarmcast.stats.Indices;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a table, whatever its format: texts, numbers and times. Each is a code in its
 * column, since an object for each would take many times the size of the file.
 */
public final class Grid {
  /** Sees each row that has content, and says whether the grid keeps it. */
  public interface Filter {
    Filter ALL = (number, line, row) -> true;

    /** {@code number} counts those rows from 0. */
    boolean keeps(long number, long line, List<?> row);
  }

  /** No number or time is written with more characters, so a higher limit need not print them. */
  private static final int LONGEST_VALUE = 1_000;

  private final Origins origins;
  private final ReadOptions options;
  private final Filter filter;

  /** Empty where the format declares no types. */
  private final List<Field> schema;

  private final CellCodes codes = new CellCodes();

  /** Each ends at its last cell with content. */
  private final List<PackedInts> columns = new ArrayList<>();

  private final PackedInts widths = new PackedInts();
  private final PackedInts fields = new PackedInts();

  /** Each row's line less its number, which seldom changes. */
  private final PackedInts lineOffsets = new PackedInts();

  private long cells;
  private long offered;

  /**
   * What the rows would take as text. A format may store a long text once, and an empty cell not at
   * all.
   */
  private long characters;

  /** {@code rowNoun} is what the user's editor calls a row: "line" or "row". */
  public Grid(String name, String rowNoun, ReadOptions options, Filter filter) {
    this(new Origins(name, rowNoun), options, filter, List.of());
  }

  Grid(Origins origins, ReadOptions options, Filter filter, List<Field> schema) {
    this.origins = origins;
    this.options = options;
    this.filter = filter;
    this.schema = schema;
  }

  /** An empty grid for rows of the same file. */
  public Grid sibling() {
    return new Grid(origins, options, Filter.ALL, schema);
  }

  /** Some of its rows, on their own lines. */
  public Grid slice(int from, int to) {
    Grid part = sibling();
    IntStream.range(from, to).forEach(row -> part.add(line(row), values(row, fields(row))));
    return part;
  }

  /** Adds a row of texts and typed values. A row without content is left out. */
  public void add(long line, List<?> row) {
    Abandoned.check();
    for (Object cell : row) {
      countCharacters(lengthOf(cell));
    }
    int last = row.size() - 1;
    while (last >= 0 && cleaned(row.get(last)).equals("")) {
      last--;
    }
    if (last < 0 || !filter.keeps(offered++, line, row)) {
      return;
    }
    makeRoom(1, last + 1, line);
    for (int column = 0; column <= last; column++) {
      columnFor(column, 1).add(codeOf(row.get(column), line));
    }
    lineOffsets.add((int) line - rows());
    fields.add(row.size());
    widths.add(last + 1);
  }

  /** Adds rows whose cells are this grid's codes already, by column. It must have no filter. */
  void addCoded(int[][] coded, int[] lines, int count) {
    Abandoned.check();
    for (int from = 0, to; from < count; from = to) {
      int width = widthOf(coded, from);
      to = from + 1;
      while (to < count && lines[to] == lines[to - 1] + 1 && widthOf(coded, to) == width) {
        to++;
      }
      if (width > 0) {
        offered += to - from;
        makeRoom(to - from, width, lines[from]);
        for (int column = 0; column < width; column++) {
          columnFor(column, to - from).addAll(coded[column], from, to);
        }
        lineOffsets.addCopies(lines[from] - rows(), to - from);
        fields.addCopies(coded.length, to - from);
        widths.addCopies(width, to - from);
      }
    }
  }

  private static int widthOf(int[][] coded, int row) {
    int width = coded.length;
    while (width > 0 && coded[width - 1][row] == CellCodes.EMPTY) {
      width--;
    }
    return width;
  }

  static int lengthOf(@Nullable Object cell) {
    return cell instanceof String text ? Math.max(1, text.length()) : 1;
  }

  void countCharacters(long more) {
    characters += more;
    if (characters > options.limits().bytes()) {
      throw options.limits().tooLarge(name());
    }
  }

  long characters() {
    return characters;
  }

  private void makeRoom(int more, int width, long line) {
    if (more > options.limits().rows() - rows()) {
      throw options.limits().tooManyRows(name());
    }
    if (width > Limits.COLUMNS) {
      throw RefusedException.of(
          "%s: more than %,d columns. Split the data.", origins.place(line), Limits.COLUMNS);
    }
  }

  /** A text is trimmed, and a missing value becomes the empty text. */
  private static Object cleaned(@Nullable Object cell) {
    if (cell instanceof String text) {
      return Invisibles.trim(text);
    }
    return cell == null || (cell instanceof Double number && number.isNaN()) ? "" : cell;
  }

  /** The column, filled up to the last row, and with room for some more. */
  private PackedInts columnFor(int column, int more) {
    if (column == columns.size()) {
      columns.add(new PackedInts());
    }
    PackedInts held = columns.get(column);
    cells += rows() + more - held.size();
    if (cells > Math.min(options.limits().values(), Integer.MAX_VALUE / 4)) {
      throw Limits.exceeded(
          name(), Text.format("more than %,d cells", options.limits().values()), "rows");
    }
    held.addCopies(CellCodes.EMPTY, rows() - held.size());
    return held;
  }

  int codeOf(@Nullable Object given, long line) {
    int longest = options.limits().cellLength();
    if (given != null
        && (given instanceof String || longest < LONGEST_VALUE)
        && Cells.textOf(given).length() > longest) {
      throw options.limits().cellTooLong(origins.place(line));
    }
    Object cell = cleaned(given);
    Set<String> marks = options.missing().texts();
    boolean isMark =
        !marks.isEmpty() && marks.contains(Cells.textOf(cell).toLowerCase(Locale.ROOT));
    return codes.codeOf(isMark ? Cells.textOf(cell) + NumberText.DECLARED_MISSING : cell);
  }

  /** True if {@link #codeOf} has nothing to check in a finite number. */
  boolean takesNumbersAsTheyAre() {
    return options.limits().cellLength() >= LONGEST_VALUE && options.missing().texts().isEmpty();
  }

  boolean isFiltered() {
    return !filter.equals(Filter.ALL);
  }

  CellCodes codes() {
    return codes;
  }

  /** Copies a column's codes from a row on. Equal codes are equal cells. */
  void copyCodes(int from, int column, int[] into, int count) {
    (column < columns.size() ? columns.get(column) : new PackedInts()).copyTo(from, into, count);
  }

  void copyLines(int from, int[] into, int count) {
    lineOffsets.copyTo(from, into, count);
    for (int i = 0; i < count; i++) {
      into[i] += from + i;
    }
  }

  public Origins origins() {
    return origins;
  }

  public String name() {
    return origins.name();
  }

  public int rows() {
    return widths.size();
  }

  /** False if its filter kept some rows out. */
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

  int code(int row, int column) {
    return column >= columns.size() || row >= columns.get(column).size()
        ? CellCodes.EMPTY
        : columns.get(column).get(row);
  }

  /** A text, a number or a time; the empty text beyond the end of the row. */
  public Object value(int row, int column) {
    return codes.valueOf(code(row, column));
  }

  /** The value as text. */
  public String cell(int row, int column) {
    return Cells.textOf(value(row, column));
  }

  public CellKind kind(int row, int column) {
    return CellKind.of(value(row, column));
  }

  /** True if the source declares that the column holds fractions or times. */
  public boolean isTyped(int column) {
    Field.Type type = type(column);
    return type == Field.Type.DOUBLE || type == Field.Type.DECIMAL || type == Field.Type.TIMESTAMP;
  }

  /** The zone that the source declares for a column of times, if any. */
  public @Nullable ZoneId zone(int column) {
    return column < schema.size() ? schema.get(column).zone() : null;
  }

  Field.Type type(int column) {
    return column < schema.size() ? schema.get(column).type() : Field.Type.ANY;
  }

  /** The value of a typed number or of plain digits; NaN for any other cell. */
  public double plainValue(int row, int column, @Nullable DecimalMark mark) {
    return codes.plainValue(code(row, column), mark);
  }

  public List<String> row(int row) {
    return Indices.map(0, width(row), column -> cell(row, column));
  }

  /** The values of a row's first cells. */
  public List<Object> values(int row, int count) {
    return Indices.map(0, count, column -> value(row, column));
  }

  /** True for a line that starts with a hash and is no row of data. */
  public boolean isComment(int row) {
    String first = cell(row, 0);
    return first.startsWith("#")
        && !NumberText.isMissing(first)
        && (width(row) == 1 || first.matches("#+( .*)?"));
  }

  /** A row, for a message. */
  public String quoted(int row) {
    return Text.quote(String.join(",", row(row)));
  }

  public int line(int row) {
    return row + lineOffsets.get(row);
  }

  /**
   * "line 7", where a message has named the file already. Among several files, it is the {@link
   * #place}.
   */
  public String rowName(int row) {
    return origins.isOfParts() ? place(row) : origins.rowName(line(row));
  }

  /** "sales.csv line 7". */
  public String place(int row) {
    return origins.place(line(row));
  }
}
