package io.swarmcast.series;

import java.util.List;

/** Lists of cycle lengths, which are kept shortest first. */
public final class Seasons {
  private Seasons() {}

  /** The season for a method that can model only one; 1 for none. */
  public static int shortest(List<Integer> seasons) {
    return seasons.isEmpty() ? 1 : seasons.get(0);
  }
}
