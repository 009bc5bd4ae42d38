package io.swarmcast.series;

import java.util.List;
import java.util.stream.IntStream;

/** Lists of cycle lengths, which are kept shortest first. */
public final class Seasons {
  private Seasons() {}

  /** The season for a method that can model only one; 1 for none. */
  public static int shortest(List<Integer> seasons) {
    return seasons.isEmpty() ? 1 : seasons.get(0);
  }

  /** The positions in a series that lie one cycle before or after t, give or take some slack. */
  public static IntStream cycleAway(int t, int season, int slack, int length) {
    return IntStream.rangeClosed(season - slack, season + slack)
        .flatMap(lag -> IntStream.of(t - lag, t + lag))
        .filter(other -> other >= 0 && other < length);
  }
}
