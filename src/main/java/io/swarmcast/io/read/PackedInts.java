package io.swarmcast.io.read;

import java.util.Arrays;

/**
 * A growing list of ints. Each full block keeps only its distances from its least, in as few bytes
 * as they need.
 */
final class PackedInts {
  private static final int SHIFT = 10;
  private static final int BLOCK = 1 << SHIFT;

  private record Block(int least, int width, byte[] bytes) {}

  private Block[] blocks = {};
  private int[] open = new int[4];
  private int size;

  int size() {
    return size;
  }

  void add(int value) {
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
    byte[] bytes = new byte[width * BLOCK];
    for (int i = 0, at = 0; i < BLOCK; i++) {
      for (int part = 0; part < width; part++) {
        bytes[at++] = (byte) ((open[i] - least) >>> (8 * part));
      }
    }
    return new Block(least, width, bytes);
  }

  int get(int index) {
    int within = index & (BLOCK - 1);
    if (index >> SHIFT == size >> SHIFT) {
      return open[within];
    }
    Block block = blocks[index >> SHIFT];
    int distance = 0;
    for (int part = 0, at = within * block.width; part < block.width; part++) {
      distance |= (block.bytes[at + part] & 0xff) << (8 * part);
    }
    return block.least + distance;
  }
}
