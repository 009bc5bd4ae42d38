package io.swarmcast.service.jobs;

import static io.swarmcast.core.SizedBytes.readText;
import static io.swarmcast.core.SizedBytes.writeText;

import io.swarmcast.core.Abandoned;
import io.swarmcast.io.write.ColumnType;
import io.swarmcast.io.write.OutputRow;
import io.swarmcast.io.write.OutputTable;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * A table as the service keeps it beside its CSV file, with its types, so that it can be served in
 * any other format. Stored jobs outlive releases, so the layout must not change: the count of the
 * columns, each one's name and type, and then each row after a true, with a false at the end.
 */
public record StoredRows(List<String> names, List<ColumnType> types, Supplier<InputStream> bytes)
    implements OutputTable {
  /**
   * After a table's name, it asks for these bytes. With them the command writes a service's result
   * to a database.
   */
  public static final String ENDING = ".rows";

  static void write(OutputTable table, OutputStream stream) throws IOException {
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(stream));
    List<ColumnType> types = table.types();
    out.writeInt(types.size());
    for (int column = 0; column < types.size(); column++) {
      writeText(table.names().get(column), out);
      writeText(types.get(column).name(), out);
    }
    table.forEachRow(
        row -> {
          out.writeBoolean(true);
          for (int column = 0; column < types.size(); column++) {
            switch (types.get(column)) {
              case NUMBER -> out.writeDouble(row.isEmpty(column) ? Double.NaN : row.number(column));
              case TEXT -> writeText(row.text(column), out);
              case INDEX -> out.writeLong(row.index(column));
              case DATE, CLOCK_TIME ->
                  out.writeLong(row.clockTime(column).toEpochSecond(ZoneOffset.UTC));
              case INSTANT -> {
                out.writeLong(row.instant(column).toEpochSecond());
                out.writeInt(row.instant(column).getOffset().getTotalSeconds());
              }
            }
          }
        });
    out.writeBoolean(false);
    out.flush();
  }

  public static OutputTable open(Supplier<InputStream> bytes) throws IOException {
    try (DataInputStream in = new DataInputStream(bytes.get())) {
      return readHead(in, bytes);
    }
  }

  private static StoredRows readHead(DataInputStream in, Supplier<InputStream> bytes)
      throws IOException {
    StoredRows table = new StoredRows(new ArrayList<>(), new ArrayList<>(), bytes);
    for (int left = in.readInt(); left > 0; left--) {
      table.names.add(readText(in));
      table.types.add(ColumnType.valueOf(readText(in)));
    }
    return table;
  }

  @Override
  public void forEachRow(RowSink sink) throws IOException {
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(bytes.get()))) {
      readHead(in, bytes);
      while (in.readBoolean()) {
        Abandoned.check();
        List<Object> cells = new ArrayList<>(types.size());
        for (ColumnType type : types) {
          cells.add(readCell(type, in));
        }
        sink.accept(new OutputRow(cells));
      }
    }
  }

  private static Object readCell(ColumnType type, DataInputStream in) throws IOException {
    return switch (type) {
      case NUMBER -> in.readDouble();
      case TEXT -> readText(in);
      case INDEX -> in.readLong();
      case DATE -> LocalDate.ofInstant(Instant.ofEpochSecond(in.readLong()), ZoneOffset.UTC);
      case CLOCK_TIME -> LocalDateTime.ofEpochSecond(in.readLong(), 0, ZoneOffset.UTC);
      case INSTANT ->
          Instant.ofEpochSecond(in.readLong()).atOffset(ZoneOffset.ofTotalSeconds(in.readInt()));
    };
  }
}
