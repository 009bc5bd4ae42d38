package io.swarmcast.io.read.format;

import de.siegmar.fastcsv.reader.CsvParseException;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Contents;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.cell.Invisibles;
import io.swarmcast.io.write.FormulaGuard;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads delimited text into a {@link Table}. */
final class DelimitedFormat implements InputFormat {
  private static final Pattern SEP_LINE =
      Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[ \\t,;]*[\\r\\n]");

  @Override
  public boolean recognises(InputFile file) {
    return true;
  }

  @Override
  public Contents read(InputFile file, Grid.Filter filter, Notes notes) throws IOException {
    String sample = file.sample();
    if (sample.stripLeading().matches("(?is)<(\\?xml|!doctype|html|table).*")) {
      throw file.refuse("this is a web page or XML, not a table. Save the data as CSV or xlsx.");
    }
    Matcher declared = SEP_LINE.matcher(sample);
    boolean hasSepLine = declared.lookingAt();
    Grid grid = new Grid(file.name(), "line", file.options(), filter);
    long[] lastLine = {0};
    try (Reader text = file.text()) {
      Delimiter delimiter =
          hasSepLine
              ? new Delimiter(declared.group(1).charAt(0))
              : DelimiterChoice.of(sample, file.name(), file.options().decimal());
      ReadAhead.run(
          delimiter.split(text, false).spliterator(),
          row -> {
            lastLine[0] = row.line();
            if (row.line() > 1 || !hasSepLine) {
              grid.add(row.line(), unwrapped(row.cells()));
            }
          });

      return new Table(grid, delimiter.describe(), delimiter.style(), List.of());
    } catch (CsvParseException e) {
      if (e.getCause() instanceof RefusedException refusal) {
        throw refusal;
      }
      throw new RefusedException(
          Text.format(
              "%s line %d: a quote is never closed, or the line is far too long. Close the quote, or double it.",
              file.name(), lastLine[0] + 1),
          e);
    }
  }

  private static List<String> unwrapped(List<String> cells) {
    for (String cell : cells) {
      if (mayBeWrapped(cell)) {
        return cells.stream().map(DelimitedFormat::unwrap).toList();
      }
    }
    return cells;
  }

  private static boolean mayBeWrapped(String cell) {
    return !cell.isEmpty() && "'= \t".indexOf(cell.charAt(0)) >= 0;
  }

  /** Undoes the ways in which writers keep a spreadsheet from changing a cell. */
  private static String unwrap(String cell) {
    if (!mayBeWrapped(cell)) {
      return cell;
    }
    String trimmed = Invisibles.trim(cell);
    // Excel's ="007", and a quoted cell after ", ".
    int open = trimmed.startsWith("=\"") ? 2 : trimmed.startsWith("\"") ? 1 : 0;
    if (open > 0 && trimmed.length() > open && trimmed.indexOf('"', open) == trimmed.length() - 1) {
      return trimmed.substring(open, trimmed.length() - 1);
    }
    return FormulaGuard.remove(trimmed);
  }
}
