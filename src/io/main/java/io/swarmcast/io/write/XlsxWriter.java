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
public final class XlsxWriter {
  private static final int ROWS_A_SHEET = 1 << 20;
  private static final int ROWS_A_FLUSH = 5_000;

  /** A spreadsheet's days before this one are wrong or absent. */
  private static final LocalDateTime FIRST_SOUND_DAY = LocalDate.of(1900, 3, 1).atStartOfDay();

  private final TypedTable table;
  private final Workbook workbook;
  private Worksheet sheet;
  private int sheets;
  private int row;

  private XlsxWriter(TypedTable table, Workbook workbook) {
    this.table = table;
    this.workbook = workbook;
    sheet = newSheet();
  }

  public static void write(TypedTable table, OutputStream out) throws IOException {
    Workbook workbook = new Workbook(out, "Swarmcast", null);
    XlsxWriter writer = new XlsxWriter(table, workbook);
    table.forEachRow(writer::add);
    writer.sheet.finish();
    workbook.finish();
    out.flush();
  }

  private Worksheet newSheet() {
    Worksheet fresh = workbook.newWorksheet("Sheet" + ++sheets);
    for (int column = 0; column < table.names().size(); column++) {
      fresh.value(0, column, table.names().get(column));
      fresh.style(0, column).bold().set();
      fresh.width(column, 20);
    }
    fresh.freezePane(0, 1);
    row = 1;
    return fresh;
  }

  private void add(List<String> cells) throws IOException {
    if (row == ROWS_A_SHEET) {
      sheet.finish();
      sheet = newSheet();
    }
    for (int column = 0; column < cells.size(); column++) {
      if (!cells.get(column).isEmpty()) {
        put(column, cells.get(column), table.types().get(column));
      }
    }
    if (++row % ROWS_A_FLUSH == 0) {
      sheet.flush();
    }
  }

  /** A time with an offset stays text, since a spreadsheet has no zones. */
  private void put(int column, String cell, TypedTable.Type type) {
    if (type == TypedTable.Type.NUMBER || type == TypedTable.Type.INDEX) {
      sheet.value(row, column, new BigDecimal(cell));
    } else if ((type == TypedTable.Type.DATE || type == TypedTable.Type.CLOCK_TIME)
        && !TypedTable.clockTime(cell).isBefore(FIRST_SOUND_DAY)) {
      sheet.value(row, column, TypedTable.clockTime(cell));
      sheet
          .style(row, column)
          .format(type == TypedTable.Type.DATE ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss")
          .set();
    } else {
      sheet.inlineString(row, column, cell);
    }
  }
}
