package io.swarmcast.io.read.layout;

import io.swarmcast.core.RefusedException;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.cell.Grain;
import io.swarmcast.io.read.cell.NumberText;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.stats.Indices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds where the data starts, and which of the rows above it names the columns. */
public final class HeaderSearch {
  /** Titles and headers are not expected below this row. */
  private static final int MAX_TITLE_ROWS = 30;

  /**
   * Each named column of numbers scores 1. These signs of a header add up to less, and break ties.
   */
  private static final double NAMES_A_TIME = 0.6;

  private static final double ADJOINS_THE_DATA = 0.2;
  private static final double EMPTY_CORNER = 0.1;
  private static final double SLIGHT = 0.01;

  private static final Pattern PROSE =
      Pattern.compile(
          "(?i).*\\b(the|to|at|is|are|was|were|and|for|if|from|this|these|with|by|please|der|die|das|und)\\b.*|.*\\p{L}{3}[.:!?]");

  private final Grid grid;

  /** True where spaces part the cells, so that any sentence looks like a row of names. */
  private final boolean spaced;

  private final Notes notes;
  private final List<CellKind> kinds;

  private HeaderSearch(Grid grid, boolean spaced, Notes notes) {
    this.spaced = spaced;
    this.grid = grid;
    this.notes = notes;
    // Titles come first, so the later rows show best what data looks like.
    int comments = (int) IntStream.range(0, grid.rows() - 1).takeWhile(grid::isComment).count();
    int from = comments + Math.min((grid.rows() - comments) / 3, MAX_TITLE_ROWS);
    TableBody later =
        TableBody.from(grid, grid.rows() == 2 ? 1 : from, Collections.nCopies(grid.width(), ""));
    kinds = later.kinds();
  }

  public static TableBody body(Table table, ReadOptions options, Notes notes) {
    Grid grid = table.grid();
    if (!table.names().isEmpty()) {
      return TableBody.from(
          grid, 0, padded(table.names(), Math.max(grid.width(), table.names().size())));
    }
    HeaderSearch search = new HeaderSearch(grid, table.style() == Table.Style.SPACED, notes);
    int first = search.firstDataRow(options);
    return TableBody.from(grid, first, padded(search.names(first), Math.max(grid.width(), 1)));
  }

  private static List<String> padded(List<String> names, int width) {
    return Indices.map(0, width, column -> column < names.size() ? names.get(column) : "");
  }

  private int firstDataRow(ReadOptions options) {
    int dateColumn = kinds.indexOf(CellKind.DATE);
    for (int row = 0; row < grid.rows(); row++) {
      if (row + 1 < grid.rows()
          && isPlainHeader(row, options)
          && !isPlainHeader(row + 1, options)
          && (isData(row + 1, -1) || NumberText.isNumber(grid.cell(row + 1, 0)))) {
        // Whatever stands under a header that names a time column is data, even if it is faulty.
        if (dateColumn < 0
            || isData(row + 1, dateColumn)
            || grid.cell(row + 1, dateColumn).chars().anyMatch(Character::isDigit)
            || grid.width(row + 1) == grid.width(row)) {
          return row + 1;
        }
      }
      if (isData(row, dateColumn) && !isTitle(row, dateColumn)) {
        return row;
      }
    }
    if (grid.rows() > 1 && grid.width(0) == grid.width(1)) {
      return 1; // No row holds a number; reading the values will say which cell is wrong.
    }
    throw RefusedException.of(
        "%s: no row of numbers follows %s. Add rows that hold a time and a value.",
        grid.place(grid.rows() - 1), grid.quoted(grid.rows() - 1));
  }

  private boolean isPlainHeader(int row, ReadOptions options) {
    List<String> cells = grid.row(row);
    return cells.size() > 1
        && !((spaced || grid.isComment(row)) && PROSE.matcher(String.join(" ", cells)).matches())
        && cells.stream().noneMatch(cell -> CellKind.of(cell) == CellKind.DATE)
        && (cells.stream().anyMatch(options.timeColumns()::contains)
            || (cells.stream().anyMatch(ColumnNames::namesTime)
                && cells.stream().noneMatch(NumberText::isNumber)));
  }

  private boolean isData(int row, int dateColumn) {
    if (grid.isComment(row)) {
      return false;
    }
    if (dateColumn >= 0) {
      String time = grid.cell(row, dateColumn);
      return CellKind.of(time) == CellKind.DATE
          || (Grain.of(time) == Grain.YEAR
              && Grain.of(grid.cell(grid.rows() / 2, dateColumn)) != Grain.OTHER
              && grid.row(row).stream().filter(NumberText::isNumber).count() > 1);
    }
    int numbers = 0;
    int words = 0;
    for (int column = 0; column < grid.width(row); column++) {
      CellKind kind = grid.kind(row, column);
      numbers += kind == CellKind.NUMBER && kinds.get(column) != CellKind.TEXT ? 1 : 0;
      words += !kind.isValue() && kinds.get(column) == CellKind.NUMBER ? 1 : 0;
    }
    // "year,101,102" names its columns with numbers.
    return numbers > words
        && !(ColumnNames.namesTime(grid.cell(row, 0)) && kinds.get(0) == CellKind.NUMBER);
  }

  /** A date or a year alone on a line, above a header. */
  private boolean isTitle(int row, int dateColumn) {
    return grid.width(row) == 1
        && grid.width() > 1
        && row + 1 < grid.rows()
        && !isData(row + 1, dateColumn);
  }

