package io.swarmcast.io.table;

import io.swarmcast.core.SizedBytes;
import io.swarmcast.core.Text;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A typed table as bytes, for a source that is read once and needed again, such as a query. Waiting
 * jobs are stored so, and the layout must not change: the magic, the format's name, the fields, and
 * then each row after a true, with a false at the end. Each value starts with a letter for its
 * type.
 */
public final class PackedRows implements TableSource {
  public static final String MAGIC = "\0SWROWS1";

  private final DataInputStream in;
  private final String format;
  private final List<Field> fields = new ArrayList<>();

  /** Its rows can be read once. */
  public PackedRows(InputStream bytes, int mostColumns) throws IOException {
    in = new DataInputStream(new BufferedInputStream(bytes));
    in.skipNBytes(MAGIC.length());
    format = Text.printable(in.readUTF());
    int count = in.readInt();
    if (count < 1 || count > mostColumns) {
      throw new IOException("it declares " + count + " columns");
    }
    while (fields.size() < count) {
      fields.add(new Field(SizedBytes.readText(in), Field.Type.valueOf(in.readUTF())));
    }
  }

  public static void write(TableSource table, OutputStream bytes) throws IOException {
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(bytes));
    out.writeBytes(MAGIC);
    out.writeUTF(table.format());
    out.writeInt(table.fields().size());
    for (Field field : table.fields()) {
      SizedBytes.writeText(field.name(), out);
      out.writeUTF(field.type().name());
    }
    table.read(batch -> writeRows(batch, out));
    out.writeBoolean(false);
    out.flush();
  }

  private static void writeRows(Batch batch, DataOutputStream out) {
    try {
      for (int row = 0; row < batch.rows(); row++) {
        out.writeBoolean(true);
        for (Vector column : batch.columns()) {
          writeValue(column.get(row), out);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void writeValue(@Nullable Object value, DataOutputStream out) throws IOException {
    if (value == null) {
      out.write('-');
    } else if (value instanceof Long whole) {
      out.write('I');
      out.writeLong(whole);
    } else if (value instanceof Double number) {
      out.write('F');
      out.writeDouble(number);
    } else if (value instanceof BigDecimal exact) {
      out.write('D');
      out.writeUTF(exact.toString());
    } else if (value instanceof Timestamp time) {
      out.write('T');
      out.writeLong(time.local());
      out.writeInt(time.offset());
      out.writeBoolean(time.nearlyNext());
    } else {
      out.write('S');
      SizedBytes.writeText(value.toString(), out);
    }
  }

  private @Nullable Object readValue() throws IOException {
    return switch (in.readUnsignedByte()) {
      case '-' -> null;
      case 'I' -> in.readLong();
      case 'F' -> in.readDouble();
      case 'D' -> decimal(new BigDecimal(in.readUTF()));
      case 'T' -> time(new Timestamp(in.readLong(), in.readInt(), in.readBoolean()));
      case 'S' -> SizedBytes.readText(in);
      default -> throw new IOException("a value has no type");
    };
  }

  /** As text, a huge exponent would fill the heap. */
  private static BigDecimal decimal(BigDecimal exact) throws IOException {
    if (Math.abs((long) exact.scale()) > Short.MAX_VALUE) {
      throw new IOException("a decimal is out of range");
    }
    return exact;
  }

  private static Timestamp time(Timestamp time) throws IOException {
    if (time.hasOffset() && Math.abs(time.offset()) > ZoneOffset.MAX.getTotalSeconds()) {
      throw new IOException("an offset is out of range");
    }
    return time;
  }

  @Override
  public String format() {
    return format;
  }

  @Override
  public List<Field> fields() {
    return fields;
  }

  @Override
  public void read(Consumer<Batch> sink) throws IOException {
    for (boolean more = in.readBoolean(); more; ) {
      Batch batch = new Batch(fields);
      for (; more && !batch.isFull(); more = in.readBoolean()) {
        for (int column = 0; column < fields.size(); column++) {
          batch.add(column, readValue());
        }
      }
      sink.accept(batch);
    }
  }
}
