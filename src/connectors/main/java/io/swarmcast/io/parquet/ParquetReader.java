package io.swarmcast.io.parquet;

import io.swarmcast.core.Text;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.cell.Grain;
import io.swarmcast.io.read.options.Limits;
import io.swarmcast.io.table.Batch;
import io.swarmcast.io.table.Field;
import io.swarmcast.io.table.TableSource;
import io.swarmcast.io.table.Vector;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** Gives the flat columns of a Parquet file as a typed table. */
final class ParquetReader implements TableSource {
  /** {@code leaf} is its position among each row group's chunks. */
  private record Column(
      int leaf, String name, ColumnDescriptor descriptor, Decoder decoder, @Nullable ZoneId zone) {}

  private final SeekableByteChannel file;
  private final String name;
  private final Limits limits;
  private final FileMetaData footer;
  private final List<Column> columns = new ArrayList<>();
  private final List<String> nestedNames = new ArrayList<>();

  /** The index that goes before the columns, if pandas only described it. */
  private final PandasMetadata.@Nullable Range range;

  private long unpacked;

  ParquetReader(SeekableByteChannel file, String name, Limits limits) throws IOException {
    this.file = file;
    this.name = name;
    this.limits = limits;
    ByteBuffer tail = ByteBuffer.wrap(bytes(file.size() - 8, 8)).order(ByteOrder.LITTLE_ENDIAN);
    if (!new String(tail.array(), 4, 4, StandardCharsets.ISO_8859_1).equals("PAR1")) {
      throw new IOException("its footer is missing");
    }
    int length = tail.getInt();
    footer =
        Util.readFileMetaData(
            new ByteArrayInputStream(bytes(file.size() - 8 - length, length)), length);
    PandasMetadata pandas = PandasMetadata.of(footer);
    Column numbering = null;
    for (int at = 1, leaf = 0, indexes = 0; at < footer.schema.size(); ) {
      SchemaElement field = footer.schema.get(at);
      if (!field.isSetType() || field.repetition_type == FieldRepetitionType.REPEATED) {
        nestedNames.add(Text.quote(field.name));
      } else {
        boolean unnamed = PandasMetadata.isUnnamedIndex(field.name);
        Column column =
            new Column(
                leaf,
                unnamed ? "" : field.name,
                descriptor(field),
                Decoder.of(field, pandas),
                pandas
                    .zone(field.name)
                    .filter(zone -> !zone.getRules().isFixedOffset())
                    .orElse(null));
        if (unnamed && Decoder.isPlainInteger(field) && !pandas.isPeriod(field.name)) {
          numbering = column;
        } else {
          // An index is stored last, and a table has it first.
          columns.add(pandas.isIndex(field.name) ? indexes++ : columns.size(), column);
        }
      }
      for (long open = 1; open > 0; at++) {
        open += Math.max(0, footer.schema.get(at).num_children) - 1;
        leaf += footer.schema.get(at).isSetType() ? 1 : 0;
      }
    }
    long rows =
        footer.row_groups.stream()
            .mapToLong(group -> Math.max(0, Math.min(Integer.MAX_VALUE, group.num_rows)))
            .sum();
    if (rows > limits.rows()) {
      throw limits.tooManyRows(name);
    }
    // An index of plain numbers is mostly left over from sorting or slicing. It is the time only
    // where nothing else is, and it has a name or holds years.
    boolean hasTimes =
        columns.stream()
            .anyMatch(
                column ->
                    column.decoder.type() == Field.Type.TIMESTAMP
                        || ColumnNames.namesTime(column.name));
    // A text may be a date, which only the rest of the reader can tell.
    boolean mayBeYears =
        !hasTimes && columns.stream().noneMatch(column -> column.decoder.type() == Field.Type.TEXT);
    range =
        pandas
            .range()
            .filter(index -> !hasTimes && index.size() == rows)
            .filter(
                index ->
                    ColumnNames.mentionsAPeriod(index.name())
                        || ColumnNames.namesTime(index.name())
                        || (mayBeYears && isYear(index.start()) && isYear(index.at(rows - 1))))
            .orElse(null);
    if (numbering != null && mayBeYears && holdsYears(numbering)) {
      columns.add(0, numbering);
    }
  }

