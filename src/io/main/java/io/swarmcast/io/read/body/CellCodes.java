package io.swarmcast.io.read.body;

import static java.util.Objects.requireNonNull;

import io.swarmcast.io.read.cell.DecimalMark;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Stands an int for each cell's text. A short decimal is its own code, and a text that recurs is
 * kept once.
 */
final class CellCodes {
  static final int EMPTY = 0;

  /** Beyond this many, the texts are mostly different anyway. */
  private static final int MAX_INDEXED = 1 << 20;

  private static final int MAX_DIGITS = 17;
  private static final int RECENT = 1 << 13;
  private static final double[] TENS = DoubleStream.iterate(1, ten -> 10 * ten).limit(23).toArray();

  private final StringBuilder texts = new StringBuilder();
  private final PackedInts ends = new PackedInts();
  private final PackedInts longDecimals = new PackedInts();
  private final PackedInts longDecimalsHigh = new PackedInts();

  /** An open hash table, of each text's hash and number. */
  private long[] index = new long[64];

  /** Texts as strings, by their numbers, so that reading a column makes few. */
  private final @Nullable String[] recent = new String[RECENT];

  private final int[] recentNumbers = new int[RECENT];

  CellCodes() {
    ends.add(0);
  }

  /** The characters that it holds. */
  long size() {
    return texts.length();
  }

  /** A text's code is even, a long decimal's is odd, and a short decimal's is negative. */
  int codeOf(String cell) {
    if (cell.isEmpty()) {
      return EMPTY;
    }
    long decimal = pack(cell);
    if (decimal < 0) {
      return 2 * numberOf(cell);
    }
    if (decimal <= Integer.MAX_VALUE) {
      return ~(int) decimal;
    }
    longDecimals.add((int) decimal);
    longDecimalsHigh.add((int) (decimal >>> 32));
    return 2 * longDecimals.size() - 1;
  }

  /**
   * The digits, then five bits for the decimal places, one for a comma and one for a minus; or -1
   * if that would not give the same text back.
   */
  private static long pack(String cell) {
    int first = cell.charAt(0) == '-' ? 1 : 0;
    int mark = cell.length();
    long digits = 0;
    if (cell.length() > 22) {
      return -1;
    }
    for (int i = first, significant = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + c - '0';
        if (digits > 0 && ++significant > MAX_DIGITS) {
          return -1;
        }
      } else if ((c == '.' || c == ',') && mark == cell.length()) {
        mark = i;
      } else {
        return -1;
      }
    }
    if (mark == first
        || mark == cell.length() - 1
        || (cell.charAt(first) == '0' && mark > first + 1)
        || digits >= 1L << 56) {
      return -1;
    }
    int places = Math.max(0, cell.length() - 1 - mark);
    return digits << 7
        | (long) places << 2
        | (places > 0 && cell.charAt(mark) == ',' ? 2 : 0)
        | first;
  }

  private int numberOf(String cell) {
    int hash = cell.hashCode() * 0x9E3779B9;
    int slot = slotOf(hash);
    for (; index[slot] != 0; slot = (slot + 1) & (index.length - 1)) {
      if ((int) (index[slot] >> 32) == hash && text((int) index[slot]).equals(cell)) {
        return (int) index[slot];
      }
    }
    texts.append(cell);
    ends.add(texts.length());
    int number = ends.size() - 1;
    if (number <= MAX_INDEXED) {
      index[slot] = (long) hash << 32 | number;
      if (2 * number > index.length) {
        growIndex();
      }
    }
    return number;
  }

  private int slotOf(int hash) {
    return hash >>> (Integer.numberOfLeadingZeros(index.length) + 1);
  }

  private void growIndex() {
    long[] entries = index;
    index = new long[2 * entries.length];
    for (long entry : entries) {
      if (entry != 0) {
        int slot = slotOf((int) (entry >> 32));
        while (index[slot] != 0) {
          slot = (slot + 1) & (index.length - 1);
        }
        index[slot] = entry;
      }
    }
  }

  private String text(int number) {
    int slot = number & (RECENT - 1);
    if (recentNumbers[slot] != number) {
      recent[slot] = texts.substring(ends.get(number - 1), ends.get(number));
      recentNumbers[slot] = number;
    }
    return requireNonNull(recent[slot]);
  }

  private long decimalOf(int code) {
    return code < 0
        ? ~code
        : code % 2 == 0
            ? -1
            : (long) longDecimalsHigh.get(code / 2) << 32
                | Integer.toUnsignedLong(longDecimals.get(code / 2));
  }

  String textOf(int code) {
    long decimal = decimalOf(code);
    if (decimal < 0) {
      return code == EMPTY ? "" : text(code / 2);
    }
    int places = (int) (decimal >> 2) & 31;
    StringBuilder text = new StringBuilder(24).append(decimal >> 7);
    while (text.length() <= places) {
      text.insert(0, '0');
    }
    if (places > 0) {
      text.insert(text.length() - places, (decimal & 2) == 0 ? '.' : ',');
    }
    return ((decimal & 1) == 0 ? text : text.insert(0, '-')).toString();
  }

  /**
   * The value of a cell of plain digits, with no decimal mark or with this one; NaN for any other.
   */
  double plainValue(int code, @Nullable DecimalMark mark) {
    long decimal = decimalOf(code);
    int places = (int) (decimal >> 2) & 31;
    // Up to 53 bits, one division is rounded just as parsing the text is.
    if (decimal < 0
        || decimal >> 7 >= 1L << 53
        || (places > 0 && mark != ((decimal & 2) == 0 ? DecimalMark.POINT : DecimalMark.COMMA))) {
      return Double.NaN;
    }
    double size = (double) (decimal >> 7) / TENS[places];
    return (decimal & 1) == 0 ? size : -size;
  }
}
