package io.swarmcast.treat;

import io.swarmcast.prepare.Patterns;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Explains a steady seller's runs of zeros: before a launch, in a stock-out, or at the end. */
final class ZeroRuns {
  /** The chance that luck alone gives a run of zeros must be below this. */
  private static final double MAX_P_VALUE = 0.001;

  private static final int MIN_SALES = 3;

  /** Real sales are so many times larger than trial ones. */
  private static final double TRIAL = 20;

  /** A series with more zeros than this outside its runs is no steady seller. */
  private static final double MAX_ZERO_RATE = 0.04;

  private static final double MAX_SHARE_OUT = 0.2;

  /** With this share of zeros, demand comes in bursts, and its first burst need not be a launch. */
  private static final double SPARSE = 0.25;

  /** Smaller counts are zero now and then by themselves, without any stock-out. */
  private static final int MIN_USUAL_SALES = 5;

  private record Run(int from, int to) {
    int length() {
      return to - from;
    }

    int zerosIn(double[] values) {
      return (int) Arrays.stream(values, from, to).filter(value -> value == 0).count();
    }
  }

  private ZeroRuns() {}

  /** The position of the first sale, or 0 if the zeros before it are nothing unusual. */
  static int launch(History history) {
    double[] values = withoutTrials(history.values());
    int first = 0;
    while (first < values.length && (values[first] == 0 || Double.isNaN(values[first]))) {
      first++;
    }
    double[] after = Arrays.copyOfRange(values, first, values.length);
    boolean unusual =
        first >= 2
            && after.length >= MIN_SALES
            && DoubleStream.of(after).noneMatch(value -> value < 0)
            && Closures.zeroRate(after, 0, 0) < SPARSE
            && StrictMath.pow(Closures.zeroRate(after, 0, 0), first) < 10 * MAX_P_VALUE;
    // A season may simply start in its dead part; a run longer than the season cannot be that.
    int end = first;
    boolean seasonal =
        history.seasons().stream()
            .anyMatch(season -> end < season && recurs(values, 0, end, season));
    int cycle = history.seasons().stream().reduce(1, Math::max);
    boolean outlastsSeason =
        first >= Math.max(12, cycle)
            && after.length >= Math.max(24, 2 * cycle)
            && first > 2 * longestRun(after);
    return (unusual && !seasonal && first > longestRun(after)) || outlastsSeason
        ? first
        : endOfAMissedSeason(history, first, cycle);
  }

  /**
   * Where a seasonal item's first zeros stop being those of a season that it missed, or 0. The dead
   * season after that stays, as a sighting of it.
   */
  private static int endOfAMissedSeason(History history, int first, int cycle) {
    double[] values = history.values();
    int[] missed = Indices.where(first, t -> t + cycle < values.length && values[t + cycle] > 0);
    return missed.length >= Math.max(2, cycle / 12) && Patterns.sellsInSeasons(history.from(first))
        ? missed[missed.length - 1] + 1
        : 0;
  }

  /** A few tiny sales among the first zeros, such as samples, count as zeros too. */
  private static double[] withoutTrials(double[] values) {
    double[] cleared = values;
    double largest = 0;
    for (int t = 0, sales = 0; t < values.length - MIN_SALES && sales <= 2 + t / 4; t++) {
      if (sales > 0
          && 4 * sales <= t
          && Moments.median(Arrays.copyOfRange(values, t, t + MIN_SALES)) > TRIAL * largest
          && values[t] > TRIAL * largest / 4) {
        cleared = values.clone();
        Arrays.fill(cleared, 0, t, 0);
      }
      sales += values[t] != 0 && !Double.isNaN(values[t]) ? 1 : 0;
      largest = values[t] > largest ? values[t] : largest;
    }
    return cleared;
  }

  private static int longestRun(double[] values) {
    return runs(values).stream().mapToInt(Run::length).max().orElse(0);
  }

  /** A missing value does not end a run. */
  private static List<Run> runs(double[] values) {
    List<Run> runs = new ArrayList<>();
    for (int t = 0; t < values.length; t++) {
      if (values[t] == 0) {
        int first = t;
        int end = t;
        for (; t < values.length && (values[t] == 0 || Double.isNaN(values[t])); t++) {
          end = values[t] == 0 || t == values.length - 1 ? t + 1 : end;
        }
        runs.add(new Run(first, end));
      }
    }
    return runs;
  }

  /** True if most of the same places are zero a cycle earlier or later. */
  private static boolean recurs(double[] values, int from, int to, int season) {
    for (int shift : new int[] {-season, season}) {
      int[] others =
          IntStream.range(Math.max(0, from + shift), Math.min(values.length, to + shift))
              .filter(t -> (t < from || t >= to) && !Double.isNaN(values[t]))
              .toArray();
      if (2 * IntStream.of(others).filter(t -> values[t] == 0).count() > others.length) {
        return true;
      }
    }
    return false;
  }

  /** Treats an end or the stock-outs. {@code open} has the values, with NaN at closed steps. */
  static void treat(Repair repair, double[] open) {
    int n = open.length;
    List<Run> runs = runs(open);
    if (runs.isEmpty() || DoubleStream.of(open).anyMatch(value -> value < 0)) {
      return;
    }
    Run last = runs.get(runs.size() - 1);
    double[] sales = DoubleStream.of(open).filter(value -> value > 0).toArray();
    if (sales.length < 2 * MIN_SALES) {
      return;
    }
    double usual = Moments.median(Vectors.last(sales, 30));
    double[] before = Arrays.copyOf(open, last.from);
    int zeros = last.zerosIn(open);
    int needed = stepsToCallAnEnd(repair.history);
    if (repair.treats(Finding.Kind.DISCONTINUED)
        && last.to == n
        && zeros >= needed
        && zeros > 1.5 * longestRun(before)
        && !recurs(repair, last)
        && StrictMath.pow(Closures.zeroRate(before, 0, 0), zeros) < MAX_P_VALUE) {
      repair.end(last.from, zeros < 2 * needed ? usual : 0);
      return;
    }
    List<Run> outs =
        runs.stream()
            .filter(run -> run.from > 0 && run.length() >= 2 && !recurs(repair, run))
            .toList();
    long out = outs.stream().mapToLong(run -> run.zerosIn(open)).sum();

    boolean large =
        usual >= MIN_USUAL_SALES
            || DoubleStream.of(sales).anyMatch(value -> value != Math.rint(value));
    if (repair.treats(Finding.Kind.STOCK_OUT)
        && large
        && out <= MAX_SHARE_OUT * n
        && Closures.zeroRate(open, out, out) < MAX_ZERO_RATE) {
      for (Run run : outs) {
        double[] around =
            Vectors.finite(Arrays.copyOfRange(open, Math.max(0, run.from - 5), run.from));
        // A series that fades to zero has not run out.
        if (around.length > 0 && Moments.median(around) > Moments.median(sales) / 4) {
          repair.dropValues(Finding.Kind.STOCK_OUT, run.from, run.to);
          if (run.to == n) {
            repair.allowForLevel(0, 0);
          }
        }
      }
    }
  }

  private static boolean recurs(Repair repair, Run run) {
    return repair.history.seasons().stream()
        .filter(season -> season > run.length())
        .anyMatch(season -> recurs(repair.history.values(), run.from, run.to, season));
  }

  /** About three weeks of days, three days of hours, six weeks, or three of any longer step. */
  private static int stepsToCallAnEnd(History history) {
    int season = history.season();
    return Calendar.couldBeADay(season) || (season >= 5 && season <= 7)
        ? 3 * season
        : season > 24 ? 6 : 3;
  }
}
