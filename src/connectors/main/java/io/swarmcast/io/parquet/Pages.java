package io.swarmcast.io.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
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
  private final LongConsumer unpacking;
  private @Nullable PageHeader next;

  /** {@code unpacking} hears each page's size before it takes any memory. */
  Pages(byte[] chunk, ColumnMetaData column, LongConsumer unpacking) throws IOException {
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
    for (PageHeader header = next; header != null; header = next) {
      byte[] body = take(header);
      if (header.isSetData_page_header()) {
        DataPageHeader page = header.data_page_header;
        return new DataPageV1(
            BytesInput.from(unpack(column.codec, body, header.uncompressed_page_size)),
            page.num_values,
            header.uncompressed_page_size,
            null,
            encoding(page.repetition_level_encoding),
            encoding(page.definition_level_encoding),
            encoding(page.encoding));
      }
      if (header.isSetData_page_header_v2()) {
        DataPageHeaderV2 page = header.data_page_header_v2;
        int levels = page.repetition_levels_byte_length + page.definition_levels_byte_length;
        return DataPageV2.uncompressed(
            page.num_rows,
            page.num_nulls,
            page.num_values,
            BytesInput.from(body, 0, page.repetition_levels_byte_length),
            BytesInput.from(
                body, page.repetition_levels_byte_length, page.definition_levels_byte_length),
            encoding(page.encoding),
            BytesInput.from(
                unpack(
                    page.is_compressed ? column.codec : CompressionCodec.UNCOMPRESSED,
                    Arrays.copyOfRange(body, levels, body.length),
                    header.uncompressed_page_size - levels)),
            null);
      }
    }
    return null;
  }

  private byte[] take(PageHeader header) {
    try {
      byte[] body = chunk.readNBytes(header.compressed_page_size);
      next = chunk.available() > 0 ? Util.readPageHeader(chunk) : null;
      return body;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] unpack(CompressionCodec codec, byte[] body, int size) {
    if (size > column.total_uncompressed_size) {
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
