package io.swarmcast.io.write;

import io.swarmcast.core.Gzip;
import io.swarmcast.core.SizedBytes;
import io.swarmcast.stats.Indices;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;

/**
 * Some rows of a table, packed by the node that has made them. Stored jobs hold these bytes, so
 * their layout must not change: the names, and then each row, all after their marks.
 *
 * @param filled the names of the columns that have a value; only those say what the whole table's
 *     type is
 * @param rows a member of a gzip file
 */
public record TablePiece(
    List<String> names, List<ColumnType> types, Set<String> filled, byte[] rows) {
  static final int END = 0;
  static final int NAMES = 1;
  static final int ROW = 2;

  private static final int AS_ABOVE = 0;
  private static final int TEXT = 1;
  private static final int NUMBER = 2;
  private static final int INDEX = 3;
  private static final int DATE = 4;
  private static final int CLOCK_TIME = 5;
  private static final int INSTANT = 6;

  public static TablePiece of(OutputTable table) {
    List<String> names = table.names();
    boolean[] filled = new boolean[names.size()];
    byte[] rows =
        Gzip.member(
            stream -> {
              DataOutputStream out = new DataOutputStream(new BufferedOutputStream(stream));
              out.write(NAMES);
              out.writeInt(names.size());
              for (String name : names) {
                SizedBytes.writeText(name, out);
              }
              Object[] above = new Object[names.size()];
              table.forEachRow(
                  row -> {
                    out.write(ROW);
                    for (int column = 0; column < above.length; column++) {
                      Object cell = row.cells().get(column);
                      filled[column] |= !row.isEmpty(column);
                      if (cell.equals(above[column])) {
                        out.write(AS_ABOVE);
                      } else {
                        write(cell, out);
                      }
                      above[column] = cell;
                    }
                  });
              out.flush();
            });
    try {
      return new TablePiece(
          names,
          table.types(),
          Set.copyOf(Indices.itemsWhere(names, column -> filled[column])),
          rows);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(Object cell, DataOutputStream out) throws IOException {
    if (cell instanceof Double number) {
      out.write(NUMBER);
      out.writeDouble(number);
    } else if (cell instanceof Long index) {
      out.write(INDEX);
      out.writeLong(index);
    } else if (cell instanceof LocalDate date) {
      out.write(DATE);
      out.writeLong(date.toEpochDay());
    } else if (cell instanceof LocalDateTime time) {
      out.write(CLOCK_TIME);
      out.writeLong(time.toEpochSecond(ZoneOffset.UTC));
    } else if (cell instanceof OffsetDateTime time) {
      out.write(INSTANT);
      out.writeLong(time.toEpochSecond());
      out.writeInt(time.getOffset().getTotalSeconds());
    } else {
      out.write(TEXT);
      SizedBytes.writeText((String) cell, out);
    }
  }

  static Object readCell(DataInputStream in, Object above) throws IOException {
    return switch (in.readByte()) {
      case AS_ABOVE -> above;
      case TEXT -> SizedBytes.readText(in);
      case NUMBER -> in.readDouble();
      case INDEX -> in.readLong();
      case DATE -> LocalDate.ofEpochDay(in.readLong());
      case CLOCK_TIME -> LocalDateTime.ofEpochSecond(in.readLong(), 0, ZoneOffset.UTC);
      case INSTANT ->
          Instant.ofEpochSecond(in.readLong()).atOffset(ZoneOffset.ofTotalSeconds(in.readInt()));
      default -> throw new IOException("a stored table is damaged");
    };
  }
}
