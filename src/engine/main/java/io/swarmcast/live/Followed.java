package io.swarmcast.live;

import io.swarmcast.anomaly.Screen;
import java.util.List;

/**
 * What a dataset remembers of one series from one arrival to the next. It is stored, so its fields
 * keep their names.
 *
 * @param usualError the running mean size of its errors one step ahead; 0 before the first
 * @param recentError the same over its last few errors, in which a spike counts in full
 */
public record Followed(
    List<Screen.Outlier> outliers, Widths widths, double usualError, double recentError) {
  public static final Followed NEW = new Followed(List.of(), Widths.NONE, 0, 0);

  Followed with(Widths others) {
    return new Followed(outliers, others, usualError, recentError);
  }
}
