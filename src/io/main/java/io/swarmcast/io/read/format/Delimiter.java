package io.swarmcast.io.read.format;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.TimeText;
import io.swarmcast.io.read.options.Limits;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What separates the cells of a text file. */
record Delimiter(char character) {
  static final Delimiter COMMA = new Delimiter(',');
  static final Delimiter SEMICOLON = new Delimiter(';');
  static final Delimiter SPACES = new Delimiter(' ');

  /** The unit separator, which no table holds, so that each line is one cell. */
  static final Delimiter NONE = new Delimiter('\u001f');

  private static final int MAX_FIELD_LENGTH = 1 << 20;

  /** {@code line} is the one on which it starts. */
  record Row(long line, List<String> cells) {}

  boolean occursIn(String text) {
    return text.indexOf(character) >= 0;
  }

  /** Splits lazily. An unclosed quote throws {@link CsvParseException}, unless it is a sample. */
  @SuppressWarnings(
      "removal") // The strict parser's only way to take a space after a closing quote.
  Stream<Row> split(Reader text, boolean sample) {
    return CsvReader.builder()
        .fieldSeparator(character)
        .skipEmptyLines(true)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .allowExtraCharsAfterClosingQuote(true)
        .allowUnclosedQuote(sample)
        .maxBufferSize(MAX_FIELD_LENGTH)
        .build(CsvRecordHandler.of(handler -> handler.maxFields(Limits.COLUMNS)), text)
        .stream()
        .map(this::row);
  }

  private Row row(CsvRecord record) {
    List<String> fields = record.getFields();
    return new Row(record.getStartingLineNumber(), character == ' ' ? words(fields) : fields);
  }

  /** A run of spaces is one delimiter, and the space inside a date and time is none. */
  private static List<String> words(List<String> fields) {
    List<String> words = new ArrayList<>();
    for (String field : fields) {
      if (!words.isEmpty()
          && TimeText.isTimeOfDay(field)
          && CellKind.of(words.get(words.size() - 1)) == CellKind.DATE) {
        words.set(words.size() - 1, words.get(words.size() - 1) + " " + field);
      } else if (!field.isBlank()) {
        words.add(field);
      }
    }
    return words;
  }

  Table.Style style() {
    return switch (character) {
      case ',' -> Table.Style.POINT;
      case ';' -> Table.Style.SEMICOLON;
      case ' ' -> Table.Style.SPACED;
      default -> Table.Style.NEUTRAL;
    };
  }

  String describe() {
    return switch (character) {
      case ',' -> "comma-separated text";
      case ';' -> "semicolon-separated text";
      case '\t' -> "tab-separated text";
      case ' ' -> "space-separated text";
      case '\u001f' -> "one column of text";
      default -> "text separated by " + character;
    };
  }
}
