package io.swarmcast.io.read.options;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** How the rows of one period become its value. */
public enum Aggregate {
  SUM,
  MEAN,
  COUNT,
  LAST,
  MIN,
  MAX;

  static Optional<Aggregate> named(String word) {
    return Stream.of(values()).filter(how -> how.word().equals(word)).findFirst();
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** True if a period without rows is zero, and not unknown. */
  public boolean addsUp() {
    return this == SUM || this == COUNT;
  }
}
