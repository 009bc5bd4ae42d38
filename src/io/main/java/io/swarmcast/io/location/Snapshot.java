package io.swarmcast.io.location;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swarmcast.core.Abandoned;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.Gzip;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.SizedBytes;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.options.Limits;
import io.swarmcast.io.table.PackedRows;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A source's bytes as they were at one time, so that a job can wait, move and start again without
 * reading it twice. One file is its own snapshot, and a query's rows are {@link PackedRows}.
 * Several files are a bundle, whose layout must not change: the magic, and then each file after a
 * true, with a false at the end.
 */
public final class Snapshot {
  private static final byte[] MAGIC = "\0SWPARTS1".getBytes(UTF_8);

  private static final int HEAP_PER_BYTE = 5;

  private Snapshot() {}

  /** All of it together is held to the limit on a file's size. */
  public static byte[] of(Source source, Limits limits) throws IOException {
    ByteArrayOutputStream bytes = new HeldBytes(source.name());
    if (source instanceof Source.Rows query) {
      try (OutputStream packed = Gzip.quickly(bytes)) {
        write(query, limits, packed);
      }
      return bytes.toByteArray();
    }
    Source.Parts files = (Source.Parts) source;
    long size = files.parts().stream().mapToLong(Part::size).sum();
    if (size > limits.bytes()) {
      throw limits.tooLarge(source.name());
    }
    checkRoom(size, source.name());
    if (files.isOneFile() && files.parts().get(0).keys().isEmpty()) {
      return bytesOf(files.parts().get(0));
    }
    DataOutputStream out = new DataOutputStream(bytes);
    out.write(MAGIC);
    for (Part part : files.parts()) {
      out.writeBoolean(true);
      SizedBytes.writeText(part.name(), out);
      out.writeBoolean(part.named());
      out.writeInt(part.keys().size());
      for (Map.Entry<String, String> key : part.keys().entrySet()) {
        SizedBytes.writeText(key.getKey(), out);
        SizedBytes.writeText(key.getValue(), out);
      }
      byte[] content = bytesOf(part);
      out.writeInt(content.length);
      out.write(content);
    }
    out.writeBoolean(false);
    return bytes.toByteArray();
  }

  /**
   * The bytes are held a few times over while they grow and are stored, and a full heap would stop
   * a service.
   */
  private static void checkRoom(long bytes, String name) {
    if (bytes > Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE) {
      throw RefusedException.of(
          "%s: it is too large to hold, so the job would run %s.",
          name, FailureMessages.OUT_OF_MEMORY);
    }
  }

  private static final class HeldBytes extends ByteArrayOutputStream {
    private final String name;

    HeldBytes(String name) {
      this.name = name;
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      checkRoom((long) count + length, name);
      super.write(bytes, offset, length);
    }
  }

  /** Writes a query's rows, and ends one that has no end. */
  public static void write(Source.Rows query, Limits limits, OutputStream out) throws IOException {
    PackedRows.write(
        query.rows(),
        new FilterOutputStream(out) {
          private long count;

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            count += length;
            if (count > limits.bytes()) {
              throw limits.tooLarge(query.name());
            }
            out.write(bytes, offset, length);
          }
        });
  }

  private static byte[] bytesOf(Part part) {
    return Unreadable.refusing(
        part.name(),
        () -> {
          Abandoned.check();
          try (Part.Bytes file = part.opener().open();
              InputStream in = Channels.newInputStream(file.channel())) {
            byte[] content = in.readNBytes((int) part.size());
            file.checkUnchanged();
            return content;
          }
        });
  }

  /** The files that some bytes stand for: those of a bundle, or else the bytes themselves. */
  public static Source.Parts open(byte[] bytes, String name, Limits limits) {
    if (!Arrays.equals(bytes, 0, Math.min(bytes.length, MAGIC.length), MAGIC, 0, MAGIC.length)) {
      return new Source.Parts(
          name, List.of(new Part(name, Map.of(), true, bytes.length, () -> Part.Bytes.of(bytes))));
    }
    ByteArrayInputStream rest = new ByteArrayInputStream(bytes, MAGIC.length, bytes.length);
    DataInputStream in = new DataInputStream(rest);
    List<Part> parts = new ArrayList<>();
    try {
      while (in.readBoolean()) {
        if (parts.size() == limits.files()) {
          throw limits.tooManyFiles(name);
        }
        String own = Text.printable(SizedBytes.readText(in));
        boolean named = in.readBoolean();
        Map<String, String> keys = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
          keys.put(SizedBytes.readText(in), SizedBytes.readText(in));
        }
        int size = in.readInt();
        int start = bytes.length - rest.available();
        if (size < 0 || rest.skip(size) != size) {
          throw new EOFException();
        }
        parts.add(
            new Part(
                own,
                keys,
                named,
                size,
                () -> Part.Bytes.of(Arrays.copyOfRange(bytes, start, start + size))));
      }
    } catch (IOException e) {
      throw new RefusedException(
          name + ": this bundle of files is damaged or cut short. Send it again.", e);
    }
    return new Source.Parts(name, parts);
  }
}
