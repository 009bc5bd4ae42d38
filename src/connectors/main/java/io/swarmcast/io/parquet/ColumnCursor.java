package io.swarmcast.io.parquet;

import io.swarmcast.io.table.Field;
import io.swarmcast.io.table.Vector;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.values.RequiresPreviousReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/**
 * Gives the values of one column in one row group as vectors. The encodings that hold nearly all
 * data, dictionaries and plain doubles, are decoded here in bulk, and any other by the library,
 * value by value.
 */
final class ColumnCursor {
  /** Texts that share their starts can be far longer than their page, so few are made at once. */
  private static final int MAX_DELTA_TEXTS = 16;

  private final ColumnDescriptor column;
  private final Decoder decoder;
  private final Pages pages;
  private Vector dictionary = new Vector.Listed(List.of());
  private int leftInPage;
  private Encoding encoding = Encoding.PLAIN;

  /** Null where no value can be missing. */
  private @Nullable Runs presence;

  /** Of the open page: its next values, for rows that all have one. */
  private IntFunction<Vector> values = count -> new Vector.Listed(List.of());

  private @Nullable ValuesReader lastReader;

  ColumnCursor(ColumnDescriptor column, Decoder decoder, Pages pages) throws IOException {
    this.column = column;
    this.decoder = decoder;
    this.pages = pages;
    Pages.Page entries = pages.dictionary();
    if (entries != null) {
      Vector all = plain(entries).apply(entries.count());
      dictionary = all.size() == entries.count() ? all : dictionary;
    }
  }

  /** The most rows that {@link #next} can give, which is at least one. */
  int available() throws IOException {
    while (leftInPage == 0) {
      open(pages.next());
    }
    return encoding == Encoding.DELTA_BYTE_ARRAY
        ? Math.min(MAX_DELTA_TEXTS, leftInPage)
        : leftInPage;
  }

  private void open(Pages.Page page) throws IOException {
    leftInPage = page.count();
    encoding = page.encoding();
    presence = page.presence();
    ByteBuffer body = page.values();
    if (encoding.usesDictionary()) {
      int width = body.hasRemaining() ? body.get() : 0;
      Runs positions = new Runs(body, width);
      values = count -> coded(positions.next(count));
    } else {
      values = plain(page);
    }
  }

  /** For a page that holds the values themselves. */
  private IntFunction<Vector> plain(Pages.Page page) throws IOException {
    if (page.encoding() == Encoding.PLAIN
        && column.getPrimitiveType().getPrimitiveTypeName()
            == PrimitiveType.PrimitiveTypeName.DOUBLE
        && decoder.type() == Field.Type.DOUBLE) {
      DoubleBuffer doubles = page.values().order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
      return count -> {
        double[] numbers = new double[Math.min(count, doubles.remaining())];
        doubles.get(numbers);
        return new Vector.Doubles(numbers);
      };
    }
    if (!page.values().hasRemaining()) {
      return count -> new Vector.Listed(List.of());
    }
    ValuesReader in = reader(page);
    return count ->
        new Vector.Listed(
            Indices.<@Nullable Object>map(0, count, row -> decoder.value().apply(in)));
  }

  private Vector coded(int[] positions) {
    int size = dictionary.size();
    for (int position : positions) {
      Objects.checkIndex(position, size);
    }
    return new Vector.Coded(dictionary, positions);
  }

  private ValuesReader reader(Pages.Page page) throws IOException {
    ValuesReader in = page.encoding().getValuesReader(column, ValuesType.VALUES);
    in.initFromPage(page.count(), ByteBufferInputStream.wrap(page.values()));
    // Old writers let a page's first text share its start with the last one of the page before.
    if (in instanceof RequiresPreviousReader texts
        && lastReader instanceof RequiresPreviousReader) {
      texts.setPreviousReader(lastReader);
    }
    lastReader = in;
    return in;
  }

  Vector next(int rows) {
    leftInPage -= rows;
    int[] present = presence == null || presence.skipIfAll(1, rows) ? null : presence.next(rows);
    int count = present == null ? rows : IntStream.of(present).sum();
    Vector dense = values.apply(count);
    if (dense.size() != count) {
      throw new IllegalStateException("a page holds less than it declares");
    }
    return present == null ? dense : withGaps(dense, present);
  }

  private static Vector withGaps(Vector dense, int[] present) {
    int[] from = new int[present.length];
    for (int row = 0, seen = 0; row < from.length; row++) {
      from[row] = present[row] == 1 ? seen++ : -1;
    }
    if (dense instanceof Vector.Coded coded) {
      Arrays.setAll(from, row -> from[row] < 0 ? -1 : coded.positions()[from[row]]);
      return new Vector.Coded(coded.dictionary(), from);
    }
    if (dense instanceof Vector.Doubles doubles) {
      return new Vector.Doubles(Vectors.at(from, at -> at < 0 ? Double.NaN : doubles.values()[at]));
    }
    List<@Nullable Object> cells = new ArrayList<>(from.length);
    for (int at : from) {
      cells.add(at < 0 ? null : dense.get(at));
    }
    return new Vector.Listed(cells);
  }
}
