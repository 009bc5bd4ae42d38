package io.swarmcast.search;

import io.swarmcast.core.Rng;

/**
 * One coordinate of a position, which lies from 0 to 1. Its kind says how a member may change it.
 *
 * @param options how many equal parts of the range a choice has
 */
public record Gene(Kind kind, int options) {
  public static final Gene BIT = new Gene(Kind.BIT, 2);
  public static final Gene NUMBER = new Gene(Kind.NUMBER, 0);

  /** A bit is 0 or 1, near numbers are alike, and the options of a choice have no order. */
  public enum Kind {
    BIT,
    NUMBER,
    CHOICE
  }

  public static Gene choice(int options) {
    return new Gene(Kind.CHOICE, options);
  }

  double random(Rng rng) {
    return kind == Kind.BIT ? (rng.chance(0.5) ? 1 : 0) : rng.uniform();
  }

  /** Which of so many equal parts of the range a coordinate lies in. */
  public static int partOf(double share, int parts) {
    return Math.min(parts - 1, (int) (share * parts));
  }
}
