package io.swarmcast.core;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Packs what is stored for a while, where time matters more than size. */
public final class Gzip {
  private static final int BUFFER_BYTES = 1 << 14;

  private Gzip() {}

  /** One member of a gzip file. Members can be put end to end without unpacking them. */
  public static byte[] member(WholeFile.Bytes content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = quickly(bytes)) {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Each member is asked for when its turn comes. */
  public static InputStream joined(List<byte[]> members) {
    return new SequenceInputStream(
        Collections.enumeration(
            LazyList.of(members.size(), at -> new ByteArrayInputStream(members.get(at)))));
  }

  /** Unpacks all members. */
  public static InputStream unpacking(InputStream packed) throws IOException {
    return new GZIPInputStream(
        new FilterInputStream(packed) {
          // The JDK looks for a further member only if the stream says that it has more at once.
          @Override
          public int available() {
            return 1;
          }
        },
        BUFFER_BYTES);
  }

  /** Something that is at hand gzipped, and need not be packed again to be stored. */
  public interface Packed {
    InputStream gzipped();
  }

  public static OutputStream quickly(OutputStream out) throws IOException {
    return new GZIPOutputStream(out, BUFFER_BYTES) {
      {
        def.setLevel(Deflater.BEST_SPEED);
      }
    };
  }
}
