package io.swarmcast.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;

/**
 * Bytes and texts that follow their length in a stream. {@code writeUTF} takes no more than 64 kB.
 */
public final class SizedBytes {
  private SizedBytes() {}

  public static void writeText(String text, DataOutputStream out) throws IOException {
    byte[] utf8 = text.getBytes(UTF_8);
    out.writeInt(utf8.length);
    out.write(utf8);
  }

  public static String readText(DataInputStream in) throws IOException {
    return new String(read(in), UTF_8);
  }

  /** It takes no more heap than the stream really holds, whatever length is declared. */
  public static byte[] read(DataInputStream in) throws IOException {
    int length = in.readInt();
    byte[] bytes = in.readNBytes(Math.max(0, length));
    if (bytes.length != length) {
      throw new EOFException("it ends early");
    }
    return bytes;
  }
}
