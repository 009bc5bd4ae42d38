package io.swarmcast.io.write;

import io.swarmcast.core.Decimals;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes rows of CSV: commas, LF line ends, a decimal point, and text that stays text. */
public final class Csv {
  private final Writer out;
  private boolean startOfRow = true;

  public Csv(Writer out) {
    this.out = out;
  }

  public Csv text(String cell) throws IOException {
    String guarded = FormulaGuard.add(cell);
    boolean needsQuotes =
        guarded.chars().anyMatch(c -> c == ',' || c == '"' || c == '\n' || c == '\r');
    return raw(needsQuotes ? '"' + guarded.replace("\"", "\"\"") + '"' : guarded);
  }

  public Csv texts(List<String> cells) throws IOException {
    for (String cell : cells) {
      text(cell);
    }
    return this;
  }

  /** NaN is an empty cell. */
  public Csv number(double value) throws IOException {
    return raw(Decimals.exact(value));
  }

  public void endRow() throws IOException {
    out.write('\n');
    startOfRow = true;
  }

  private Csv raw(String cell) throws IOException {
    if (!startOfRow) {
      out.write(',');
    }
    out.write(cell);
    startOfRow = false;
    return this;
  }
}
