package io.swarmcast.report;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonValue;
import io.swarmcast.io.write.Decimals;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * A JSON array that is rounded, since a plot needs few digits and a page may hold thousands of
 * them.
 */
record Numbers(@JsonRawValue @JsonValue String json) {
  static Numbers of(DoubleStream values, int digits) {
    return new Numbers(
        values
            .mapToObj(value -> Double.isFinite(value) ? Decimals.rounded(value, digits) : "null")
            .collect(Collectors.joining(",", "[", "]")));
  }

  static Numbers of(double[] values) {
    return of(DoubleStream.of(values), 7);
  }
}
