package io.swarmcast.io.parquet;

import io.airlift.compress.snappy.SnappyCompressor;
import io.swarmcast.core.Version;
import io.swarmcast.io.write.ColumnType;
import io.swarmcast.io.write.OutputRow;
import io.swarmcast.io.write.OutputTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.plain.PlainValuesWriter;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridValuesWriter;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DateType;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.Binary;

/** Writes a table as Parquet, packed with Snappy. It holds one row group at a time, encoded. */
final class ParquetWriter {
  private static final int MAX_GROUP_ROWS = 100_000;

  /** Bounds the heap that a wide table takes. Smaller groups would make reading slower. */
  private static final int MAX_GROUP_BYTES = 4 << 20;

  /** Each column has buffers of its own, so they start small, and grow in small steps. */
  private static final int FIRST_BUFFER_BYTES = 256;

  private static final int BUFFER_HINT_BYTES = 1 << 14;
  private static final long MICROS_A_SECOND = 1_000_000;
  private static final byte[] MAGIC = "PAR1".getBytes(StandardCharsets.ISO_8859_1);

  private final OutputStream out;
  private final List<Column> columns = new ArrayList<>();
  private final List<RowGroup> groups = new ArrayList<>();
  private int groupRows;
  private long position;

  /** A column's part of the open row group: which cells have a value, and those values. */
  private record Column(
      ColumnType type, SchemaElement field, ValuesWriter present, ValuesWriter values) {}

  private ParquetWriter(OutputTable table, OutputStream out) throws IOException {
    this.out = out;
    HeapByteBufferAllocator heap = new HeapByteBufferAllocator();
    List<String> names = table.names();
    for (ColumnType type : table.types()) {
      columns.add(
          new Column(
              type,
              field(names.get(columns.size()), type),
              new RunLengthBitPackingHybridValuesWriter(
                  1, FIRST_BUFFER_BYTES, BUFFER_HINT_BYTES, heap),
              new PlainValuesWriter(FIRST_BUFFER_BYTES, BUFFER_HINT_BYTES, heap)));
    }
  }

  static void write(OutputTable table, OutputStream out) throws IOException {
    ParquetWriter file = new ParquetWriter(table, out);
    file.put(MAGIC);
    table.forEachRow(file::add);
    if (file.groupRows > 0) {
      file.endGroup();
    }
    List<SchemaElement> schema =
        new ArrayList<>(List.of(new SchemaElement("schema").setNum_children(file.columns.size())));
    file.columns.forEach(column -> schema.add(column.field));
    ByteArrayOutputStream footer = new ByteArrayOutputStream();
    long rows = file.groups.stream().mapToLong(group -> group.num_rows).sum();
    String writer = "swarmcast version " + Version.current() + " (build release)";
    Util.writeFileMetaData(
        new FileMetaData(1, schema, rows, file.groups).setCreated_by(writer), footer);
    file.put(footer.toByteArray());
    file.put(ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(footer.size()).array());
    file.put(MAGIC);
  }

  private static SchemaElement field(String name, ColumnType type) {
    SchemaElement field = new SchemaElement(name).setRepetition_type(FieldRepetitionType.OPTIONAL);
    return switch (type) {
      case TEXT ->
          field
              .setType(Type.BYTE_ARRAY)
              .setConverted_type(ConvertedType.UTF8)
              .setLogicalType(LogicalType.STRING(new StringType()));
      case NUMBER -> field.setType(Type.DOUBLE);
      case INDEX -> field.setType(Type.INT64);
      case DATE ->
          field
              .setType(Type.INT32)
              .setConverted_type(ConvertedType.DATE)
              .setLogicalType(LogicalType.DATE(new DateType()));
      case CLOCK_TIME, INSTANT ->
          field
              .setType(Type.INT64)
              // The format asks for the older annotation on local times too.
              .setConverted_type(ConvertedType.TIMESTAMP_MICROS)
              .setLogicalType(
                  LogicalType.TIMESTAMP(
                      new TimestampType(
                          type == ColumnType.INSTANT, TimeUnit.MICROS(new MicroSeconds()))));
    };
  }

  private void put(byte[] bytes) throws IOException {
    out.write(bytes);
    position += bytes.length;
  }

  private void add(OutputRow row) throws IOException {
    long groupBytes = 0;
    for (int at = 0; at < columns.size(); at++) {
      Column column = columns.get(at);
      column.present.writeInteger(row.isEmpty(at) ? 0 : 1);
      if (!row.isEmpty(at)) {
        encode(row, at, column.type, column.values);
      }
      groupBytes += column.values.getBufferedSize();
    }
    if (++groupRows == MAX_GROUP_ROWS || groupBytes >= MAX_GROUP_BYTES) {
      endGroup();
    }
  }

  private static void encode(OutputRow row, int at, ColumnType type, ValuesWriter values) {
    switch (type) {
      case TEXT -> values.writeBytes(Binary.fromString(row.text(at)));
      case NUMBER -> values.writeDouble(row.number(at));
      case INDEX -> values.writeLong(row.index(at));
      case DATE -> values.writeInteger((int) row.clockTime(at).toLocalDate().toEpochDay());
      case CLOCK_TIME ->
          values.writeLong(MICROS_A_SECOND * row.clockTime(at).toEpochSecond(ZoneOffset.UTC));
      case INSTANT -> values.writeLong(MICROS_A_SECOND * row.instant(at).toEpochSecond());
    }
  }

  private void endGroup() throws IOException {
    List<ColumnChunk> chunks = new ArrayList<>();
    for (Column column : columns) {
      chunks.add(new ColumnChunk(0).setMeta_data(putPage(column)));
    }
    long bytes = chunks.stream().mapToLong(chunk -> chunk.meta_data.total_uncompressed_size).sum();
    groups.add(new RowGroup(chunks, bytes, groupRows));
    groupRows = 0;
  }

  /** Writes what a column holds as one page, and empties it. */
  private ColumnMetaData putPage(Column column) throws IOException {
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    BytesInput.concat(column.present.getBytes(), column.values.getBytes()).writeAllTo(page);
    column.present.reset();
    column.values.reset();
    byte[] packed = snappy(page.toByteArray());
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    Util.writePageHeader(
        new PageHeader(PageType.DATA_PAGE, page.size(), packed.length)
            .setData_page_header(
                new DataPageHeader(groupRows, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
        header);
    long start = position;
    put(header.toByteArray());
    put(packed);
    return new ColumnMetaData(
        column.field.type,
        List.of(Encoding.PLAIN, Encoding.RLE),
        List.of(column.field.name),
        CompressionCodec.SNAPPY,
        groupRows,
        (long) header.size() + page.size(),
        position - start,
        start);
  }

  private static byte[] snappy(byte[] bytes) {
    SnappyCompressor codec = new SnappyCompressor();
    byte[] packed = new byte[codec.maxCompressedLength(bytes.length)];
    return Arrays.copyOf(packed, codec.compress(bytes, 0, bytes.length, packed, 0, packed.length));
  }
}
