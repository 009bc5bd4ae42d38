package io.swarmcast.io.parquet;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Decodes Parquet's hybrid of repeated and bit-packed small numbers, many at a time. */
final class Runs {
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** With room at the end, so that any number can be read as a long. */
  private final byte[] bytes;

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
    bytes = new byte[end + Long.BYTES];
    encoded.get(bytes, 0, end);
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
      into[i] = (int) (((long) LONG.get(bytes, (int) (at >>> 3)) >>> (at & 7)) & mask);
    }
    bit = at;
  }

  private void startRun() {
    long header = 0;
    for (int shift = 0, part = 0x80; part >= 0x80; shift += 7) {
      if (nextRun >= end || shift > Integer.SIZE) {
        throw new IllegalStateException("a page holds less than it declares");
      }
      part = bytes[nextRun++] & 0xff;
      header |= (long) (part & 0x7f) << shift;
    }
    packed = (header & 1) == 1;
    left = (header >>> 1) * (packed ? 8 : 1);
    long size = packed ? (header >>> 1) * width : (width + 7) / 8;
    bit = 8L * nextRun;
    repeated = (int) ((long) LONG.get(bytes, nextRun) & ((1L << width) - 1));
    // Some writers leave out the padding of the last run.
    if (size > end - nextRun) {
      left = packed ? 8L * (end - nextRun) / width : 0;
    }
    nextRun = (int) Math.min(end, nextRun + size);
  }
}
