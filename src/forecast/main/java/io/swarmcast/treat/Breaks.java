package io.swarmcast.treat;

import io.swarmcast.covariate.EventWindows;
import io.swarmcast.covariate.Predictor;
import io.swarmcast.covariate.PredictorReader;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.History;
import io.swarmcast.series.Seasons;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Medians;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import io.swarmcast.treat.Finding.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the sudden steps in a history, and tells a shock that passed, a level that stayed, and a
 * last value that stands alone.
 */
final class Breaks {
  private static final int MIN_VALUES = 16;

  /** The size from which a step is a break, in standard deviations of the usual steps. */
  private static final double MIN_JUMP = 5;

  /** A series with more sudden steps than this is simply rough. */
  private static final int MAX_BREAKS = 4;

  /** The values on each side of a step: the fewest whose median ignores an outlier. */
  private static final int WINDOW = 3;

  /** With fewer values at a new level, it may yet prove a blip. */
  private static final int VALUES_TO_TRUST = 4;

  /** A last value so many times the expected one is a data error, and no possible new level. */
  private static final double GROSS_ERROR = 15;

  /** With more zeros than this, jumps to and from zero are how the series behaves. */
  private static final double MAX_ZERO_SHARE = 0.3;

  /** The share of a step that must come in one period. A gradual change is a trend. */
  private static final double MIN_SHARE_AT_ONCE = 0.4;

  /** A jump in logarithms must also be so many times the recent changes in plain units. */
  private static final double MIN_JUMP_IN_UNITS = 2.5;

  /** A covariate that changes often explains a step only if the series' changes follow it. */
  private static final double MIN_CORRELATION = 0.3;

  /** A shock is over once no more than this share of its jump is left. */
  private static final double RECOVERED = 0.3;

  /** The share of its jump that a level shift must keep over the longer run. */
  private static final double MIN_SHARE_KEPT = 0.6;

  /** Levels are compared over at least so many values, where there are that many. */
  private static final int LEVEL_SPAN = 8;

  /** A last value does not stand alone if several earlier surprises had this share of its size. */
  private static final double RIVAL_SHARE = 0.6;

  /** Below this autocorrelation, changes tend to be undone. In a random walk, a jump stays. */
  private static final double MEAN_REVERTING = -0.2;

  /** In a very smooth series even a tiny surprise stands out, and is not worth treating. */
  private static final double MIN_RELATIVE_SURPRISE = 0.1;

  /** A wave may come an eighth of a year early or late, as flu seasons do. */
  private static final int WAVE_REACH = 8;

  /** The share of a step that another year's wave must reach. */
  private static final double WAVE_SHARE = 0.7;

  private final Repair repair;
  private final double[] filled;
  private final SeasonallyAdjusted series;
  private final double[] adjusted;
  private final int n;
  private final double drift;

  /** The median of the values from each position on, less that of those before it. */
  private final double[] steps;

  private final double usual;
  private int lastShift;

  private Breaks(Repair repair) {
    this.repair = repair;
    filled = repair.filled().clone();
    series = SeasonallyAdjusted.of(filled, repair.history.seasons());
    adjusted = series.values();
    n = filled.length;
    double[] raw =
        Vectors.of(
            n, t -> t < WINDOW ? 0 : series.median(t, t + WINDOW) - series.median(t - WINDOW, t));
    drift = Moments.median(Arrays.copyOfRange(raw, WINDOW, n)) / WINDOW;
    // A trend may bend, so each step is measured against those around it.
    double[] around = Medians.running(Arrays.copyOfRange(raw, WINDOW, n), 5 * WINDOW);
    steps = Vectors.of(n, t -> t < WINDOW ? 0 : raw[t] - around[t - WINDOW]);
    usual = series.usualSize(Arrays.copyOfRange(steps, WINDOW, n));
  }

  static void treat(Repair repair) {
    boolean wanted =
        Stream.of(Kind.SHOCK, Kind.LEVEL_SHIFT, Kind.PARTIAL_LAST, Kind.LAST_SPIKE)
            .anyMatch(repair::treats);
    if (wanted
        && repair.values.length >= MIN_VALUES
        && Vectors.count(repair.values, value -> value == 0)
            < MAX_ZERO_SHARE * repair.values.length) {
      Breaks breaks = new Breaks(repair);
      breaks.treatSteps();
      breaks.treatLastValue();
    }
  }

