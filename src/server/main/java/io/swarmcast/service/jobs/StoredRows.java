package io.swarmcast.service.jobs;

import static io.swarmcast.core.SizedBytes.readText;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.swarmcast.core.Abandoned;
import io.swarmcast.io.write.ColumnType;
import io.swarmcast.io.write.CsvOutput;
import io.swarmcast.io.write.OutputRow;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.io.write.PiecedTable;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A table as the service keeps it, with its types, so that it can be served in any format. It is a
 * {@link PiecedTable}. Jobs of earlier releases have another layout, whose first number is
 * positive: the count of the columns, each one's name and type, and then each row after a true,
 * with a false at the end.
 */
public record StoredRows(List<String> names, List<ColumnType> types, Supplier<InputStream> bytes)
    implements OutputTable {
  /**
   * After a table's name, it asks for these bytes. With them the command writes a service's result
   * to a database.
   */
  public static final String ENDING = ".rows";

  private static final int CSV_CHUNK = 1 << 15;

  /** Each piece of it is made when it is read. */
  static InputStream csv(InputStream pieced) throws IOException {
    PiecedTable.Rows rows = new PiecedTable.Rows(pieced);
    return new InputStream() {
      private @Nullable OutputRow next = new OutputRow(List.copyOf(rows.names()));
      private InputStream chunk = InputStream.nullInputStream();

      private InputStream filled() throws IOException {
        if (chunk.available() == 0) {
          StringWriter text = new StringWriter();
          for (; next != null && text.getBuffer().length() < CSV_CHUNK; next = rows.next()) {
            CsvOutput.writeLine(next, text);
          }
          chunk = new ByteArrayInputStream(text.toString().getBytes(UTF_8));
        }
        return chunk;
      }

      @Override
      public int read() throws IOException {
        return filled().read();
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        return filled().read(into, offset, length);
      }

      @Override
      public void close() throws IOException {
        rows.close();
      }
    };
  }

  private record Pieced(List<String> names, List<ColumnType> types, Supplier<InputStream> bytes)
      implements OutputTable {
    @Override
    public void forEachRow(RowSink sink) throws IOException {
      try (PiecedTable.Rows rows = new PiecedTable.Rows(bytes.get())) {
        rows.forEach(sink);
      }
    }
  }

  public static OutputTable open(Supplier<InputStream> bytes) throws IOException {
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(bytes.get()))) {
      in.mark(Integer.BYTES);
      boolean isPieced = in.readInt() < 0;
      in.reset();
      if (!isPieced) {
        return readHead(in, bytes);
      }
      PiecedTable.Rows rows = new PiecedTable.Rows(in);
      return new Pieced(rows.names(), rows.types(), bytes);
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
