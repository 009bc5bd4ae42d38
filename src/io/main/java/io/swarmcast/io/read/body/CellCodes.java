package io.swarmcast.io.read.body;

import static java.util.Objects.requireNonNull;

import io.swarmcast.io.read.cell.DecimalMark;
import io.swarmcast.io.table.Timestamp;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Encodes each cell as an int, and gives the same cell back. A short decimal is its own code, which
 * is negative. A longer number is listed, and has an odd code, whose second bit tells a double.
 * Texts, times and the longest integers recur, so they are kept once in a dictionary, and have even
 * codes.
 */
final class CellCodes {
  static final int EMPTY = 0;

  /** Beyond this many, the entries are mostly different anyway. */
  private static final int MAX_INDEXED = 1 << 20;

  /** The last two bits of a listed number's code. */
  private static final int DECIMAL = 1;

  private static final int DOUBLE = 3;

  private static final int RECENT = 1 << 13;

  /** What an entry of the dictionary is. Any other tag is the offset of a time. */
  private static final int TEXT = Timestamp.UNIVERSAL + 1;

  private static final int INTEGER = Timestamp.UNIVERSAL + 2;

  /** Times outside the years of four digits are no dates to forecast from, and stay text. */
  private static final long FIRST_SECOND = Timestamp.of(LocalDate.of(0, 1, 1)).local();

  private static final long END_SECOND = Timestamp.of(LocalDate.of(10_000, 1, 1)).local();

  private record Longs(PackedInts high, PackedInts low) {
    int add(long value) {
      high.add((int) (value >>> 32));
      low.add((int) value);
      return low.size() - 1;
    }

    long get(int index) {
      return (long) high.get(index) << 32 | Integer.toUnsignedLong(low.get(index));
    }
  }

  /** Packed decimals, and the bits of doubles. */
  private final LongList decimals = new LongList();

  private final LongList doubles = new LongList();

  private final StringBuilder texts = new StringBuilder();
  private final PackedInts ends = new PackedInts();
  private final PackedInts tags = new PackedInts();
  private final Longs payloads = new Longs(new PackedInts(), new PackedInts());

  /** An open hash table, of each entry's hash and number. */
  private long[] index = new long[64];

  /** Entries as objects, by their numbers, so that reading a column makes few. */
  private final @Nullable Object[] recent = new Object[RECENT];

  private final int[] recentNumbers = new int[RECENT];

  CellCodes() {
    append("");
  }

  int codeOf(Object cell) {
    if (cell.equals("")) {
      return EMPTY;
    }
    if (cell instanceof Double number && Double.isFinite(number)) {
      return codeOfFinite(number);
    }
    long decimal = PackedDecimal.of(cell);
    if (decimal >= 0) {
      return codeOfDecimal(decimal);
    }
    boolean staysTyped =
        cell instanceof Long
            || (cell instanceof Timestamp time
                && time.local() >= FIRST_SECOND
                && time.local() < END_SECOND);
    return 2 * numberOf(staysTyped ? cell : Cells.textOf(cell));
  }

  int codeOfFinite(double number) {
    long decimal = PackedDecimal.ofDouble(number);
    return decimal >= 0
        ? codeOfDecimal(decimal)
        : listedCode(doubles.add(Double.doubleToRawLongBits(number)), DOUBLE);
  }

  private int codeOfDecimal(long decimal) {
    return decimal <= Integer.MAX_VALUE
        ? ~(int) decimal
        : listedCode(decimals.add(decimal), DECIMAL);
  }

  private static int listedCode(int index, int kind) {
    return Math.addExact(Math.multiplyExact(index, 4), kind);
  }

  private static boolean isDouble(int code) {
    return code > 0 && (code & 3) == DOUBLE;
  }

  private double doubleOf(int code) {
    return Double.longBitsToDouble(doubles.get(code >> 2));
  }

  private long decimalOf(int code) {
    return code < 0 ? ~code : decimals.get(code >> 2);
  }

