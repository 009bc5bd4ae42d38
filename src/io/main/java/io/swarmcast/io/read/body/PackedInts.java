package io.swarmcast.io.read.body;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A growing list of ints. Each full block keeps only its distances from its least, in as few bytes
 * as they need.
 */
public final class PackedInts {
  private static final int SHIFT = 10;
  private static final int BLOCK = 1 << SHIFT;

  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private record Block(int least, int width, byte[] bytes) {
    int get(int within) {
      return least + ((int) INT.get(bytes, within * width) & (int) ((1L << (8 * width)) - 1));
    }

    void copyTo(int from, int[] into, int at, int count) {
      if (width == 0) {
        Arrays.fill(into, at, at + count, least);
        return;
      }
      for (int i = 0; i < count; i++) {
        into[at + i] = get(from + i);
      }
    }
  }

  private Block[] blocks = {};
  private int[] open = new int[4];
  private int size;

  public int size() {
    return size;
  }

  public void add(int value) {
    int within = size & (BLOCK - 1);
    if (within == open.length) {
      open = Arrays.copyOf(open, 2 * within);
    }
    open[within] = value;
    grown(1);
  }

  /** Appends a range of an array. */
  void addAll(int[] values, int from, int to) {
    for (int at = from, count; at < to; at += count) {
      count = makeRoom(to - at);
      System.arraycopy(values, at, open, size & (BLOCK - 1), count);
      grown(count);
    }
  }

  void addCopies(int value, int copies) {
    for (int left = copies, count; left > 0; left -= count) {
      count = makeRoom(left);
      Arrays.fill(open, size & (BLOCK - 1), (size & (BLOCK - 1)) + count, value);
      grown(count);
    }
  }

  /** How many of so many values the open block takes. */
  private int makeRoom(int wanted) {
    int within = size & (BLOCK - 1);
    int count = Math.min(wanted, BLOCK - within);
    if (within + count > open.length) {
      open = Arrays.copyOf(open, Integer.highestOneBit(2 * (within + count) - 1));
    }
    return count;
  }

  private void grown(int count) {
    int number = size >> SHIFT;
    size += count;
    if ((size & (BLOCK - 1)) == 0) {
      blocks = number < blocks.length ? blocks : Arrays.copyOf(blocks, 2 * number + 1);
      blocks[number] = pack();
    }
  }

  /** Copies the values from an index on into the start of an array. Beyond the end, they are 0. */
  public void copyTo(int from, int[] into, int count) {
    int done = 0;
    for (int run; done < count && from + done < size; done += run) {
      int within = (from + done) & (BLOCK - 1);
      run = Math.min(Math.min(count - done, BLOCK - within), size - from - done);
      if ((from + done) >> SHIFT == size >> SHIFT) {
        System.arraycopy(open, within, into, done, run);
      } else {
        blocks[(from + done) >> SHIFT].copyTo(within, into, done, run);
      }
    }
    Arrays.fill(into, done, count, 0);
  }

  private Block pack() {
    int least = open[0];
    int most = least;
    for (int value : open) {
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    int width = (Integer.SIZE - Integer.numberOfLeadingZeros(most - least) + 7) / 8;
    byte[] bytes = new byte[width * BLOCK + Integer.BYTES];
    // Each is written as a whole int, and the next overwrites its unused bytes.
    for (int i = 0; width > 0 && i < BLOCK; i++) {
      INT.set(bytes, i * width, open[i] - least);
    }
    return new Block(least, width, bytes);
  }

  public int get(int index) {
    int within = index & (BLOCK - 1);
    if (index >> SHIFT == size >> SHIFT) {
      return open[within];
    }
    return blocks[index >> SHIFT].get(within);
  }
}
