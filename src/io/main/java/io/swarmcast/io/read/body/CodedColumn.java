package io.swarmcast.io.read.body;

import io.swarmcast.core.Abandoned;
import io.swarmcast.io.read.cell.DecimalMark;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table's body as its codes. Long columns are gone through by these, a block at a
 * time, and not cell by cell.
 */
record CodedColumn(TableBody body, int column) implements Cells.Plain {
  private static final int BLOCK = 1 << 10;
  private static final int MAX_REMEMBERED = 1 << 16;

  private void copyCodes(int from, int[] into, int count) {
    if (body.row(from + count - 1) - body.row(from) == count - 1) {
      body.grid().copyCodes(body.row(from), column, into, count);
    } else {
      for (int i = 0; i < count; i++) {
        into[i] = body.grid().code(body.row(from + i), column);
      }
    }
  }

  @Override
  public double value(int index, @Nullable DecimalMark mark) {
    return body.grid().plainValue(body.row(index), column, mark);
  }

  @Override
  public double[] values(int from, int count, @Nullable DecimalMark mark) {
    int[] codes = new int[count];
    copyCodes(from, codes, count);
    return body.grid().codes().plainValues(codes, mark);
  }

  @Override
  public PackedInts byCell(int size, IntUnaryOperator ofIndex) {
    // Each slot holds a code and its result. Codes that collide only cost another call.
    int slots =
        Math.min(MAX_REMEMBERED, Integer.highestOneBit(4 * Math.min(size, MAX_REMEMBERED) + 1));
    int[] remembered = new int[2 * slots];
    Arrays.fill(remembered, Integer.MAX_VALUE);
    PackedInts results = new PackedInts();
    int[] block = new int[Math.min(size, BLOCK)];
    for (int from = 0; from < size; from += BLOCK) {
      Abandoned.check();
      int count = Math.min(BLOCK, size - from);
      copyCodes(from, block, count);
      for (int i = recall(block, 0, count, remembered);
          i < count;
          i = recall(block, i + 1, count, remembered)) {
        int slot = slotOf(block[i], remembered);
        remembered[slot] = block[i];
        block[i] = remembered[slot + 1] = ofIndex.applyAsInt(from + i);
      }
      results.addAll(block, 0, count);
    }
    return results;
  }

  void markChanges(BitSet changes) {
    int[] block = new int[BLOCK];
    for (int from = 0, last = 0; from < body.size(); from += BLOCK) {
      int count = Math.min(BLOCK, body.size() - from);
      copyCodes(from, block, count);
      for (int i = 0; i < count; i++) {
        if (block[i] != last) {
          changes.set(from + i);
          last = block[i];
        }
      }
    }
  }

  /** Turns codes into their results, and stops at the first that is not remembered. */
  private static int recall(int[] block, int from, int to, int[] remembered) {
    for (int i = from; i < to; i++) {
      int slot = slotOf(block[i], remembered);
      if (remembered[slot] != block[i]) {
        return i;
      }
      block[i] = remembered[slot + 1];
    }
    return to;
  }

  private static int slotOf(int code, int[] remembered) {
    return (code >= 0 ? code : ~code >> 6) & (remembered.length - 2);
  }
}