  private void treatSteps() {
    List<Integer> sudden = new ArrayList<>();
    for (int t = WINDOW; t < n - 1; t++) {
      if (isSudden(t) && (sudden.isEmpty() || t - sudden.get(sudden.size() - 1) > 1)) {
        sudden.add(t);
      }
    }
    for (int i = 0, clear = 0; i < sudden.size() && sudden.size() <= MAX_BREAKS; i++) {
      int start = sudden.get(i);
      if (start > clear && !isExplained(start, steps)) {
        int end = returnAfter(start);
        if (end < 0) {
          shiftLevel(start);
        } else if (repair.treats(Kind.SHOCK)) {
          repair.dropValues(Kind.SHOCK, start, end);
        }
        clear = end < 0 ? start + WINDOW : end + 1;
      }
    }
  }

  /** True for a large step that holds, and whose steepest part is here. */
  private boolean isSudden(int t) {
    double sign = Math.signum(steps[t]);
    IntToDoubleFunction change = at -> at >= n ? 0 : sign * (adjusted[at] - adjusted[at - 1]);
    double here = change.applyAsDouble(t);
    boolean holds =
        sign * (adjusted[t + 1] - series.median(t - WINDOW, t)) > Math.abs(steps[t]) / 2;
    return Math.abs(steps[t]) > MIN_JUMP * usual
        && holds
        && here > Math.abs(steps[t]) * MIN_SHARE_AT_ONCE
        && here > change.applyAsDouble(t - 1)
        && isLargeInUnits(t);
  }

  /** In logarithms, the last steps of a straight fall towards zero look like leaps. */
  private boolean isLargeInUnits(int t) {
    if (!series.logs()) {
      return true;
    }
    IntToDoubleFunction change =
        at -> Math.abs(StrictMath.exp(adjusted[at]) - StrictMath.exp(adjusted[at - 1]));
    return change.applyAsDouble(t)
        > MIN_JUMP_IN_UNITS * Moments.median(Vectors.of(Math.max(1, t - 4 * WINDOW), t, change));
  }

  /** True if another cycle has the same change, or a covariate or an event changes there. */
  private boolean isExplained(int t, double[] changes) {
    History history = repair.history;
    for (int season : history.seasons()) {
      // Peaks move within a long cycle, as holidays do, so nearby lags count too.
      int slack = season > 168 ? 7 : season > 24 ? 1 : 0;
      if (Seasons.cycleAway(t, season, slack, n).anyMatch(at -> changes[at] / changes[t] > 0.5)
          || isAWave(t, changes[t], season)) {
        return true;
      }
    }
    if (history.covariates().isEmpty()) {
      return false;
    }
    List<Predictor> predictors =
        new ArrayList<>(Predictor.ofColumns(List.of(history), Covariate.Role.KNOWN));
    if (!history.covariates().events().isEmpty()) {
      predictors.add(EventWindows.ownDays(""));
    }
    return Stream.of(new PredictorReader(history, 0, n).read(predictors))
        .anyMatch(column -> changesAt(t, column));
  }

