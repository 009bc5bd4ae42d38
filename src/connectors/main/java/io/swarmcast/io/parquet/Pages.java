package io.swarmcast.io.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group, each unpacked when its turn comes. */
final class Pages implements PageReader {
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

  @Override
  public long getTotalValueCount() {
    return column.num_values;
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    PageHeader header = next;
    if (header == null || !header.isSetDictionary_page_header()) {
      return null;
    }
    byte[] body = unpack(column.codec, take(header), header.uncompressed_page_size);
    if (header.dictionary_page_header.num_values > body.length) {
      throw new IllegalStateException("a dictionary has the wrong size");
    }
    return new DictionaryPage(
        BytesInput.from(body),
        header.dictionary_page_header.num_values,
        encoding(header.dictionary_page_header.encoding));
  }

  @Override
  public @Nullable DataPage readPage() {
    try {
      for (PageHeader header = next; header != null; header = next) {
        byte[] body = take(header);
        if (header.isSetData_page_header()) {
          return version1(header.data_page_header, body, header.uncompressed_page_size);
        }
        if (header.isSetData_page_header_v2()) {
          return version2(header.data_page_header_v2, body, header.uncompressed_page_size);
        }
      }
      return null;
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private DataPage version1(DataPageHeader page, byte[] packed, int size) throws IOException {
    byte[] body = unpack(column.codec, packed, size);
    PageCheck check = new PageCheck(body, counted(page.num_values));
    if (optional) {
      check.levels(page.definition_level_encoding);
    }
    check.values(page.encoding);
    // A flat column has no levels of repetition, whatever the header says of them.
    return new DataPageV1(
        BytesInput.from(body),
        page.num_values,
        size,
        null,
        Encoding.RLE,
        optional ? encoding(page.definition_level_encoding) : Encoding.RLE,
        encoding(page.encoding));
  }

  private DataPage version2(DataPageHeaderV2 page, byte[] packed, int size) throws IOException {
    int levels = page.repetition_levels_byte_length + page.definition_levels_byte_length;
    Objects.checkFromToIndex(page.repetition_levels_byte_length, levels, packed.length);
    byte[] present = Arrays.copyOfRange(packed, page.repetition_levels_byte_length, levels);
    byte[] body =
        unpack(
            page.is_compressed ? column.codec : CompressionCodec.UNCOMPRESSED,
            Arrays.copyOfRange(packed, levels, packed.length),
            size - levels);
    new PageCheck(present, counted(page.num_values)).bareLevels();
    new PageCheck(body, page.num_values).values(page.encoding);
    return DataPageV2.uncompressed(
        page.num_rows,
        page.num_nulls,
        page.num_values,
        BytesInput.empty(),
        BytesInput.from(present),
        encoding(page.encoding),
        BytesInput.from(body),
        null);
  }

  private int counted(int values) throws IOException {
    if (values < 0 || values > column.num_values) {
      throw new IOException("a page has more values than its column");
    }
    return values;
  }

  private byte[] take(PageHeader header) {
    try {
      byte[] body = chunk.readNBytes(header.compressed_page_size);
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

  private static Encoding encoding(org.apache.parquet.format.Encoding written) {
    return Encoding.valueOf(written.name());
  }
}
