package io.swarmcast.report;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonValue;
import io.swarmcast.core.Decimals;
import java.util.stream.DoubleStream;

/**
 * A JSON array that is rounded, since a plot needs few digits and a page may hold thousands of
 * them.
 */
record Numbers(@JsonRawValue @JsonValue String json) {
  /** For values that a reader can point at. */
  private static final int VALUE_DIGITS = 7;

  private static final double[] TENS = DoubleStream.iterate(1, ten -> 10 * ten).limit(16).toArray();

  static Numbers of(DoubleStream values, int digits) {
    StringBuilder json = new StringBuilder("[");
    values.forEachOrdered(
        value -> append(json.length() > 1 ? json.append(',') : json, value, digits));
    return new Numbers(json.append(']').toString());
  }

  private static void append(StringBuilder json, double value, int digits) {
    double size = Math.abs(value);
    if (!(size >= 1e-4 && size < TENS[digits])) {
      json.append(Double.isFinite(value) ? Decimals.rounded(value, digits) : "null");
      return;
    }
    int places = 0;
    while (size * TENS[places] < TENS[digits - 1]) {
      places++;
    }
    long whole = Math.round(size * TENS[places]);
    for (; places > 0 && whole % 10 == 0; places--) {
      whole /= 10;
    }
    int start = json.append(value < 0 ? "-" : "").length();
    json.append(whole);
    while (json.length() - start <= places) {
      json.insert(start, '0');
    }
    if (places > 0) {
      json.insert(json.length() - places, '.');
    }
  }

  static Numbers of(double[] values) {
    return of(DoubleStream.of(values), VALUE_DIGITS);
  }
}
