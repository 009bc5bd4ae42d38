package io.swarmcast.io.read.format;

import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.write.XlsxText;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;

/** The rows of one sheet, as they come. A formula gives its stored value. */
final class XlsxRows implements Closeable {
  private static final int MAX_COLUMNS = 16_384;
  private static final int LETTERS = 26;
  private static final int LONGEST_HEADING = 100;

  private final XlsxWorkbook workbook;
  private final XlsxPart xml;
  private final InputFile file;
  private final XlsxCells numbers;

  /** The nearest text above each column. */
  private final Map<Integer, String> headings = new HashMap<>();

  private final List<Object> values = new ArrayList<>();
  private int line;
  private String withoutValue = "";

  XlsxRows(XlsxWorkbook workbook, XlsxWorkbook.Sheet sheet, InputFile file, Notes notes)
      throws IOException, XMLStreamException {
    this.workbook = workbook;
    this.file = file;
    numbers = new XlsxCells(workbook.countsFrom1904(), file.showsPercents(), notes);
    xml = workbook.open(sheet.part());
  }

  /** Moves to the next row; false at the sheet's end. */
  boolean next() throws XMLStreamException {
    while (xml.nextWithin(0)) {
      if (xml.is("row")) {
        String number = xml.attribute("r");
        line = number.isEmpty() ? line + 1 : Integer.parseInt(number);
        readCells();
        return true;
      }
    }
    return false;
  }

  int line() {
    return line;
  }

  /** Up to the last that has content. The next row replaces them. */
  List<Object> values() {
    return values;
  }

  /** The address of the row's first formula that has no stored value; empty if there is none. */
  String formulaWithoutValue() {
    return withoutValue;
  }

  private void readCells() throws XMLStreamException {
    values.clear();
    withoutValue = "";
    long characters = 0;
    for (int row = xml.depth(), column = -1; xml.nextWithin(row); ) {
      if (xml.is("c")) {
        String address = xml.attribute("r");
        column =
            Objects.checkIndex(address.isEmpty() ? column + 1 : columnOf(address), MAX_COLUMNS);
        Object value = readCell(column, address);
        characters += value instanceof String text ? text.length() : 0;
        if (characters > file.limits().bytes()) {
          throw file.limits().tooLarge(file.name());
        }
        if (!value.equals("")) {
          values.addAll(Collections.nCopies(Math.max(0, column + 1 - values.size()), ""));
          values.set(column, value);
        }
      }
    }
  }

  private static int columnOf(String address) {
    int column = 0;
    for (int at = 0;
        at < address.length() && Character.isLetter(address.charAt(at)) && column <= MAX_COLUMNS;
        at++) {
      column = LETTERS * column + Character.toUpperCase(address.charAt(at)) - 'A' + 1;
    }
    return column - 1;
  }

  private Object readCell(int column, String address) throws XMLStreamException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    String stored = null;
    boolean isFormula = false;
    for (int cell = xml.depth(); xml.nextWithin(cell); ) {
      isFormula |= xml.is("f");
      if (xml.is("v")) {
        stored = XlsxText.unescaped(xml.text(workbook.longestText()));
      } else if (xml.is("is")) {
        stored = xml.richText(workbook.longestText());
      }
    }
    if (stored == null || stored.isEmpty()) {
      // Only a text can be empty.
      if (isFormula && withoutValue.isEmpty() && (stored == null || !type.equals("str"))) {
        withoutValue = address.isEmpty() ? (column + 1) + " of row " + line : address;
      }
      return "";
    }
    return switch (type) {
      case "", "n" ->
          numbers.valueOf(
              stored,
              workbook.style(style.isEmpty() ? 0 : Integer.parseInt(style)),
              headings.getOrDefault(column, ""));
      case "b" -> Boolean.toString(stored.equals("1") || stored.equals("true"));
      case "s" -> heading(column, workbook.sharedText(Integer.parseInt(stored.strip())));
      case "inlineStr" -> heading(column, stored);
      default -> stored;
    };
  }

  private String heading(int column, String text) {
    headings.put(column, text.substring(0, Math.min(text.length(), LONGEST_HEADING)));
    return text;
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
