package io.swarmcast.search;

/** The steps of a horizon from {@code from} up to but not including {@code to}, counted from 0. */
public record Segment(int from, int to) {
  public Segment {
    if (from < 0 || to <= from) {
      throw new IllegalArgumentException("no steps between " + from + " and " + to);
    }
  }

  public int length() {
    return to - from;
  }
}
