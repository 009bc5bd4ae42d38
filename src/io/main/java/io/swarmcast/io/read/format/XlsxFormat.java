package io.swarmcast.io.read.format;

import io.swarmcast.core.Abandoned;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Contents;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.cell.Invisibles;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of an Excel workbook into a {@link Table}. A formula gives its cached value. */
final class XlsxFormat implements InputFormat {
  @Override
  public boolean recognises(InputFile file) throws IOException {
    return file.startsWith("PK\3\4");
  }

  @Override
  public Contents read(InputFile file, Grid.Filter filter, Notes notes) throws IOException {
    try {
      XlsxArchive.check(file);
      try {
        return read(file, file.open(), filter, notes);
      } catch (IllegalStateException | RefusedException mayBeTheLibrarys) {
        Abandoned.check();
        return read(file, XlsxArchive.mended(file), filter, notes);
      }
    } catch (RefusedException | Abandoned e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new RefusedException(
          file.name() + ": this workbook is damaged. Open it in a spreadsheet and save it again.",
          e);
    }
  }

  private static Table read(InputFile file, InputStream bytes, Grid.Filter filter, Notes notes)
      throws IOException {
    try (bytes;
        ReadableWorkbook workbook = new ReadableWorkbook(bytes, new ReadingOptions(true, true))) {
      XlsxCells cells = new XlsxCells(file.name(), workbook.isDate1904(), notes);
      Sheet sheet = choose(workbook.getSheets().toList(), file, cells);
      Grid grid = new Grid(file.name(), "row", file.options(), filter);
      Map<Integer, String> headings = new HashMap<>();
      try (Stream<Row> rows = sheet.openStream()) {
        rows.forEach(row -> grid.add(row.getRowNum(), values(row, cells, headings)));
      }
      return new Table(
          grid, "xlsx, sheet " + Text.quote(sheet.getName()), Table.Style.POINT, List.of());
    }
  }

  /** {@code headings} are the nearest text above each column, and are kept up to date. */
  private static List<Object> values(Row row, XlsxCells cells, Map<Integer, String> headings) {
    List<Object> values = new ArrayList<>();
    for (Cell cell : row) {
      Object value = cells.valueOf(cell, headings.getOrDefault(values.size(), ""));
      if (cell != null && cell.getType() == CellType.STRING) {
        headings.put(values.size(), value.toString());
      }
      values.add(value);
    }
    return values;
  }

  private static Sheet choose(List<Sheet> sheets, InputFile file, XlsxCells cells)
      throws IOException {
    String names =
        Text.some(sheets.stream().map(sheet -> Text.quote(sheet.getName())).toList(), 12);
    String wanted = file.sheet();
    if (wanted != null) {
      Predicate<Sheet> named = sheet -> sheet.getName().strip().equalsIgnoreCase(wanted.strip());
      Predicate<Sheet> numbered = sheet -> wanted.equals(Integer.toString(sheet.getIndex() + 1));
      String problem = "there is no sheet %s. Give --sheet one of %s.";
      return Stream.concat(sheets.stream().filter(named), sheets.stream().filter(numbered))
          .findFirst()
          .orElseThrow(() -> file.refuse(problem, Text.quote(wanted), names));
    }
    Sheet best = sheets.get(0);
    if (sheets.size() == 1) {
      return best;
    }
    int bestRank = -1;
    for (Sheet sheet : sheets) {
      boolean visible =
          sheet.getVisibility() == null || sheet.getVisibility() == SheetVisibility.VISIBLE;
      int rank =
          visible && bestRank < SheetChoice.SURE
              ? SheetChoice.rank(sheet.getName(), head(sheet, cells))
              : -1;
      if (rank > bestRank) {
        best = sheet;
        bestRank = rank;
      }
    }
    cells
        .notes()
        .add(
            "The workbook has the sheets %s. The first with a table of data was read; --sheet picks another.",
            names);
    return best;
  }

  private static List<List<String>> head(Sheet sheet, XlsxCells cells) throws IOException {
    Function<@Nullable Cell, String> text =
        cell ->
            cell == null || cell.getValue() == null
                ? ""
                : Invisibles.trim(Cells.textOf(cells.valueOf(cell, "")));
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.limit(SheetChoice.ROWS)
          .map(row -> row.stream().limit(SheetChoice.ROWS).map(text).toList())
          .toList();
    }
  }
}
