package io.swarmcast.io.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;
import org.apache.parquet.format.Encoding;

/**
 * Checks the counts within a page's encodings, by which the library would size its arrays unseen.
 */
final class PageCheck {
  /** A writer pads its last run or block, by far less than this. */
  private static final int MAX_PADDING = 1 << 16;

  private final ByteBufferInputStream in;
  private final int values;

  /** For the encoded values of a page with so many rows. */
  PageCheck(ByteBuffer bytes, int values) {
    in = ByteBufferInputStream.wrap(bytes);
    this.values = values;
  }

  private static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("a page holds more than it declares");
    }
  }

  void values(Encoding encoding) throws IOException {
    if (in.available() == 0) {
      return;
    }
    switch (encoding) {
      case RLE -> booleans(in.sliceStream(BytesUtils.readIntLittleEndian(in)));
      case DELTA_BINARY_PACKED, DELTA_LENGTH_BYTE_ARRAY -> deltas();
      case DELTA_BYTE_ARRAY -> prefixes();
      default -> {}
    }
  }

  private void booleans(ByteBufferInputStream runs) throws IOException {
    for (long seen = 0; seen < values && runs.available() > 0; ) {
      int header = BytesUtils.readUnsignedVarInt(runs);
      boolean packed = (header & 1) == 1;
      long count = (header >>> 1) * (packed ? 8L : 1);
      require(!packed || count <= (long) values + MAX_PADDING);
      var unused = runs.skip(packed ? count / 8 : 1);
      seen += count;
    }
  }

  /** Returns how many there are, and leaves the stream where it was. */
  private int deltas() throws IOException {
    in.mark(Integer.MAX_VALUE);
    int block = BytesUtils.readUnsignedVarInt(in);
    int miniBlocks = BytesUtils.readUnsignedVarInt(in);
    int count = BytesUtils.readUnsignedVarInt(in);
    in.reset();
    require(
        block > 0
            && block <= MAX_PADDING
            && miniBlocks > 0
            && miniBlocks <= block
            && count >= 0
            && count <= values);
    return count;
  }

  /**
   * Each text shares its start with the one before, and so cannot share more than the page holds.
   */
  private void prefixes() throws IOException {
    int count = deltas();
    DeltaBinaryPackingValuesReader lengths = new DeltaBinaryPackingValuesReader();
    lengths.initFromPage(count, in);
    for (int value = 0; value < count; value++) {
      require(lengths.readInteger() <= in.available() + MAX_PADDING);
    }
    deltas();
  }
}
