package io.swarmcast.io.read.body;

import java.util.Arrays;

/** A growing list of longs, in blocks, so that growing copies nothing large. */
final class LongList {
  private static final int SHIFT = 10;
  private static final int BLOCK = 1 << SHIFT;

  private long[][] blocks = new long[1][];
  private int size;

  int size() {
    return size;
  }

  /** Returns its index. */
  int add(long value) {
    openBlock()[size & (BLOCK - 1)] = value;
    return size++;
  }

  void addAll(LongList other) {
    for (int done = 0, count; done < other.size; done += count) {
      count = Math.min(other.size - done, BLOCK - Math.max(size & (BLOCK - 1), done & (BLOCK - 1)));
      System.arraycopy(
          other.blocks[done >> SHIFT], done & (BLOCK - 1), openBlock(), size & (BLOCK - 1), count);
      size += count;
    }
  }

  private long[] openBlock() {
    int number = size >> SHIFT;
    if ((size & (BLOCK - 1)) == 0) {
      blocks = number < blocks.length ? blocks : Arrays.copyOf(blocks, 2 * number);
      blocks[number] = new long[BLOCK];
    }
    return blocks[number];
  }

  long get(int index) {
    return blocks[index >> SHIFT][index & (BLOCK - 1)];
  }
}
