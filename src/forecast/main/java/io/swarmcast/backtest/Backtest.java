package io.swarmcast.backtest;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.pipeline.Split;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Measure;
import io.swarmcast.task.Outcome;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A backtest: it cuts each series at earlier times for the pipeline to forecast from, and keeps the
 * forecasts beside what came true.
 *
 * @param step between origins; 0 for the horizon, or for 1 with a test fraction
 * @param testFraction if above 0, one fit is followed by forecasts from each origin of this last
 *     part
 * @param maxCutoffs bounds the pooled fits of a window, where series end at different dates
 * @param measure what methods are ranked by
 */
public record Backtest(
    int windows, int step, int repeats, double testFraction, int maxCutoffs, Measure measure) {
  static final int MIN_TRAINING_VALUES = 2;

  public static Backtest from(Settings settings) {
    Backtest backtest =
        new Backtest(
            settings.get(JobSettings.EVALUATE_WINDOWS),
            settings.get(JobSettings.EVALUATE_STEP).orElse(0),
            settings.get(JobSettings.EVALUATE_REPEATS),
            settings.get(JobSettings.EVALUATE_TEST_FRACTION),
            settings.get(JobSettings.EVALUATE_SHARED_CUTOFFS),
            settings.get(JobSettings.EVALUATE_MEASURE, Measure.class));
    if (backtest.testFraction > 0 && backtest.windows > 1) {
      throw settings.refuse(
          JobSettings.EVALUATE_WINDOWS, "either several windows or a test fraction, not both");
    }
    return backtest;
  }

  /** Refuses a backtest in which no series has a split. */
  public RefusedException tooShort(int horizon, int longest) {
    return RefusedException.of(
        "no series is long enough to hold out %s and keep two to learn from; the longest has %,d. Give a shorter horizon%s.",
        Text.count(horizon, "value"),
        longest,
        testFraction > 0 ? ", or another test fraction" : "");
  }

  /**
   * What a backtest made of some series.
   *
   * @param failures the reason for each series that has no result, by id
   */
  public record Result(List<SeriesBacktest> tested, Map<String, String> failures) {
    /** The splits of each series come together, oldest first. */
    public static Result of(List<SplitOutcome> outcomes) {
      Map<String, SeriesBacktest> made = new LinkedHashMap<>();
      Map<String, String> failures = new LinkedHashMap<>();
      for (SplitOutcome one : outcomes) {
        Split split = one.split();
        if (one.outcome() instanceof Outcome.Failed<SplitResult> failed) {
          failures.put(split.id(), failed.reason());
        } else if (one.outcome() instanceof Outcome.Completed<SplitResult> done) {
          made.computeIfAbsent(
                  split.id(), unseen -> new SeriesBacktest(split.series(), new ArrayList<>()))
              .windows()
              .add(new SeriesBacktest.Window(split.training(), split.origins(), done.value()));
        }
      }
      made.keySet().removeAll(failures.keySet());
      return new Result(List.copyOf(made.values()), failures);
    }
  }

  public int windowsOf(Series series, int horizon) {
    return splits(series, series.length(), horizon, Bounds.NONE).size();
  }

  public long originsOf(Series series, int horizon) {
    return splits(series, series.length(), horizon, Bounds.NONE).stream()
        .mapToLong(split -> split.origins().length)
        .sum();
  }

  /**
   * Oldest first, and without the windows for which the series is too short. Each has its window
   * for a cohort. A test fraction is one of {@code wholeLength}.
   */
  public List<Split> splits(Series series, int wholeLength, int horizon, Bounds bounds) {
    int last = series.length() - horizon;
    if (testFraction > 0) {
      int training = series.length() - (int) Math.round(testFraction * wholeLength);
      int[] origins =
          IntStream.iterate(
                  training, origin -> origin <= last, origin -> origin + Math.max(1, step))
              .toArray();
      return training < MIN_TRAINING_VALUES || origins.length == 0
          ? List.of()
          : List.of(Split.of(series, training, origins, 0, bounds));
    }
    List<Split> splits = new ArrayList<>();
    for (int window = 0; window < windows; window++) {
      long cutoff = last - (windows - 1L - window) * (step == 0 ? horizon : step);
      if (cutoff >= MIN_TRAINING_VALUES) {
        splits.add(Split.of(series, (int) cutoff, new int[] {(int) cutoff}, window, bounds));
      }
    }
    return splits;
  }
}
