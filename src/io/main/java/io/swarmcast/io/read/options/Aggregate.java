package io.swarmcast.io.read.options;

import java.util.Locale;

/** How the rows of one period become its value. */
public enum Aggregate {
  SUM,
  MEAN,
  COUNT,
  LAST,
  MIN,
  MAX;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** True if a period without rows is zero, and not unknown. */
  public boolean addsUp() {
    return this == SUM || this == COUNT;
  }
}
