package io.swarmcast.io.parquet;

import io.airlift.compress.snappy.SnappyCompressor;
import io.swarmcast.core.Version;
import io.swarmcast.io.write.TypedTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

/** Writes a table as Parquet, packed with Snappy. */
final class ParquetWriter {
  private static final int ROWS_A_GROUP = 100_000;
  private static final int BUFFER = 1 << 16;
  private static final byte[] MAGIC = "PAR1".getBytes(StandardCharsets.ISO_8859_1);

  private final TypedTable table;
  private final OutputStream out;
  private final List<SchemaElement> fields;
  private final List<RowGroup> groups = new ArrayList<>();
  private final List<List<String>> waiting = new ArrayList<>();
  private long position;

  private ParquetWriter(TypedTable table, OutputStream out) {
    this.table = table;
    this.out = out;
    fields =
        IntStream.range(0, table.names().size())
            .mapToObj(column -> field(table.names().get(column), table.types().get(column)))
            .toList();
  }

  static void write(TypedTable table, OutputStream out) throws IOException {
    ParquetWriter file = new ParquetWriter(table, out);
    file.put(MAGIC);
    table.forEachRow(
        row -> {
          file.waiting.add(row);
          if (file.waiting.size() == ROWS_A_GROUP) {
            file.endGroup();
          }
        });
    file.endGroup();
    List<SchemaElement> schema =
        new ArrayList<>(List.of(new SchemaElement("schema").setNum_children(file.fields.size())));
    schema.addAll(file.fields);
    ByteArrayOutputStream footer = new ByteArrayOutputStream();
    Util.writeFileMetaData(
        new FileMetaData(
                1,
                schema,
                file.groups.stream().mapToLong(group -> group.num_rows).sum(),
                file.groups)
            .setCreated_by("swarmcast version " + Version.current() + " (build release)"),
        footer);
    file.put(footer.toByteArray());
    file.put(ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(footer.size()).array());
    file.put(MAGIC);
    out.flush();
  }

  private static SchemaElement field(String name, TypedTable.Type type) {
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
              .setLogicalType(
                  LogicalType.TIMESTAMP(
                      new TimestampType(
                          type == TypedTable.Type.INSTANT, TimeUnit.MICROS(new MicroSeconds()))));
    };
  }

  private void put(byte[] bytes) throws IOException {
    out.write(bytes);
    position += bytes.length;
  }

  private void endGroup() throws IOException {
    List<ColumnChunk> chunks = new ArrayList<>();
    for (int column = 0; column < fields.size() && !waiting.isEmpty(); column++) {
      byte[] page = page(column);
      byte[] packed = snappy(page);
      ByteArrayOutputStream header = new ByteArrayOutputStream();
      Util.writePageHeader(
          new PageHeader(PageType.DATA_PAGE, page.length, packed.length)
              .setData_page_header(
                  new DataPageHeader(waiting.size(), Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
          header);
      chunks.add(
          new ColumnChunk(0)
              .setMeta_data(
                  new ColumnMetaData(
                      fields.get(column).type,
                      List.of(Encoding.PLAIN, Encoding.RLE),
                      List.of(fields.get(column).name),
                      CompressionCodec.SNAPPY,
                      waiting.size(),
                      (long) header.size() + page.length,
                      (long) header.size() + packed.length,
                      position)));
      put(header.toByteArray());
      put(packed);
    }
    if (!chunks.isEmpty()) {
      groups.add(
          new RowGroup(
              chunks,
              chunks.stream().mapToLong(chunk -> chunk.meta_data.total_uncompressed_size).sum(),
              waiting.size()));
    }
    waiting.clear();
  }

  private byte[] page(int column) throws IOException {
    HeapByteBufferAllocator heap = new HeapByteBufferAllocator();
    try (ValuesWriter present = new RunLengthBitPackingHybridValuesWriter(1, BUFFER, BUFFER, heap);
        ValuesWriter values = new PlainValuesWriter(BUFFER, BUFFER, heap)) {
      for (List<String> row : waiting) {
        String cell = row.get(column);
        present.writeInteger(cell.isEmpty() ? 0 : 1);
        if (!cell.isEmpty()) {
          switch (table.types().get(column)) {
            case TEXT -> values.writeBytes(Binary.fromString(cell));
            case NUMBER -> values.writeDouble(Double.parseDouble(cell));
            case INDEX -> values.writeLong(Long.parseLong(cell));
            case DATE -> values.writeInteger((int) LocalDate.parse(cell).toEpochDay());
            case CLOCK_TIME ->
                values.writeLong(
                    1_000_000 * TypedTable.clockTime(cell).toEpochSecond(ZoneOffset.UTC));
            case INSTANT ->
                values.writeLong(1_000_000 * OffsetDateTime.parse(cell).toEpochSecond());
          }
        }
      }
      ByteArrayOutputStream page = new ByteArrayOutputStream();
      BytesInput.concat(present.getBytes(), values.getBytes()).writeAllTo(page);
      return page.toByteArray();
    }
  }

  private static byte[] snappy(byte[] bytes) {
    SnappyCompressor codec = new SnappyCompressor();
    byte[] packed = new byte[codec.maxCompressedLength(bytes.length)];
    return Arrays.copyOf(packed, codec.compress(bytes, 0, bytes.length, packed, 0, packed.length));
  }
}
