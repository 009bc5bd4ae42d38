package io.swarmcast.live;

import io.swarmcast.anomaly.Screen;
import java.util.List;

/**
 * What a dataset remembers of one series from one arrival to the next. It is stored, so its fields
 * keep their names.
 *
 * @param usualError the running mean size of its errors one step ahead; 0 before the first
 */
public record Followed(List<Screen.Outlier> outliers, Widths widths, double usualError) {
  public static final Followed NEW = new Followed(List.of(), Widths.NONE, 0);

  Followed with(Widths others) {
    return new Followed(outliers, others, usualError);
  }
}
