package io.swarmcast.io.read.body;

import io.swarmcast.io.read.cell.DecimalMark;
import java.math.BigDecimal;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A decimal number in a positive long: its digits, five bits for its places, a comma's bit and a
 * minus's.
 */
final class PackedDecimal {

  private static final int DIGITS_SHIFT = 7;

  private static final int COMMA = 2;
  private static final int MINUS = 1;
  private static final long DIGITS_BOUND = 1L << 56;

  /** Up to 10^22, powers of ten are exact doubles. */
  private static final int MAX_PLACES = 22;

  private static final double[] TENS =
      DoubleStream.iterate(1, ten -> 10 * ten).limit(MAX_PLACES + 1).toArray();

  private PackedDecimal() {}

  /** A cell as a packed decimal; -1 if that would not give the same cell back. */
  static long of(Object cell) {
    if (cell instanceof String text) {
      return packText(text);
    }
    if (cell instanceof Long whole) {
      return pack(Math.abs(whole), 0, whole < 0 ? MINUS : 0);
    }
    if (cell instanceof BigDecimal exact && exact.unscaledValue().bitLength() < Long.SIZE) {
      return pack(
          Math.abs(exact.unscaledValue().longValue()),
          exact.scale(),
          exact.signum() < 0 ? MINUS : 0);
    }
    return -1;
  }

  private static long pack(long digits, int places, int flags) {
    return digits < 0 || digits >= DIGITS_BOUND || places < 0 || places > MAX_PLACES
        ? -1
        : digits << DIGITS_SHIFT | (long) places << 2 | flags;
  }

  /** Most doubles were decimals once. Up to 15 digits, only one decimal gives each double. */
  static long ofDouble(double number) {
    double size = Math.abs(number);
    // One that is no decimal with the most places that it could have is none with fewer.
    int most = Math.max(0, Math.min(MAX_PLACES - 1, (48 - Math.getExponent(size)) * 3 / 10));
    while (most + 1 < MAX_PLACES && size * TENS[most + 1] < 1e15) {
      most++;
    }
    if (Math.rint(size * TENS[most]) / TENS[most] != size) {
      return -1;
    }
    // A smaller one is shown with an exponent.
    for (int places = 0;
        places < MAX_PLACES && (size == 0 || size >= 1e-7) && size * TENS[places] < 1e15;
        places++) {
      double scaled = size * TENS[places];
      double digits = Math.rint(scaled);
      // The first test only spares most of the divisions.
      if (Math.abs(scaled - digits) <= 1e-15 * scaled && digits / TENS[places] == size) {
        return pack((long) digits, places, number < 0 ? MINUS : 0);
      }
    }
    return -1;
  }

  private static long packText(String cell) {
    int first = cell.charAt(0) == '-' ? 1 : 0;
    int mark = cell.length();
    long digits = 0;
    for (int i = first; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9' && digits < DIGITS_BOUND) {
        digits = 10 * digits + c - '0';
      } else if ((c == '.' || c == ',') && mark == cell.length()) {
        mark = i;
      } else {
        return -1;
      }
    }
    if (mark == first
        || mark == cell.length() - 1
        || (cell.charAt(first) == '0' && mark > first + 1)) {
      return -1;
    }
    int places = Math.max(0, cell.length() - 1 - mark);
    return pack(
        digits,
        places,
        (places > 0 && cell.charAt(mark) == ',' ? COMMA : 0) | (first == 1 ? MINUS : 0));
  }

  private static int placesOf(long decimal) {
    return (int) (decimal >> 2) & 31;
  }

  /** One with a comma, or a minus before zero, comes back as the text that it was. */
  static Object cellOf(long bits) {
    long digits = (bits & MINUS) == 0 ? bits >> DIGITS_SHIFT : -(bits >> DIGITS_SHIFT);
    String lostMinus = digits == 0 && (bits & MINUS) != 0 ? "-" : "";
    Object number =
        placesOf(bits) == 0 ? (Object) digits : BigDecimal.valueOf(digits, placesOf(bits));
    return (bits & COMMA) == 0 && lostMinus.isEmpty()
        ? number
        : lostMinus + Cells.textOf(number).replace('.', (bits & COMMA) == 0 ? '.' : ',');
  }

  /** NaN if it has another decimal mark, or too many digits. */
  static double valueOf(long bits, @Nullable DecimalMark mark) {
    long digits = bits >> DIGITS_SHIFT;
    int places = placesOf(bits);
    DecimalMark own = (bits & COMMA) == 0 ? DecimalMark.POINT : DecimalMark.COMMA;
    // Up to 53 bits, one division is rounded just as parsing the text is.
    if (places > 0 && (mark != own || digits >= 1L << 53)) {
      return Double.NaN;
    }
    double size = places == 0 ? (double) digits : (double) digits / TENS[places];
    return (bits & MINUS) == 0 ? size : -size;
  }
}