  /** Turns the first {@code count} codes of an array from another table's into this one's. */
  interface Translation {
    void apply(int[] codes, int count);
  }

  Translation translationFrom(CellCodes other) {
    int[] entries = new int[other.tags.size()];
    int decimalsBefore = decimals.size();
    int doublesBefore = doubles.size();
    decimals.addAll(other.decimals);
    doubles.addAll(other.doubles);
    return (codes, count) -> {
      for (int i = 0; i < count; i++) {
        int code = codes[i];
        if (code > 0 && (code & 1) == 1) {
          codes[i] =
              listedCode((code >> 2) + (isDouble(code) ? doublesBefore : decimalsBefore), code & 3);
        } else if (code > 0) {
          if (entries[code >> 1] == EMPTY) {
            entries[code >> 1] = codeOf(other.entry(code >> 1));
          }
          codes[i] = entries[code >> 1];
        }
      }
    };
  }

  private int numberOf(Object cell) {
    int hash =
        (cell instanceof String ? cell.hashCode() : Long.hashCode(payloadOf(cell))) * 0x9E3779B9;
    int slot = slotOf(hash);
    for (; index[slot] != 0; slot = (slot + 1) & (index.length - 1)) {
      if ((int) (index[slot] >> 32) == hash && holds((int) index[slot], cell)) {
        return (int) index[slot];
      }
    }
    int number = append(cell);
    if (number <= MAX_INDEXED) {
      index[slot] = (long) hash << 32 | number;
      if (2 * number > index.length) {
        growIndex();
      }
    }
    return number;
  }

  private boolean holds(int number, Object cell) {
    return cell instanceof String
        ? entry(number).equals(cell)
        : tags.get(number) == tagOf(cell) && payloads.get(number) == payloadOf(cell);
  }

  private int append(Object cell) {
    ends.add(cell instanceof String text ? texts.append(text).length() : texts.length());
    tags.add(tagOf(cell));
    return payloads.add(payloadOf(cell));
  }

  private static int tagOf(Object cell) {
    return cell instanceof Timestamp time ? time.offset() : cell instanceof Long ? INTEGER : TEXT;
  }

  private static long payloadOf(Object cell) {
    if (cell instanceof Timestamp time) {
      return 2 * time.local() + (time.nearlyNext() ? 1 : 0);
    }
    return cell instanceof Long whole ? whole : 0;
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

  private Object entry(int number) {
    int slot = number & (RECENT - 1);
    if (recentNumbers[slot] != number) {
      int tag = tags.get(number);
      recent[slot] =
          switch (tag) {
            case TEXT -> texts.substring(ends.get(number - 1), ends.get(number));
            case INTEGER -> payloads.get(number);
            default ->
                new Timestamp(payloads.get(number) >> 1, tag, (payloads.get(number) & 1) == 1);
          };
      recentNumbers[slot] = number;
    }
    return requireNonNull(recent[slot]);
  }

  Object valueOf(int code) {
    if (code >= 0 && code % 2 == 0) {
      return code == EMPTY ? "" : entry(code / 2);
    }
    return isDouble(code) ? (Object) doubleOf(code) : PackedDecimal.cellOf(decimalOf(code));
  }

  double[] plainValues(int[] codes, @Nullable DecimalMark mark) {
    double[] values = new double[codes.length];
    for (int i = 0; i < codes.length; i++) {
      values[i] =
          codes[i] < 0 ? PackedDecimal.valueOf(~codes[i], mark) : plainValue(codes[i], mark);
    }
    return values;
  }

  /** The value of a typed number, or of plain digits with at most this decimal mark; else NaN. */
  double plainValue(int code, @Nullable DecimalMark mark) {
    if (code >= 0 && code % 2 == 0) {
      return tags.get(code / 2) == INTEGER ? (double) payloads.get(code / 2) : Double.NaN;
    }
    if (isDouble(code)) {
      return mark == DecimalMark.POINT ? doubleOf(code) : Double.NaN;
    }
    return PackedDecimal.valueOf(decimalOf(code), mark);
  }
}
