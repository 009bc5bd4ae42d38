package io.swarmcast.wire;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A value that passes through nodes that have no use for it. They forward and store its bytes as
 * they are, and only the node that opens it pays for decoding.
 */
public final class Envelope<T> {
  private @Nullable T value;
  private byte @Nullable [] bytes;

  private Envelope(@Nullable T value, byte @Nullable [] bytes) {
    this.value = value;
    this.bytes = bytes;
  }

  /** In one process it is never encoded. */
  public static <T> Envelope<T> of(T value) {
    return new Envelope<>(value, null);
  }

  static Envelope<?> arrived(byte[] bytes) {
    return new Envelope<>(null, bytes);
  }

  /** Gives the same object each time. */
  @SuppressWarnings("unchecked") // It was packed as one.
  public synchronized T open() {
    if (value == null) {
      value = (T) Wire.decode(requireNonNull(bytes));
      bytes = null;
    }
    return value;
  }

  synchronized byte[] bytes() {
    return bytes != null ? bytes : Wire.encode(requireNonNull(value));
  }
}
