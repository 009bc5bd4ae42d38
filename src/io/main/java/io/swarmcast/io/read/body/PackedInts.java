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

  private record Block(int least, int width, byte[] bytes) {}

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
    if (within == BLOCK - 1) {
      int number = size >> SHIFT;
      blocks = number < blocks.length ? blocks : Arrays.copyOf(blocks, 2 * number + 1);
      blocks[number] = pack();
    }
    size++;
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
    for (int i = 0; i < BLOCK; i++) {
      INT.set(bytes, i * width, open[i] - least);
    }
    return new Block(least, width, bytes);
  }

  public int get(int index) {
    int within = index & (BLOCK - 1);
    if (index >> SHIFT == size >> SHIFT) {
      return open[within];
    }
    Block block = blocks[index >> SHIFT];
    return block.least
        + ((int) INT.get(block.bytes, within * block.width)
            & (int) ((1L << (8 * block.width)) - 1));
  }
}
