package io.swarmcast.io.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;

/** The compression of pages, in plain Java. */
final class Codecs {
  private Codecs() {}

  static byte[] unpack(CompressionCodec codec, byte[] packed, int size) throws IOException {
    byte[] bytes =
        size == 0
            ? new byte[0]
            : switch (codec) {
              case UNCOMPRESSED -> packed;
              case SNAPPY -> with(new SnappyDecompressor(), packed, size);
              case ZSTD ->
                  isPlausible(packed, size)
                      ? with(new ZstdDecompressor(), packed, size)
                      : read(new ZstdInputStream(new ByteArrayInputStream(packed)), size);
              case LZ4_RAW -> with(new Lz4Decompressor(), packed, size);
              case LZ4 -> framedLz4(packed, size);
              case GZIP -> read(new GZIPInputStream(new ByteArrayInputStream(packed)), size);
              case BROTLI -> read(new BrotliInputStream(new ByteArrayInputStream(packed)), size);
              default -> throw new IOException("its codec " + codec + " is not supported");
            };
    if (bytes.length != size) {
      throw new IOException("a page has the wrong size");
    }
    return bytes;
  }

  /** Snappy and LZ4 pack no tighter, so a larger size is not taken on trust. */
  private static boolean isPlausible(byte[] packed, int size) {
    return size <= 256L * packed.length;
  }

  private static byte[] roomFor(byte[] packed, int size) throws IOException {
    if (!isPlausible(packed, size)) {
      throw new IOException("a page has the wrong size");
    }
    return new byte[size];
  }

  private static byte[] with(Decompressor codec, byte[] packed, int size) throws IOException {
    byte[] bytes = roomFor(packed, size);
    int length = codec.decompress(packed, 0, packed.length, bytes, 0, size);
    return length == size ? bytes : Arrays.copyOf(bytes, length);
  }

  /** Hadoop puts both sizes before each block, and other writers of this codec do not. */
  private static byte[] framedLz4(byte[] packed, int size) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(packed);
    if (packed.length < 8
        || in.getInt(0) <= 0
        || in.getInt(0) > size
        || in.getInt(4) <= 0
        || in.getInt(4) > packed.length - 8) {
      return with(new Lz4Decompressor(), packed, size);
    }
    byte[] bytes = roomFor(packed, size);
    for (int done = 0; done < size; ) {
      int length = in.getInt(in.position() + 4);
      done +=
          new Lz4Decompressor()
              .decompress(packed, in.position() + 8, length, bytes, done, size - done);
      if (length <= 0) {
        throw new IOException("a block is empty");
      }
      in.position(in.position() + 8 + length);
    }
    return bytes;
  }

  private static byte[] read(InputStream in, int size) throws IOException {
    try (in) {
      return in.readNBytes(size);
    }
  }
}