  private static boolean isYear(Object number) {
    return Grain.of(number.toString()) == Grain.YEAR;
  }

  private boolean holdsYears(Column column) throws IOException {
    for (RowGroup group : footer.row_groups) {
      ColumnCursor cursor = group.num_rows > 0 ? open(group, column) : null;
      for (long row = 0; cursor != null && row < group.num_rows; row++) {
        if (cursor.available() == 0 || !isYear(String.valueOf(cursor.next(1).get(0)))) {
          return false;
        }
      }
    }
    return true;
  }

  private static ColumnDescriptor descriptor(SchemaElement field) {
    PrimitiveType.PrimitiveTypeName type =
        field.type == Type.BYTE_ARRAY
            ? PrimitiveType.PrimitiveTypeName.BINARY
            : PrimitiveType.PrimitiveTypeName.valueOf(field.type.name());
    return new ColumnDescriptor(
        new String[] {field.name},
        new PrimitiveType(
            org.apache.parquet.schema.Type.Repetition.valueOf(field.repetition_type.name()),
            type,
            field.type_length,
            field.name),
        0,
        field.repetition_type == FieldRepetitionType.OPTIONAL ? 1 : 0);
  }

  private byte[] bytes(long from, long length) throws IOException {
    if (from < 0 || length < 0 || length > file.size() - from) {
      throw new EOFException("a part lies beyond its end");
    }
    byte[] bytes = new byte[Math.toIntExact(length)];
    new DataInputStream(Channels.newInputStream(file.position(from))).readFully(bytes);
    return bytes;
  }

  /** The columns that are passed over, in quotes. */
  List<String> nestedNames() {
    return nestedNames;
  }

  @Override
  public String format() {
    return "Parquet";
  }

  @Override
  public List<Field> fields() {
    return Stream.concat(
            Stream.ofNullable(range).map(index -> new Field(index.name(), Field.Type.INTEGER)),
            columns.stream()
                .map(column -> new Field(column.name, column.decoder.type(), column.zone)))
        .toList();
  }

  @Override
  public void read(Consumer<Batch> sink) throws IOException {
    unpacked = 0;
    List<Field> fields = fields();
    long position = 0;
    for (RowGroup group : footer.row_groups) {
      List<ColumnCursor> cursors = new ArrayList<>();
      for (Column column : group.num_rows > 0 ? columns : List.<Column>of()) {
        cursors.add(open(group, column));
      }
      for (long left = group.num_rows; left > 0; ) {
        int rows = (int) Math.min(left, Math.max(1, Batch.FULL_SIZE / Math.max(1, fields.size())));
        for (ColumnCursor cursor : cursors) {
          rows = Math.min(rows, cursor.available());
        }
        List<Vector> vectors = new ArrayList<>();
        if (range != null) {
          vectors.add(range.numbers(position, rows));
        }
        for (ColumnCursor cursor : cursors) {
          vectors.add(cursor.next(rows));
        }
        sink.accept(new Batch(fields, vectors));
        position += rows;
        left -= rows;
      }
    }
  }

  private ColumnCursor open(RowGroup group, Column column) throws IOException {
    ColumnMetaData chunk = group.columns.get(column.leaf).meta_data;
    if (chunk.num_values != group.num_rows) {
      throw new IOException("its columns differ in length");
    }
    long start =
        chunk.dictionary_page_offset > 0
            ? Math.min(chunk.dictionary_page_offset, chunk.data_page_offset)
            : chunk.data_page_offset;
    Pages pages =
        new Pages(
            bytes(start, chunk.total_compressed_size),
            chunk,
            column.descriptor.getMaxDefinitionLevel() > 0,
            this::count);
    return new ColumnCursor(column.descriptor, column.decoder, pages);
  }

  private void count(long bytes) {
    unpacked += bytes;
    if (unpacked > limits.bytes()) {
      throw limits.tooLarge(name);
    }
  }
}
