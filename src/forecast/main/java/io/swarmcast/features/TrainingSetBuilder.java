package io.swarmcast.features;

import io.swarmcast.core.Memo;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MethodSettings;
import io.swarmcast.learn.Learner;
import io.swarmcast.series.History;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts a prepared series into {@link TrainingSet}. Where the series is short it steps down: fewer
 * lags, then no purge, then fewer folds.
 *
 * @param lags 0 to choose them from the season
 */
public record TrainingSetBuilder(int lags, int folds, boolean purge, int maxRows) {
  private static final int MIN_ROWS = 6;
  private static final int MIN_LAGS = 2;
  private static final int MIN_ROWS_A_FOLD = 3;

  public static TrainingSetBuilder from(Settings settings, Learner learner) {
    return new TrainingSetBuilder(
        settings.get(MethodSettings.LAGS_COUNT).orElse(learner.usualLags()),
        settings.get(MethodSettings.VALIDATION_FOLDS),
        settings.get(MethodSettings.VALIDATION_PURGE),
        settings.get(MethodSettings.VALIDATION_MAX_ROWS));
  }

  /** The length of the shortest series that can be learned. */
  public static int shortest(int horizon) {
    return MIN_LAGS + horizon + MIN_ROWS - 1;
  }

  /** The number of lags for a series, which must be at least {@link #shortest} long. */
  public int lagsFor(int length, int season, int horizon, boolean longMemory) {
    int room = length - horizon + 1;
    if (lags > 0) {
      return Math.min(lags, Math.max(MIN_LAGS, room - Math.max(MIN_ROWS, MIN_ROWS_A_FOLD * folds)));
    }
    int wanted = season == 1 || season > 24 ? 12 : season * ((8 + season - 1) / season);
    return Math.min(longMemory ? Math.max(wanted, 20) : wanted, Math.max(MIN_LAGS, room / 4));
  }

  public int firstOrigin(int length, int reach, int horizon) {
    return Math.max(reach, length - horizon + 1 - maxRows);
  }

  /** A row for each of the latest origins, and the folds to validate on. */
  public TrainingSet cut(History history, Framing.Lags framing, Framing withInputs, int horizon) {
    double[] prepared = history.values();
    int first = firstOrigin(prepared.length, framing.reach(), horizon);
    int whole = prepared.length - horizon + 1 - first;
    int rows = Math.min(prepared.length - first, whole + maxRows);
    double[][] inputs = new double[rows][];
    double[][] targets = new double[rows][];
    for (int row = 0; row < rows; row++) {
      int origin = first + row;
      Framing.Frame frame = withInputs.at(history, origin);
      inputs[row] = frame.inputs();
      targets[row] = new double[Math.min(horizon, prepared.length - origin)];
      Arrays.setAll(targets[row], step -> frame.toTarget(prepared[origin + step], step));
    }
    int count = Math.min(folds, whole / MIN_ROWS_A_FOLD);

    // The longest segment loses a horizon of rows on each side of a fold, and must keep a third.
    int leftAfterPurge =
        whole - (whole + count - 1) / count - Math.min(2, count - 1) * (horizon - 1);
    boolean purged = purge && leftAfterPurge >= Math.max(MIN_ROWS_A_FOLD, whole / 3.0);
    List<TrainingSet.Fold> blocks = TrainingSet.Fold.cut(whole, count);
    return new TrainingSet(
        inputs, framing.lags(), targets, horizon, blocks, purged, framing.spread(), new Memo<>());
  }
}
