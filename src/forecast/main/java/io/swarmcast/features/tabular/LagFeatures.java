package io.swarmcast.features.tabular;

import io.swarmcast.stats.Medians;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.PrefixSums;
import java.util.Arrays;

/**
 * The features that come from a series' own values before an origin. Where the history is too short
 * for one, a nearer one stands in.
 */
final class LagFeatures {
  private static final int CYCLES = 8;

  private final PrefixSums y;
  private final Spans spans;
  private final int origin;
  private final double recentMean;
  private final double longSpread;
  private final double[] cycleMeans = new double[CYCLES + 1];
  private final double[] sorted = new double[CYCLES];
  final TargetScale scale;

  LagFeatures(PrefixSums y, Spans spans, int origin) {
    this.y = y;
    this.spans = spans;
    this.origin = origin;
    double level =
        Moments.median(Arrays.copyOfRange(y.values, Math.max(0, origin - spans.recent()), origin));
    recentMean = mean(origin - spans.recent(), origin, level);
    longSpread = deviation(8 * spans.recent(), level);
    scale = new TargetScale(level, 0.7 * deviation(2 * spans.recent(), level) + 0.3 * longSpread);
    Arrays.setAll(
        cycleMeans,
        ago -> mean(origin - ago * spans.cycle(), origin - (ago - 1) * spans.cycle(), level));
  }

  /** False after a flat stretch, which gives nothing to measure by. */
  boolean varies() {
    return scale.spread() > 1e-12;
  }

  private double deviation(int span, double centre) {
    int from = Math.max(0, origin - span);
    double sum = 0;
    for (int t = from; t < origin; t++) {
      sum += Math.abs(y.values[t] - centre);
    }
    return sum / (origin - from);
  }

  private double at(int t, double otherwise) {
    return t >= origin ? otherwise : y.at(t, otherwise);
  }

  private double mean(int from, int to, double otherwise) {
    return y.mean(from, Math.min(to, origin), otherwise);
  }

  void ofTheOrigin(FeatureRow row) {
    int cycle = spans.cycle();
    int recent = spans.recent();
    for (int lag = 1; lag <= 4; lag++) {
      row.add("lag", lag, scale.of(at(origin - lag, recentMean)));
    }
    int shortSpan = Math.max(6, Math.min(cycle, recent));
    for (int span : new int[] {3, shortSpan, recent / 2, recent, 3 * recent, 13 * recent}) {
      row.add("mean of the last", span, scale.of(mean(origin - span, origin, recentMean)));
    }
    double surprises = 0;
    for (int lag = 1; lag <= 3; lag++) {
      double usual = 0;
      for (int ago = 1; ago <= 4; ago++) {
        usual += (at(origin - lag - ago * cycle, cycleMeans[ago + 1]) - cycleMeans[ago + 1]) / 4;
      }
      surprises += at(origin - lag, recentMean) - usual;
      row.add("seasonally adjusted mean of the last", lag, scale.of(surprises / lag));
    }
    row.add("change of the last cycle", scale.ofChange(cycleMeans[1] - cycleMeans[2]));
    row.add("change of the level", changeOfLevel(recent));
    row.add("change over the long lag", changeOfLevel(spans.longLag()));
    double[] latest = Arrays.copyOfRange(y.values, Math.max(0, origin - shortSpan), origin);
    row.add("recent minimum", scale.of(Moments.min(latest)));
    row.add("recent maximum", scale.of(Moments.max(latest)));
    int from = Math.max(1, origin - recent);
    double steps = 0;
    double seasonalSteps = 0;
    int zeros = 0;
    for (int t = from; t < origin; t++) {
      steps += Math.abs(y.values[t] - y.values[t - 1]);
      seasonalSteps += Math.abs(y.values[t] - y.at(t - cycle, y.values[t - 1]));
      zeros += y.values[t] == 0 ? 1 : 0;
    }
    row.add("mean change", scale.ofChange(steps / (origin - from)));
    row.add("mean seasonal change", scale.ofChange(seasonalSteps / (origin - from)));
    row.add("share of zeros", (double) zeros / (origin - from));
    row.add("long spread", scale.ofChange(longSpread));
    row.add("level in spreads", scale.level() / (Math.abs(scale.level()) + 4 * scale.spread()));
  }

  private double changeOfLevel(int lag) {
    return scale.ofChange(
        recentMean - mean(origin - lag - spans.recent(), origin - lag, recentMean));
  }

  void ofAStep(int step, FeatureRow row) {
    row.add("step", Math.sqrt(step));
    row.add("nearness", 2.0 / (2 + step));
    int cycle = spans.cycle();
    if (cycle == 1) {
      return;
    }
    int place = origin + step % cycle;
    int count = 0;
    double index = 0;
    double total = 0;
    double latest = recentMean;
    for (int ago = 1; ago <= CYCLES; ago++) {
      int t = place - ago * cycle;
      latest = at(t, latest);
      if (ago <= (spans.cycleIsADay() ? 7 : 3)) {
        row.add("same place in cycle", ago, scale.of(latest));
      }
      if (t >= 0) {
        Medians.insert(sorted, count++, latest);
        index += latest - cycleMeans[ago];
        total += latest;
      }
      if (ago == 4 || ago == CYCLES) {
        double median = count == 0 ? recentMean : Medians.ofSorted(sorted, count);
        double mean = count == 0 ? recentMean : total / count;
        row.add("median of the same place over", ago, scale.of(median));
        row.add("mean of the same place over", ago, scale.of(mean));
      }
    }
    row.add("seasonal index", scale.ofChange(index / Math.max(1, count)));
    row.add(
        "last cycle's mean plus the index", scale.of(cycleMeans[1] + index / Math.max(1, count)));
    double last = at(place - cycle, recentMean);
    row.add("before the same place", scale.of(at(place - cycle - 1, last)));
    row.add("after the same place", scale.of(at(place - cycle + 1, last)));
    atLongLags(step, count == 0 ? recentMean : total / count, row);
  }

  private void atLongLags(int step, double usual, FeatureRow row) {
    int half =
        spans.longLag() == spans.cycle() ? Math.min(2, spans.cycle() / 4) : spans.cycle() / 2;
    for (int ago = 1; ago <= spans.longLags(); ago++) {
      int lag = spans.longLag() * (step / spans.longLag() + ago);
      int t = origin + step - lag;
      boolean seen = t >= 0;
      double value = at(t, usual);
      double around = seen ? mean(t - half, t + half + 1, value) : recentMean;
      double firstLevel = mean(0, spans.recent(), recentMean);
      double levelThen =
          seen ? mean(origin - lag - spans.recent(), origin - lag, firstLevel) : recentMean;
      boolean positive = levelThen > scale.spread() / 2 && recentMean > 0;
      row.add("seen at long lag", ago, seen ? 1 : 0);
      row.add("value at long lag", ago, scale.of(value));
      double moved =
          positive ? value * Math.min(3, recentMean / levelThen) : recentMean + value - levelThen;
      row.add("against its level then at long lag", ago, scale.of(moved));
      row.add("surroundings at long lag", ago, scale.ofChange(around - levelThen));
      double wider = mean(t - spans.recent() / 2, t + spans.recent() / 2, value);
      row.add("wider surroundings at long lag", ago, scale.ofChange(seen ? wider - levelThen : 0));
      row.add("peak at long lag", ago, scale.ofChange(value - around));
    }
  }
}
