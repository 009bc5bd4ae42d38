package io.swarmcast.core;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Packs what is stored for a while, where time matters more than size. */
public final class Gzip {
  private static final int BUFFER_BYTES = 1 << 14;

  private Gzip() {}

  public static OutputStream quickly(OutputStream out) throws IOException {
    return new GZIPOutputStream(out, BUFFER_BYTES) {
      {
        def.setLevel(Deflater.BEST_SPEED);
      }
    };
  }
}
