package io.swarmcast.io.read.body;

import io.swarmcast.stats.Indices;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A growing list of ints. Each full block keeps only its distances from its least, in as few bytes
 * as they need.
 */
public final class PackedInts {
  private static final int SHIFT = 10;
  private static final int BLOCK = 1 << SHIFT;

  /**
   * A distance is its low 16 bits, its low or its third byte, and its fourth. Parts that no
   * distance needs are null.
   */
  private record Block(
      int least, char @Nullable [] lows, byte @Nullable [] bytes, byte @Nullable [] tops) {
    static Block of(int[] values) {
      if (Arrays.equals(values, 0, BLOCK - 1, values, 1, BLOCK)) {
        return new Block(values[0], null, null, null);
      }
      int least = values[0];
      int most = least;
      for (int value : values) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
      int width = (Integer.SIZE - Integer.numberOfLeadingZeros(most - least) + 7) / 8;
      return new Block(
          least,
          width > 1 ? lowsOf(values, least) : null,
          width == 2 ? null : bytesOf(values, least, width == 1 ? 0 : 16),
          width > 3 ? bytesOf(values, least, 24) : null);
    }

    private static char[] lowsOf(int[] values, int least) {
      char[] lows = new char[BLOCK];
      for (int i = 0; i < BLOCK; i++) {
        lows[i] = (char) (values[i] - least);
      }
      return lows;
    }

    private static byte[] bytesOf(int[] values, int least, int shift) {
      byte[] bytes = new byte[BLOCK];
      for (int i = 0; i < BLOCK; i++) {
        bytes[i] = (byte) ((values[i] - least) >> shift);
      }
      return bytes;
    }

    int get(int within) {
      int value = lows == null ? least : least + lows[within];
      value += bytes == null ? 0 : (bytes[within] & 0xff) << (lows == null ? 0 : 16);
      return tops == null ? value : value + (tops[within] << 24);
    }

    void copyTo(int from, int[] into, int at, int count) {
      if (lows == null) {
        Arrays.fill(into, at, at + count, least);
      } else {
        for (int i = 0; i < count; i++) {
          into[at + i] = least + lows[from + i];
        }
      }
      if (bytes != null) {
        addBytes(bytes, lows == null ? 0 : 16, from, into, at, count);
      }
      if (tops != null) {
        addBytes(tops, 24, from, into, at, count);
      }
    }

    private static void addBytes(byte[] part, int shift, int from, int[] into, int at, int count) {
      for (int i = 0; i < count; i++) {
        into[at + i] += (part[from + i] & 0xff) << shift;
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

  public void addCopies(int value, int copies) {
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
      blocks[number] = Block.of(open);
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
            .allMatch(block -> block.least == 0 && block.lows == null && block.bytes == null)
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
