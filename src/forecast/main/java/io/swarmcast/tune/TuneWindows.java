package io.swarmcast.tune;

import io.swarmcast.backtest.Backtest;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.OptimiseSettings;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Moments;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Where tuning cuts the series: the last windows confirm the winner, and those before them are
 * searched. No value that the search sees is a target of a confirming window.
 *
 * @param step the values between two windows' cutoffs
 * @param refitEvery the windows of the search that one fit serves, and {@code confirmRefitEvery}
 *     those of the confirmation
 */
public record TuneWindows(
    int horizon, int step, int searched, int refitEvery, int confirming, int confirmRefitEvery) {
  /** Forecasts enough for a few percent to show, over all series and windows. */
  private static final int FORECASTS_WANTED = 200;

  private static final int LEAST_USUAL_WINDOWS = 2;
  private static final int MOST_USUAL_WINDOWS = 24;
  private static final int USUAL_FITS = 3;

  /**
   * A backtest of some series, whose windows end with them.
   *
   * @param screens true if it only serves to drop candidates, and is no part of their loss
   */
  record Batch(List<Series> series, int windows, int refitEvery, int step, boolean screens) {
    int forecasts() {
      return series.size() * windows;
    }
  }

  static TuneWindows of(List<Series> series, int horizon, Settings settings) {
    int length = (int) Moments.median(series.stream().mapToDouble(Series::length).toArray());
    int step = settings.get(JobSettings.EVALUATE_STEP).orElse(horizon);
    // Unless they are asked for, windows leave half a usual series to learn from.
    int room = Math.max(2, (length / 2 - 2 * horizon) / step + 2);
    int wanted =
        Math.max(
            LEAST_USUAL_WINDOWS,
            Math.min(MOST_USUAL_WINDOWS, ceiling(FORECASTS_WANTED, series.size())));
    Optional<Integer> asked = settings.get(JobSettings.EVALUATE_WINDOWS);
    int confirming =
        settings
            .get(OptimiseSettings.TUNE_CONFIRM_WINDOWS)
            .orElse(
                asked.isPresent()
                    ? ceiling(asked.get(), 2)
                    : Math.min(ceiling(wanted, 2), Math.max(1, room / 3)));
    int searched = asked.orElse(Math.max(1, Math.min(wanted, room - confirming)));
    Optional<Integer> every = settings.get(JobSettings.EVALUATE_REFIT_EVERY);
    long needed = 2L * horizon + (searched + confirming - 2L) * step + Backtest.MIN_TRAINING_VALUES;
    if (needed > length) {
      throw RefusedException.of(
          "%s to search and %d to confirm need series of %,d values, and the median one has %,d. Give a shorter horizon%s.",
          Text.count(searched, "window"),
          confirming,
          needed,
          length,
          searched + confirming > 2 ? ", or fewer windows" : "");
    }
    return new TuneWindows(
        horizon,
        step,
        searched,
        every.orElse(ceiling(searched, USUAL_FITS)),
        confirming,
        every.orElse(ceiling(confirming, USUAL_FITS)));
  }

  private static int ceiling(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }

  Batch confirmation(List<Series> series) {
    return new Batch(series, confirming, confirmRefitEvery, step, false);
  }

  /**
   * The search's windows with a batch for each fit. The first has the most, and the latest of
   * those.
   */
  List<Batch> fits(List<Series> series) {
    List<Batch> batches = new ArrayList<>();
    for (int first = 0; first < searched; first += refitEvery) {
      int windows = Math.min(refitEvery, searched - first);
      int hidden = horizon + (confirming - 1 + searched - first - windows) * step;
      List<Series> heads =
          series.stream()
              .filter(one -> one.length() - hidden - horizon >= Backtest.MIN_TRAINING_VALUES)
              .map(one -> one.head(one.length() - hidden))
              .toList();
      batches.add(
          windows == refitEvery ? 0 : batches.size(),
          new Batch(heads, windows, windows, step, false));
    }
    return batches;
  }
}
