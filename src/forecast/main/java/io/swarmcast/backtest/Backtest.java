package io.swarmcast.backtest;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.pipeline.Split;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Moment;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.task.Outcome;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A backtest: it cuts each series at earlier times for the pipeline to forecast from, and keeps the
 * forecasts beside what came true.
 *
 * @param windows the most that a series has
 * @param firstCutoff null if the windows end with each series
 * @param refitEvery the windows that one fit serves
 * @param step between origins; 0 for the horizon, or for 1 with a test fraction
 * @param testFraction if above 0, one fit is followed by forecasts from each origin of this last
 *     part
 * @param maxCutoffs bounds the pooled fits of a window, where series end at different dates
 * @param ranking what methods are ranked by
 */
public record Backtest(
    int windows,
    @Nullable Moment firstCutoff,
    int refitEvery,
    int step,
    int repeats,
    double testFraction,
    int maxCutoffs,
    Ranking ranking) {
  public static final int MIN_TRAINING_VALUES = 2;

  /**
   * A guess at the windows after a first cutoff, for sizing partitions before any series is seen.
   */
  private static final int USUAL_WINDOWS = 12;

  public static Backtest from(Settings settings) {
    Moment first =
        settings
            .get(JobSettings.EVALUATE_FIRST_CUTOFF)
            .map(
                text ->
                    Moment.parse(text)
                        .orElseThrow(
                            () ->
                                settings.refuse(
                                    JobSettings.EVALUATE_FIRST_CUTOFF,
                                    "a date or a time such as 2024-03-31 or 2024-03-31T23:00, or a number for series without dates")))
            .orElse(null);
    Backtest backtest =
        new Backtest(
            settings
                .get(JobSettings.EVALUATE_WINDOWS)
                .orElse(first == null ? 1 : JobSettings.MAX_WINDOWS),
            first,
            settings.get(JobSettings.EVALUATE_REFIT_EVERY).orElse(1),
            settings.get(JobSettings.EVALUATE_STEP).orElse(0),
            settings.get(JobSettings.EVALUATE_REPEATS),
            settings.get(JobSettings.EVALUATE_TEST_FRACTION),
            settings.get(JobSettings.EVALUATE_SHARED_CUTOFFS),
            Ranking.from(settings));
    if (backtest.testFraction > 0 && (first != null || backtest.refitEvery > 1)) {
      throw settings.refuse(
          first != null ? JobSettings.EVALUATE_FIRST_CUTOFF : JobSettings.EVALUATE_REFIT_EVERY,
          "either this or a test fraction, which has one fit of its own");
    }
    if (backtest.testFraction > 0 && backtest.windows > 1) {
      throw settings.refuse(
          JobSettings.EVALUATE_WINDOWS, "either several windows or a test fraction, not both");
    }
    return backtest;
  }

  private boolean runsToTheEnd() {
    return firstCutoff != null && windows == JobSettings.MAX_WINDOWS;
  }

  public int usualWindows() {
    return runsToTheEnd() ? USUAL_WINDOWS : windows;
  }

  /** Refuses a backtest in which no series has a split. */
  public RefusedException tooShort(int horizon, int longest) {
    if (firstCutoff != null) {
      return RefusedException.of(
          "no series has two values up to the first cutoff, %s, and %s after it. Give another cutoff, or a shorter horizon.",
          firstCutoff.label(), Text.count(horizon, "value"));
    }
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
   * Oldest first, and without the windows for which the series is too short. A split is one fit,
   * and has its first window for a cohort. A test fraction is one of {@code wholeLength}.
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

    long apart = step == 0 ? horizon : step;
    long first =
        firstCutoff == null ? last - (windows - 1L) * apart : valuesUpTo(firstCutoff, series);
    List<Split> splits = new ArrayList<>();
    for (int fit = 0; fit < windows && first + fit * apart <= last; fit += refitEvery) {
      int[] origins =
          LongStream.range(fit, Math.min(windows, fit + refitEvery))
              .map(window -> first + window * apart)
              .filter(cutoff -> cutoff >= MIN_TRAINING_VALUES && cutoff <= last)
              .mapToInt(Math::toIntExact)
              .toArray();
      if (origins.length > 0) {
        splits.add(
            Split.of(series, origins[0], origins, (int) ((origins[0] - first) / apart), bounds));
      }
    }
    return splits;
  }

  /** The windows that a series with these splits is too short for. */
  public int leftOut(List<Split> splits) {
    if (testFraction > 0) {
      return 1 - splits.size();
    }
    return !runsToTheEnd()
        ? windows - splits.stream().mapToInt(split -> split.origins().length).sum()
        : splits.isEmpty() ? 1 : splits.get(0).cohort();
  }

  /** Negative for a series that starts later. */
  private static long valuesUpTo(Moment cutoff, Series series) {
    Timeline timeline = series.timeline();
    if (timeline.isDated() != cutoff.dated()) {
      throw RefusedException.of(
          "the first cutoff cannot be %s, since the series %s has times such as %s. Give one like those.",
          cutoff.label(), Text.quote(series.id()), timeline.label(0));
    }
    LongPredicate isSeen =
        position ->
            cutoff.statesOffset()
                ? timeline.momentAt(position).instant() <= cutoff.instant()
                : timeline.momentAt(position).local() <= cutoff.local();
    long position = timeline.nearest(timeline.timeOf(cutoff, false));
    while (!isSeen.test(position)) {
      position--;
    }
    return position + 1;
  }
}