  private List<String> names(int first) {
    int header = -1;
    double best = 0;
    for (int row = 0; row < first; row++) {
      double score = isProse(row, first) ? 0 : score(row, first);
      if (score > best) {
        header = row;
        best = score;
      }
    }
    List<String> names = header < 0 ? new ArrayList<>() : new ArrayList<>(withoutHash(header));
    // Names that repeat are told apart by a second row: the one above, or else the one below.
    int second = -1;
    if (header >= 0 && hasRepeats(names)) {
      boolean above = header > 0 && grid.width(header - 1) > 1 && !isProse(header - 1, first);
      second = above ? header - 1 : header + 1 < first ? header + 1 : -1;
      names = second < 0 ? names : joined(Math.min(header, second), Math.max(header, second));
    }
    for (int row = 0; row < first; row++) {
      if (row != header && row != second) {
        boolean isTitle = header < 0 || row < header;
        notes.skip(grid, row, isTitle ? "a title above the data" : "a further header row");
      }
    }
    if (header >= 0) {
      checkWidth(header, first, names);
    }
    return names;
  }

  private List<String> withoutHash(int row) {
    List<String> cells = grid.row(row);
    return spaced && cells.get(0).matches("#+") ? cells.subList(1, cells.size()) : cells;
  }

  /**
   * A comment, or words between spaces, name the columns only if they line up with them and make no
   * sentence.
   */
  private boolean isProse(int row, int first) {
    if (!spaced && !grid.isComment(row)) {
      return false;
    }
    List<String> cells = withoutHash(row);
    int surplus = cells.size() - grid.width(first);
    boolean namesTime =
        cells.stream()
            .limit(2)
            .anyMatch(cell -> ColumnNames.namesTime(cell.replaceFirst("^#+", "")));
    if (namesTime && surplus == 0) {
      return false;
    }
    boolean linesUp =
        surplus == 0 || (namesTime && surplus > 0) || (surplus == -1 && !grid.isComment(row));
    boolean isLastComment =
        !grid.isComment(row)
            || Indices.all(
                row + 1,
                first,
                below -> String.join("", grid.row(below)).chars().noneMatch(Character::isLetter));
    return !linesUp
        || !isLastComment
        || (grid.width(first) > 1 && PROSE.matcher(String.join(" ", cells)).matches());
  }

  /** A header gives each column of numbers a name of its own, and stands close to the data. */
  private double score(int row, int first) {
    boolean namesTime = grid.row(row).stream().anyMatch(ColumnNames::namesTime);
    boolean hasNames =
        Indices.any(
            0,
            grid.width(row),
            column -> !grid.cell(row, column).isEmpty() && kinds.get(column) != CellKind.DATE);
    if (!hasNames || (grid.width(row) == 1 && grid.width(first) > 1)) {
      return 0;
    }
    boolean adjoins = grid.line(first) - grid.line(row) == first - row;
    long named =
        IntStream.range(0, grid.width(row))
            .filter(column -> kinds.get(column) == CellKind.NUMBER)
            .mapToObj(column -> grid.cell(row, column))
            .filter(cell -> !cell.isEmpty())
            .distinct()
            .count();
    double position = grid.width() == 1 ? SLIGHT * row / first : 0;
    boolean corner = grid.cell(row, 0).isEmpty();
    return SLIGHT
        + named
        + (namesTime ? NAMES_A_TIME : 0)
        + (adjoins ? ADJOINS_THE_DATA : 0)
        + (corner ? EMPTY_CORNER : 0)
        + position;
  }

  private boolean hasRepeats(List<String> names) {
    List<String> ofNumbers =
        IntStream.range(0, kinds.size())
            .filter(column -> kinds.get(column) == CellKind.NUMBER)
            .mapToObj(column -> column < names.size() ? names.get(column) : "")
            .toList();
    return new HashSet<>(ofNumbers).size() < ofNumbers.size();
  }

  /** Two header rows as one. A merged cell is saved as its text and then blanks. */
  private List<String> joined(int upper, int lower) {
    List<String> names = new ArrayList<>();
    String group = "";
    for (int column = 0; column < grid.width(); column++) {
      group = grid.cell(upper, column).isEmpty() ? group : grid.cell(upper, column);
      String own = grid.cell(lower, column);
      names.add(
          kinds.get(column) == CellKind.NUMBER || own.isEmpty()
              ? (group + " " + own).strip()
              : own);
    }
    return names;
  }

  /** A number beyond the header is most often half of one with an unquoted comma in it. */
  private void checkWidth(int header, int first, List<String> names) {
    int declared = grid.fields(header) - (grid.width(header) - withoutHash(header).size());
    if (declared == grid.fields(first) - 1 && grid.cell(first, 0).equals("1") && declared > 1) {
      names.add(0, ""); // R writes row numbers without a name for them.
      return;
    }
    for (int row = first; row < grid.rows(); row++) {
      if (grid.width(row) > declared
          && !grid.isComment(row)
          && grid.kind(row, declared) == CellKind.NUMBER
          && grid.fields(header) > 1) {
        TypedRecords.refuseIfFound(grid);
        throw RefusedException.of(
            "%s: %s has %d cells, but the header has %d. Put quotes around a number that holds the delimiter, or name the column.",
            grid.place(row), grid.quoted(row), grid.width(row), declared);
      }
    }
  }
}
