package io.swarmcast.io.read.format;

import io.swarmcast.io.read.options.Limits;
import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Bytes that can be read more than once, unpacked if they are gzipped, and bounded in size. */
public record Source(String name, Bytes bytes, Limits limits) {
  interface Bytes {
    SeekableByteChannel open() throws IOException;
  }

  public static Source of(String name, Path file, Limits limits) {
    return new Source(name, () -> Files.newByteChannel(file), limits);
  }

  public static Source of(String name, byte[] held, Limits limits) {
    return new Source(name, () -> new SeekableInMemoryByteChannel(held), limits);
  }

  public long size() throws IOException {
    try (SeekableByteChannel channel = bytes.open()) {
      return channel.size();
    }
  }

  private static final int BUFFER = 1 << 16;

  public boolean isGzipped() throws IOException {
    try (InputStream in = Channels.newInputStream(bytes.open())) {
      return in.read() == 0x1f && in.read() == 0x8b;
    }
  }

  InputStream open() throws IOException {
    boolean gzipped = isGzipped();
    InputStream raw = Channels.newInputStream(bytes.open());
    try {
      return bounded(gzipped ? new GZIPInputStream(raw, BUFFER) : raw, name, limits);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  public byte[] head(int length) throws IOException {
    try (InputStream in = open()) {
      return in.readNBytes(length);
    }
  }

  /** The text, without a byte-order mark. */
  public BufferedReader text(Charset charset) throws IOException {
    BufferedReader reader =
        new BufferedReader(new InputStreamReader(open(), charset.newDecoder()), BUFFER);
    try {
      reader.mark(1);
      if (reader.read() != '\uFEFF') {
        reader.reset();
      }
      return reader;
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }

  /** Refuses the stream once it passes the size limit. */
  public static InputStream bounded(InputStream stream, String name, Limits limits) {
    return new FilterInputStream(stream) {
      private long count;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int read = in.read(into, offset, length);
        count += Math.max(read, 0);
        if (count > limits.bytes()) {
          throw limits.tooLarge(name);
        }
        return read;
      }
    };
  }
}
