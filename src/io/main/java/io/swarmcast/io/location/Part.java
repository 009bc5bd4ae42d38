package io.swarmcast.io.location;

import io.swarmcast.core.Text;
import io.swarmcast.io.read.options.Limits;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/**
 * One file of a source.
 *
 * @param keys the columns that its {@code key=value} folders stand for
 * @param named true if the user named this file, and not a folder above it
 * @param listed null for a file that was sent
 */
public record Part(
    String name,
    Map<String, String> keys,
    boolean named,
    long size,
    Opener opener,
    @Nullable Listed listed) {
  public Part(String name, Map<String, String> keys, boolean named, long size, Opener opener) {
    this(name, keys, named, size, opener, null);
  }

  /** A file below a folder as it was listed, by which any node can open just that version of it. */
  public record Listed(String below, Map<String, String> keys, long size, String version) {}

  /** Brings the bytes to hand, which may be a download. */
  public interface Opener {
    Bytes open() throws IOException;
  }

  /** A file that can be read more than once, until it is closed. */
  public interface Bytes extends AutoCloseable {
    SeekableByteChannel channel() throws IOException;

    /** Throws a {@link ConnectionException} if it is no longer the file that was listed. */
    default void checkUnchanged() throws IOException {}

    @Override
    default void close() {}

    static Bytes of(byte[] held) {
      return () -> new SeekableInMemoryByteChannel(held);
    }
  }

  /** {@code below} is the file's path from the location, and empty if that is the file itself. */
  public static Part at(Location location, String below, long size, String version, Opener opener) {
    return at(
        location, new Listed(below, PartNames.keysOf(location, below), size, version), opener);
  }

  public static Part at(Location location, Listed file, Opener opener) {
    return new Part(
        location.nameOf(file.below), file.keys, file.below.isEmpty(), file.size, opener, file);
  }

  /** Refuses a file that is too large before it is fetched. */
  public Bytes open(Limits limits) throws IOException {
    if (size > limits.bytes()) {
      throw limits.tooLarge(name);
    }
    return opener.open();
  }

  public Part withKeys(Predicate<String> wanted) {
    Map<String, String> kept = new LinkedHashMap<>(keys);
    kept.keySet().removeIf(wanted.negate());
    return new Part(name, kept, named, size, opener, listed);
  }

  /** One of several files that were sent together, each under its path. */
  public static Part uploaded(String path, byte[] bytes) {
    return new Part(
        Text.printable(path),
        PartNames.keysOf(Location.of("."), path),
        false,
        bytes.length,
        () -> Bytes.of(bytes));
  }
}
