package io.swarmcast.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Text that is written on demand, so that a large file is never held in memory. */
public interface Content {
  void writeTo(Writer out) throws IOException;

  default void writeUtf8(OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 16);
    writeTo(out);
    out.flush();
  }

  default String asString() {
    StringWriter out = new StringWriter();
    try {
      writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }
}
