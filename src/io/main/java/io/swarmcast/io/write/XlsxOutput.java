package io.swarmcast.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Writes a table as a workbook, with real dates, and ids that stay text. Rows that one sheet cannot
 * hold go on in the next.
 */
public final class XlsxOutput implements TableFormat {
  private static final int ROWS_A_SHEET = 1 << 20;

  /** A cell takes some 100 bytes of heap until it is flushed. */
  private static final int CELLS_A_FLUSH = 10_000;

  /** In characters: enough for a date and a time. */
  private static final int COLUMN_WIDTH = 20;

  /** A spreadsheet's days before this one are wrong or absent. */
  private static final LocalDateTime FIRST_SOUND_DAY = LocalDate.of(1900, 3, 1).atStartOfDay();

  @Override
  public String ending() {
    return ".xlsx";
  }

  @Override
  public String mediaType() {
    return "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
  }

  @Override
  public void write(OutputTable table, OutputStream out) throws IOException {
    Workbook workbook = new Workbook(out, "Swarmcast", null);
    Sheets sheets = new Sheets(table, workbook);
    table.forEachRow(sheets::add);
    sheets.sheet.finish();
    workbook.finish();
  }

  private static final class Sheets {
    private final List<String> names;
    private final List<ColumnType> types;
    private final Workbook workbook;
    private Worksheet sheet;
    private int count;
    private int line;

    Sheets(OutputTable table, Workbook workbook) throws IOException {
      names = table.names();
      types = table.types();
      this.workbook = workbook;
      sheet = newSheet();
    }

    private Worksheet newSheet() {
      Worksheet fresh = workbook.newWorksheet("Sheet" + ++count);
      for (int column = 0; column < names.size(); column++) {
        fresh.value(0, column, XlsxText.escaped(names.get(column)));
        fresh.style(0, column).bold().set();
        fresh.width(column, COLUMN_WIDTH);
      }
      fresh.freezePane(0, 1);
      line = 1;
      return fresh;
    }

    void add(OutputRow row) throws IOException {
      if (line == ROWS_A_SHEET) {
        sheet.finish();
        sheet = newSheet();
      }
      for (int column = 0; column < types.size(); column++) {
        if (!row.isEmpty(column)) {
          put(row, column, types.get(column));
        }
      }
      if (++line % Math.max(1, CELLS_A_FLUSH / types.size()) == 0) {
        sheet.flush();
      }
    }

    /** A spreadsheet has no zones and no infinity, so those are written as text. */
    private void put(OutputRow row, int column, ColumnType type) {
      if (type == ColumnType.INDEX
          || (type == ColumnType.NUMBER && Double.isFinite(row.number(column)))) {
        // A double's digits would depend on the JDK.
        sheet.value(line, column, new BigDecimal(row.text(column)));
      } else if ((type == ColumnType.DATE || type == ColumnType.CLOCK_TIME)
          && !row.clockTime(column).isBefore(FIRST_SOUND_DAY)) {
        sheet.value(line, column, row.clockTime(column));
        sheet
            .style(line, column)
            .format(type == ColumnType.DATE ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss")
            .set();
      } else {
        sheet.inlineString(line, column, XlsxText.escaped(row.text(column)));
      }
    }
  }
}
