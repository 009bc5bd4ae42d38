package io.swarmcast.report.workbook;

import io.swarmcast.core.Decimals;
import io.swarmcast.io.write.XlsxText;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
import org.dhatim.fastexcel.BorderSide;
import org.dhatim.fastexcel.BorderStyle;
import org.dhatim.fastexcel.StyleSetter;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * One sheet of a workbook, written row by row below a frozen header. Rows that it cannot hold go on
 * in another.
 */
final class Sheet {
  private static final int MAX_ROWS = 1 << 20;
  private static final int CELLS_A_FLUSH = 10_000;
  private static final String HEADER_FILL = "1D2733";
  private static final int COLUMNS_A_PAGE = 18;
  private static final String FONT = "Calibri";
  private static final int FONT_SIZE = 11;
  private static final String RULE = "C9D1D9";

  /** {@code heading} is a text or a time, and {@code width} is in characters. */
  record Column(Object heading, double width, boolean isFigure) {}

  /** How a cell stands out. */
  enum Tone {
    PLAIN,
    STRONG,
    QUIET,
    CHANGED
  }

  private final Workbook workbook;
  private final String name;
  private final List<Column> columns;
  private final int frozenColumns;
  private Worksheet sheet;
  private int count;
  private int row;
  private int column;
  private boolean ruled;

  Sheet(Workbook workbook, String name, List<Column> columns, int frozenColumns) {
    this.workbook = workbook;
    this.name = name;
    this.columns = columns;
    this.frozenColumns = frozenColumns;
    sheet = start();
  }

  private Worksheet start() {
    sheet = workbook.newWorksheet(++count == 1 ? name : name + " " + count);
    sheet.freezePane(frozenColumns, 1);
    sheet.hideGridLines();
    sheet.pageOrientation("landscape");
    if (columns.size() <= COLUMNS_A_PAGE) {
      sheet.setFitToPage(true);
      sheet.fitToHeight((short) 0);
    }
    sheet.repeatRows(0);
    sheet.repeatCols(0, frozenColumns - 1);
    sheet.rowHeight(0, 22);
    for (int at = 0; at < columns.size(); at++) {
      sheet.width(at, columns.get(at).width);
      put(0, at, columns.get(at).heading)
          .fontName(FONT)
          .fontSize(FONT_SIZE)
          .bold()
          .fontColor("FFFFFF")
          .fillColor(HEADER_FILL)
          .verticalAlignment("center")
          .horizontalAlignment(columns.get(at).isFigure ? "right" : "left")
          .set();
    }
    row = 0;
    return sheet;
  }

  /** Starts the next row, with a line above it if it is {@code apart}. */
  Sheet row(boolean apart) throws IOException {
    if (row == MAX_ROWS - 1) {
      finish();
      sheet = start();
    } else if (row > 0 && row % Math.max(1, CELLS_A_FLUSH / columns.size()) == 0) {
      sheet.flush();
    }
    row++;
    column = 0;
    ruled = apart;
    return this;
  }

  /** A text or a time. */
  Sheet text(Object value, Tone tone) {
    StyleSetter style = put(row, column, value).horizontalAlignment("left").wrapText(true);
    return styled(style, tone);
  }

  /** NaN leaves the cell empty. */
  Sheet figure(double value, String format, Tone tone) {
    if (Double.isFinite(value)) {
      // A double's digits would depend on the JDK.
      sheet.value(row, column, new BigDecimal(Decimals.exact(value)));
    }
    return styled(sheet.style(row, column).format(format), tone);
  }

  private Sheet styled(StyleSetter style, Tone tone) {
    StyleSetter toned =
        switch (tone) {
          case PLAIN -> style;
          case STRONG -> style.bold();
          case QUIET -> style.fontColor("5B6875");
          case CHANGED -> style.fillColor("FFF1CC");
        };
    (ruled
            ? toned.borderStyle(BorderSide.TOP, BorderStyle.THIN).borderColor(BorderSide.TOP, RULE)
            : toned)
        .fontName(FONT)
        .fontSize(FONT_SIZE)
        .verticalAlignment("top")
        .set();
    column++;
    return this;
  }

  /**
   * Text goes in as text, whatever it starts with. A spreadsheet has no zones, so a time is that of
   * its own clock.
   */
  private StyleSetter put(int line, int at, Object value) {
    LocalDateTime time =
        value instanceof LocalDate date
            ? date.atStartOfDay()
            : value instanceof OffsetDateTime zoned
                ? zoned.toLocalDateTime()
                : value instanceof LocalDateTime clock ? clock : null;
    if (time == null || time.getYear() <= 1900) {
      sheet.inlineString(line, at, XlsxText.escaped(value.toString()));
      return sheet.style(line, at);
    }
    sheet.value(line, at, time);
    return sheet
        .style(line, at)
        .format(value instanceof LocalDate ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm");
  }

  void finish() throws IOException {
    sheet.finish();
  }
}