  /**
   * True if another year moves as far at about this time, though more slowly or some weeks apart,
   * as an epidemic does.
   */
  private boolean isAWave(int t, double change, int season) {
    if (season < 12 || season % 24 == 0) {
      return false;
    }
    int reach = Math.max(1, season / WAVE_REACH);
    int span = Math.max(WINDOW, season / 52);
    for (int centre = t % season; centre < n; centre += season) {
      double start = Double.POSITIVE_INFINITY;
      for (int at = Math.max(0, centre - reach - span);
          centre != t && at <= Math.min(n - span, centre + reach);
          at++) {
        double level = Math.signum(change) * series.median(at, at + span);
        start = Math.min(start, level);
        if (level - start > WAVE_SHARE * Math.abs(change)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean changesAt(int t, double[] column) {
    double[] moves = Vectors.map(Vectors.differences(column, 1), Math::abs);
    double mean = Measure.meanOfDefined(DoubleStream.of(moves));
    double move = moves[t - 1];
    // A flag that is on in half of the steps moves only twice as far as it does on average.
    return move > 1.9 * mean && move > 0 && (mean < move / 4 || movesWith(column));
  }

  private boolean movesWith(double[] column) {
    int[] known =
        IntStream.range(1, n).filter(t -> !Double.isNaN(column[t] - column[t - 1])).toArray();
    double[] own = Vectors.at(known, t -> adjusted[t] - adjusted[t - 1]);
    double[] other = Vectors.at(known, t -> column[t] - column[t - 1]);
    return Math.abs(Moments.correlation(other, own)) > MIN_CORRELATION;
  }

  /** The position at which the series is back at its earlier level for good, or -1. */
  private int returnAfter(int start) {
    double before = series.median(start - 2 * WINDOW, start);
    IntToDoubleFunction away =
        t ->
            (series.median(t, t + WINDOW) - before - drift * (t - start + WINDOW + 1))
                / steps[start];
    int longest = Math.max(8, n / 3);
    int end = start + 2;
    while (end < n - 1 && end - start <= longest && away.applyAsDouble(end) > RECOVERED) {
      end++;
    }
    if (end >= n - 1 || end - start > longest) {
      return -1;
    }
    // The tail of a slow recovery belongs to the shock.
    double near = Math.min(RECOVERED, 1.5 * usual / Math.abs(steps[start]));
    for (int limit = Math.min(n - 2, end + (end - start));
        end < limit
            && (adjusted[end] - before - drift * (end - start + WINDOW)) / steps[start] > near; ) {
      end++;
    }
    return end;
  }

  private void shiftLevel(int start) {
    int span = Math.min(Math.max(LEVEL_SPAN, repair.history.season()), Math.min(start, n - start));
    int before = Math.min(start, Math.max(LEVEL_SPAN, span));
    double step = series.median(start, start + span) - series.median(start - before, start);
    double change = step - drift * (span + before) / 2;
    if (repair.treats(Kind.LEVEL_SHIFT)
        && change / steps[start] > MIN_SHARE_KEPT
        && !returnsToAnOldLevel(start, span, before, change)) {
      lastShift = start;
      double floor = Moments.min(filled) >= 0 ? 0 : Double.NEGATIVE_INFINITY;
      for (int t = 0; t < start; t++) {
        repair.values[t] = Math.max(floor, series.moved(repair.values[t], change));
      }
      double ratio = series.logs() ? StrictMath.exp(change) : Double.NaN;
      repair.findings.add(Finding.at(Kind.LEVEL_SHIFT, repair.history, start, start + 1, ratio));
      if (n - start < VALUES_TO_TRUST) {
        allowForLevel(-change);
      }
    }
  }

  /** A leap out of a slow slump, or down from a slow boom, is a recovery and no new level. */
  private boolean returnsToAnOldLevel(int start, int span, int before, double change) {
    int to = start - before;
    int from = Math.max(lastShift, to - 3 * before);
    if (to - from < before) {
      return false;
    }
    double step = series.median(start, start + span) - series.median(from, to);
    double sinceThen = step - drift * (2 * start + span - from - to) / 2;
    return sinceThen / change < 0.5;
  }

  private void treatLastValue() {
    double[] surprises =
        Vectors.of(n, t -> t < WINDOW ? 0 : adjusted[t] - series.median(t - WINDOW, t) - 2 * drift);
    double last = surprises[n - 1];
    double[] earlier = Arrays.copyOfRange(surprises, WINDOW, n - 1);
    double size = series.usualSize(earlier);
    double rival = RIVAL_SHARE * Math.abs(last);
    long asLarge =
        IntStream.range(WINDOW, n - 1)
            .filter(t -> !Double.isNaN(repair.values[t]) && Math.abs(surprises[t]) > rival)
            .count();
    boolean alone = Math.abs(surprises[n - 2]) < Math.abs(last) / 2 && asLarge <= 2 + n / 200;

    double[] changes = Vectors.of(1, n - 1, t -> adjusted[t] - adjusted[t - 1] - drift);
    Arrays.setAll(changes, t -> Vectors.clamp(changes[t], -3 * size, 3 * size));
    double bar = Moments.autocorrelations(changes, 1)[1] < MEAN_REVERTING ? MIN_JUMP : 2 * MIN_JUMP;
    Kind kind = last < 0 ? Kind.PARTIAL_LAST : Kind.LAST_SPIKE;
    double expected = series.moved(filled[n - 1], -last);
    if (repair.treats(kind)
        && !Double.isNaN(repair.values[n - 1])
        && Math.abs(last) > bar * size
        && alone
        && isLargeInUnits(n - 1)
        && Math.abs(expected - filled[n - 1]) > MIN_RELATIVE_SURPRISE * Math.abs(filled[n - 1])
        && !isExplained(n - 1, surprises)) {
      repair.dropValues(kind, n - 1, n);

      if (last < 0 || Math.abs(filled[n - 1]) < GROSS_ERROR * Math.abs(expected)) {
        allowForLevel(last);
      }
    }
  }

  private void allowForLevel(double change) {
    repair.allowForLevel(
        series.logs() ? StrictMath.exp(change) : 1, series.logs() ? 0 : change * series.unit());
  }
}
