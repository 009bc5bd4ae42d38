package io.swarmcast.io.read.body;

import io.swarmcast.stats.Indices;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A growing list of ints. Each full block keeps only its distances from its least, in as few bytes
 * as they need.
 */
public final class PackedInts {
  private static final int SHIFT = 10;
  private static final int BLOCK = 1 << SHIFT;

  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private static final byte[] NO_BYTES = new byte[Integer.BYTES];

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
    if (Arrays.equals(open, 0, BLOCK - 1, open, 1, BLOCK)) {
      return new Block(open[0], 0, NO_BYTES);
    }
    int least = open[0];
    int most = least;
    for (int value : open) {
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    int width = (Integer.SIZE - Integer.numberOfLeadingZeros(most - least) + 7) / 8;
    byte[] bytes = new byte[width * BLOCK + Integer.BYTES];
    // Each is written as a whole int, and the next overwrites its unused bytes.
    for (int i = 0; i < BLOCK; i++) {
      INT.set(bytes, i * width, open[i] - least);
    }
    return new Block(least, width, bytes);
  }

  public int[] at(int[] indices) {
    int[] values = new int[indices.length];
    if (Indices.areARun(indices)) {
      copyTo(indices[0], values, values.length);
    } else {
      Arrays.setAll(values, i -> get(indices[i]));
    }
    return values;
  }

  /** For each value from 0 to below a bound, the indices that have it, in order. */
  public int[][] indicesByValue(int bound) {
    int[] counts = new int[bound];
    forEachRun((value, from, to) -> counts[value] += to - from);
    int[][] indices = new int[bound][];
    Arrays.setAll(indices, value -> new int[counts[value]]);
    int[] filled = new int[bound];
    forEachRun(
        (value, from, to) -> {
          int[] own = indices[value];
          for (int index = from, at = filled[value]; index < to; index++) {
            own[at++] = index;
          }
          filled[value] += to - from;
        });
    return indices;
  }

  /** Hears of indices that follow each other and have one value. */
  private interface Run {
    void of(int value, int from, int to);
  }

  private void forEachRun(Run run) {
    int[] block = new int[Math.min(size, BLOCK)];
    for (int start = 0; start < size; start += BLOCK) {
      int count = Math.min(BLOCK, size - start);
      copyTo(start, block, count);
      forEachRun(block, count, start, run);
    }
  }

  private static void forEachRun(int[] block, int count, int start, Run run) {
    for (int from = 0, i = 1; i <= count; i++) {
      if (i == count || block[i] != block[from]) {
        run.of(block[from], start + from, start + i);
        from = i;
      }
    }
  }

  public boolean isAllZero() {
    return Stream.of(blocks)
            .limit(size >> SHIFT)
            .allMatch(block -> block.width == 0 && block.least == 0)
        && Indices.all(0, size & (BLOCK - 1), i -> open[i] == 0);
  }

  public int get(int index) {
    int within = index & (BLOCK - 1);
    if (index >> SHIFT == size >> SHIFT) {
      return open[within];
    }
    return blocks[index >> SHIFT].get(within);
  }
}
