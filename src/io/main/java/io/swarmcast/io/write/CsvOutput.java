package io.swarmcast.io.write;

import io.swarmcast.core.Content;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;

/** Writes CSV: commas, LF line ends, a decimal point, and text that stays text. */
public final class CsvOutput implements TableFormat {
  public static final TableFormat FORMAT = new CsvOutput();

  private CsvOutput() {}

  @Override
  public String ending() {
    return ".csv";
  }

  @Override
  public String mediaType() {
    return "text/csv; charset=UTF-8";
  }

  @Override
  public void write(OutputTable table, OutputStream out) throws IOException {
    text(table).writeUtf8(out);
  }

  public static Content text(OutputTable table) {
    return out -> {
      writeLine(new OutputRow(List.copyOf(table.names())), out);
      table.forEachRow(row -> writeLine(row, out));
    };
  }

  public static void writeLine(OutputRow row, Writer out) throws IOException {
    for (int column = 0; column < row.cells().size(); column++) {
      if (column > 0) {
        out.write(',');
      }
      out.write(
          row.cells().get(column) instanceof Double ? row.text(column) : escaped(row.text(column)));
    }
    out.write('\n');
  }

  private static String escaped(String text) {
    String guarded = FormulaGuard.add(text);
    boolean needsQuotes =
        guarded.chars().anyMatch(c -> c == ',' || c == '"' || c == '\n' || c == '\r');
    return needsQuotes ? '"' + guarded.replace("\"", "\"\"") + '"' : guarded;
  }
}
