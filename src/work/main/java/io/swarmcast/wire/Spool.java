package io.swarmcast.wire;

import io.swarmcast.core.ScratchFile;
import java.util.AbstractList;
import java.util.RandomAccess;

/**
 * A list whose items lie encoded in a scratch file. Each reading of an item makes it anew. All are
 * put before any is read.
 */
public final class Spool<T> extends AbstractList<T> implements RandomAccess {
  private final ScratchFile file;
  private final long[] starts;
  private final int[] lengths;
  private final SharedParts parts = new SharedParts();
  private final Vocabulary vocabulary = new Vocabulary();

  public Spool(int size, ScratchFile file) {
    this.file = file;
    starts = new long[size];
    lengths = new int[size];
  }

  public void put(int index, T item) {
    byte[] bytes = Wire.encode(item, parts::numberOf, vocabulary);
    starts[index] = file.size();
    lengths[index] = bytes.length;
    file.write(bytes, 0, bytes.length);
  }

  @Override
  @SuppressWarnings("unchecked") // It was put as one.
  public T get(int index) {
    return (T) Wire.decode(file.read(starts[index], lengths[index]), parts::get, vocabulary);
  }

  @Override
  public int size() {
    return starts.length;
  }
}
