package io.swarmcast.method;

import java.util.stream.IntStream;

/** The last values of a training part, kept from a fit so that its errors on them are honest. */
public record Holdout(int training, int length, int horizon) {
  private static final int MAX_ORIGINS = 24;

  /** A fifth of the series, but at least a horizon and at most half of it. */
  public static Holdout within(int length, int horizon) {
    int held =
        Math.min(length / 2, Math.max(horizon, Math.min(length / 5, Math.max(3 * horizon, 120))));
    return new Holdout(length - held, length, horizon);
  }

  /** Evenly spread. The later ones see only the first steps of the horizon come true. */
  public int[] origins() {
    int count = Math.min(MAX_ORIGINS, length - training);
    return IntStream.range(0, count)
        .map(i -> training + (int) ((long) i * (length - training) / count))
        .toArray();
  }

  /** How many horizons fit into it, which is about how many independent looks it gives. */
  public double windows() {
    return (double) (length - training) / horizon;
  }
}
