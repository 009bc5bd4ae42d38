package io.swarmcast.io.parquet;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group, each unpacked when its turn comes. */
final class Pages {
  /** {@code count} includes the rows without a value, for which {@code presence} gives 0. */
  record Page(int count, @Nullable Runs presence, Encoding encoding, ByteBuffer values) {}

  private final ByteArrayInputStream chunk;
  private final ColumnMetaData column;
  private final boolean optional;
  private final LongConsumer unpacking;
  private @Nullable PageHeader next;

  /** {@code unpacking} hears each page's size before it takes any memory. */
  Pages(byte[] chunk, ColumnMetaData column, boolean optional, LongConsumer unpacking)
      throws IOException {
    this.optional = optional;
    this.chunk = new ByteArrayInputStream(chunk);
    this.column = column;
    this.unpacking = unpacking;
    next = Util.readPageHeader(this.chunk);
  }

  /** Null if the column has none. */
  @Nullable Page dictionary() {
    PageHeader header = next;
    if (header == null || !header.isSetDictionary_page_header()) {
      return null;
    }
    byte[] body = unpack(column.codec, take(header), header.uncompressed_page_size);
    if (header.dictionary_page_header.num_values > body.length) {
      throw new IllegalStateException("a dictionary has the wrong size");
    }
    return new Page(
        header.dictionary_page_header.num_values, null, Encoding.PLAIN, ByteBuffer.wrap(body));
  }

  Page next() throws IOException {
    for (PageHeader header = next; header != null; header = next) {
      byte[] body = take(header);
      if (header.isSetData_page_header()) {
        return version1(header.data_page_header, body, header.uncompressed_page_size);
      }
      if (header.isSetData_page_header_v2()) {
        return version2(header.data_page_header_v2, body, header.uncompressed_page_size);
      }
    }
    throw new EOFException("a column has too few pages");
  }

  /** A flat column has no levels of repetition, whatever the header says of them. */
  private Page version1(DataPageHeader page, byte[] packed, int size) throws IOException {
    ByteBuffer body =
        ByteBuffer.wrap(unpack(column.codec, packed, size)).order(ByteOrder.LITTLE_ENDIAN);
    int count = counted(page.num_values);
    Runs presence = null;
    if (optional) {
      boolean hybrid = page.definition_level_encoding == org.apache.parquet.format.Encoding.RLE;
      int length = hybrid ? body.getInt() : (count + 7) / 8;
      ByteBuffer levels = body.slice(body.position(), length);
      presence = new Runs(hybrid ? levels : asOneRun(levels), 1);
      body.position(body.position() + length);
    }
    return checked(count, presence, page.encoding, body.slice());
  }

  /** The oldest writers pack these bits without a header, and from the other end of each byte. */
  private static ByteBuffer asOneRun(ByteBuffer bits) throws IOException {
    ByteArrayOutputStream run = new ByteArrayOutputStream();
    BytesUtils.writeUnsignedVarInt(bits.remaining() << 1 | 1, run);
    while (bits.hasRemaining()) {
      run.write(Integer.reverse(bits.get()) >>> 24);
    }
    return ByteBuffer.wrap(run.toByteArray());
  }

  private Page version2(DataPageHeaderV2 page, byte[] packed, int size) throws IOException {
    int levels = page.repetition_levels_byte_length + page.definition_levels_byte_length;
    ByteBuffer present =
        ByteBuffer.wrap(
            packed, page.repetition_levels_byte_length, page.definition_levels_byte_length);
    byte[] body =
        unpack(
            page.is_compressed ? column.codec : CompressionCodec.UNCOMPRESSED,
            Arrays.copyOfRange(packed, levels, packed.length),
            size - levels);
    return checked(
        counted(page.num_values),
        optional ? new Runs(present, 1) : null,
        page.encoding,
        ByteBuffer.wrap(body));
  }

  private static Page checked(
      int count,
      @Nullable Runs presence,
      org.apache.parquet.format.Encoding encoding,
      ByteBuffer values)
      throws IOException {
    new PageCheck(values.duplicate(), count).values(encoding);
    return new Page(count, presence, Encoding.valueOf(encoding.name()), values);
  }

  private int counted(int values) throws IOException {
    if (values < 0 || values > column.num_values) {
      throw new IOException("a page has more values than its column");
    }
    return values;
  }

  private byte[] take(PageHeader header) {
    try {
      byte[] body = new byte[Math.min(header.compressed_page_size, chunk.available())];
      chunk.readNBytes(body, 0, body.length);
      next = chunk.available() > 0 ? Util.readPageHeader(this.chunk) : null;
      return body;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] unpack(CompressionCodec codec, byte[] body, int size) {
    if (size < 0 || size > column.total_uncompressed_size) {
      throw new IllegalStateException("a page is larger than its column");
    }
    unpacking.accept(size);
    try {
      return Codecs.unpack(codec, body, size);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
