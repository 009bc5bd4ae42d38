package io.swarmcast.strategy;

import io.swarmcast.core.Settings;
import io.swarmcast.learn.Learner;
import io.swarmcast.prepare.Framing;
import java.util.Arrays;

/**
 * Cuts a prepared series into {@link Windows}. Where the series is short it steps down: fewer lags,
 * then no purge, then fewer folds.
 *
 * @param lags 0 to choose them from the season
 */
public record Windowing(int lags, int folds, boolean purge, int mostRows) {
  private static final int FEWEST_ROWS = 6;
  private static final int FEWEST_LAGS = 2;
  private static final int FEWEST_ROWS_A_FOLD = 3;

  public static Windowing from(Settings settings, Learner learner) {
    return new Windowing(
        settings.integerOrAuto("lags.count", 1, 400).orElse(learner.usualLags()),
        settings.integer("validation.folds", 2, 100),
        settings.flag("validation.purge"),
        settings.integer("validation.max-rows", 20, 1_000_000));
  }

  /** The length of the shortest series that can be learned. */
  public static int shortest(int horizon) {
    return FEWEST_LAGS + horizon + FEWEST_ROWS - 1;
  }

  /**
   * The lags for a series, which must be at least {@link #shortest}. Clean dynamics need a long
   * memory.
   */
  int lagsFor(int length, int season, int horizon, boolean longMemory) {
    int room = length - horizon + 1;
    if (lags > 0) {
      return Math.min(
          lags, Math.max(FEWEST_LAGS, room - Math.max(FEWEST_ROWS, FEWEST_ROWS_A_FOLD * folds)));
    }
    int wanted = season == 1 || season > 24 ? 12 : season * ((8 + season - 1) / season);
    return Math.min(longMemory ? Math.max(wanted, 20) : wanted, Math.max(FEWEST_LAGS, room / 4));
  }

  int firstOrigin(int length, int reach, int horizon) {
    return Math.max(reach, length - horizon + 1 - mostRows);
  }

  Windows cut(double[] prepared, Framing.Lags framing, int horizon) {
    int first = firstOrigin(prepared.length, framing.reach(), horizon);
    int whole = prepared.length - horizon + 1 - first;
    int rows = Math.min(prepared.length - first, whole + mostRows);
    double[][] inputs = new double[rows][];
    double[][] targets = new double[rows][];
    for (int row = 0; row < rows; row++) {
      int origin = first + row;
      Framing.Frame frame = framing.at(prepared, origin);
      inputs[row] = frame.inputs();
      targets[row] = new double[Math.min(horizon, prepared.length - origin)];
      Arrays.setAll(targets[row], step -> frame.toTarget(prepared[origin + step], step));
    }
    int count = Math.min(folds, whole / FEWEST_ROWS_A_FOLD);

    // The longest segment loses a horizon of rows on each side of a fold, and must keep a third.
    int leftAfterPurge =
        whole - (whole + count - 1) / count - Math.min(2, count - 1) * (horizon - 1);
    return Windows.of(
        inputs,
        targets,
        horizon,
        whole,
        count,
        purge && leftAfterPurge >= Math.max(FEWEST_ROWS_A_FOLD, whole / 3.0),
        framing.spread());
  }
}
