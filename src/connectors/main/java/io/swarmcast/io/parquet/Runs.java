package io.swarmcast.io.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Decodes Parquet's hybrid of repeated and bit-packed small numbers, many at a time. */
final class Runs {

  /** The bytes, eight to a word, and a spare word so that any number can be taken from two. */
  private final long[] words;

  private final int end;
  private final int width;
  private int nextRun;
  private long left;
  private boolean packed;
  private long bit;
  private int repeated;

  Runs(ByteBuffer encoded, int width) {
    if (width < 0 || width > Integer.SIZE) {
      throw new IllegalStateException("a number has " + width + " bits");
    }
    end = encoded.remaining();
    words = new long[end / Long.BYTES + 2];
    encoded.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(words, 0, end / Long.BYTES);
    for (int at = end - end % Long.BYTES; at < end; at++) {
      words[at / Long.BYTES] |=
          (encoded.get(encoded.position() + at) & 0xffL) << (8 * (at % Long.BYTES));
    }
    this.width = width;
  }

  /**
   * Passes over {@code count} numbers and returns true, if all are {@code value} and stand in one
   * run.
   */
  boolean skipIfAll(int value, int count) {
    while (left == 0) {
      startRun();
    }
    boolean all = !packed && repeated == value && left >= count;
    left -= all ? count : 0;
    return all;
  }

  int[] next(int count) {
    int[] numbers = new int[count];
    for (int done = 0, run; done < count; done += run) {
      while (left == 0) {
        startRun();
      }
      run = (int) Math.min(left, count - done);
      if (packed) {
        unpack(numbers, done, done + run);
      } else {
        Arrays.fill(numbers, done, done + run, repeated);
      }
      left -= run;
    }
    return numbers;
  }

  private void unpack(int[] into, int from, int to) {
    long mask = (1L << width) - 1;
    long at = bit;
    for (int i = from; i < to; i++, at += width) {
      into[i] = (int) (bitsFrom(at) & mask);
    }
    bit = at;
  }

  /**
   * Java shifts a long by the count's last six bits, so the second word is shifted in two steps.
   */
  private long bitsFrom(long at) {
    int word = (int) (at >>> 6);
    return words[word] >>> at | (words[word + 1] << 1) << ~at;
  }

  private void startRun() {
    long header = 0;
    for (int shift = 0, part = 0x80; part >= 0x80; shift += 7) {
      if (nextRun >= end || shift > Integer.SIZE) {
        throw new IllegalStateException("a page holds less than it declares");
      }
      part = (int) bitsFrom(8L * nextRun++) & 0xff;
      header |= (long) (part & 0x7f) << shift;
    }
    packed = (header & 1) == 1;
    left = (header >>> 1) * (packed ? 8 : 1);
    long size = packed ? (header >>> 1) * width : (width + 7) / 8;
    bit = 8L * nextRun;
    repeated = (int) (bitsFrom(bit) & ((1L << width) - 1));
    // Some writers leave out the padding of the last run.
    if (size > end - nextRun) {
      left = packed ? 8L * (end - nextRun) / width : 0;
    }
    nextRun = (int) Math.min(end, nextRun + size);
  }
}
