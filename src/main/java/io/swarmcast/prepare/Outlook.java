package io.swarmcast.prepare;

import io.swarmcast.series.Calendar;
import io.swarmcast.stats.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What a pooled model knows at an origin, worked out from the values before it alone. Everything is
 * relative to the series' own level and spread, so that unlike series can share one model.
 *
 * @param baseline the smoothed level plus the season, for each step
 * @param shared inputs that serve every step
 * @param byStep inputs that concern one step: what earlier cycles did at that place
 */
public record Outlook(double[] baseline, double spread, double[] shared, double[][] byStep) {
  /** No input counts for more than this many spreads. */
  private static final double BOUND = 12;

  private static final int CYCLES_REMEMBERED = 16;
  private static final int LAGS = 6;
  private static final double[] FADINGS = {0.3, 0.75, 0.9, 0.97};

  /** The distances at which a series tends to repeat itself, beyond its shortest season. */
  public static List<Integer> echoes(int season) {
    if (season == 5 || season == 7) {
      // A quarter, half a year and one and two years, each on the same weekday.
      return IntStream.of(13, 26, 52, 104).mapToObj(weeks -> weeks * season).toList();
    }
    return Calendar.couldBeADay(season)
        ? IntStream.rangeClosed(1, 3).mapToObj(weeks -> 7 * weeks * season).toList()
        : List.of();
  }

  public static int memory(int season) {
    return Math.max(
        remembered(season),
        echoes(season).stream().mapToInt(echo -> echo + 4 * season).max().orElse(0));
  }

  private static int remembered(int season) {
    return Math.max(60, CYCLES_REMEMBERED * season);
  }

  public static Outlook at(double[] values, int origin, int season, int horizon) {
    return new View(
            Arrays.copyOfRange(values, Math.max(0, origin - memory(season)), origin), season)
        .outlook(horizon);
  }

  /** The values before an origin, with their season taken out. */
  private static final class View {
    private final int season;
    private final int n;
    private final double[] pattern;
    private final double[] adjusted;
    private final double[] sums;
    private final double level;
    private final double spread;
    private final int span;

    View(double[] values, int season) {
      this.season = season;
      n = values.length;
      span = season == 1 ? 4 : season;
      int from = Math.max(0, n - remembered(season));
      double[] indices =
          season == 1
              ? new double[1]
              : SeasonalIndices.estimate(Arrays.copyOfRange(values, from, n), season)
                  .map(Transform.Season::indices)
                  .orElse(new double[season]);
      pattern =
          IntStream.range(0, season)
              .mapToDouble(step -> indices[(n - from + step) % season])
              .toArray();
      adjusted = new Transform.Season(indices).applyAll(values, -from);
      sums = new double[n + 1];
      for (int t = 0; t < n; t++) {
        sums[t + 1] = sums[t] + adjusted[t];
      }
      level =
          Level.smoothed(adjusted, Math.max(1, n - Math.max(24, 4 * span)), LAGS)
              .before(adjusted, n);
      // The values are standardised, so the floor is a share of the series' whole range.
      spread = Math.max(1e-3, (meanChange(1, 8 * span) + meanChange(span, 8 * span)) / 2);
    }

    private double meanChange(int distance, int count) {
      int lag = Math.min(distance, n - 1);
      int from = Math.max(lag, n - count);
      double sum = 0;
      for (int t = from; t < n; t++) {
        sum += Math.abs(adjusted[t] - adjusted[t - lag]);
      }
      return sum / (n - from);
    }

    /** The mean of those of some positions that exist, or the level if none does. */
    private double mean(int from, int to) {
      int first = Math.max(0, from);
      int end = Math.min(n, to);
      return end > first ? (sums[end] - sums[first]) / (end - first) : level;
    }

    private double scaled(double difference) {
      return Math.max(-BOUND, Math.min(BOUND, difference / spread));
    }

    Outlook outlook(int horizon) {
      double[] baseline =
          IntStream.range(0, horizon).mapToDouble(step -> level + pattern[step % season]).toArray();
      List<Integer> echoes = echoes(season);
      return new Outlook(
          baseline,
          spread,
          shared(echoes),
          IntStream.range(0, horizon)
              .mapToObj(step -> ofStep(step, echoes))
              .toArray(double[][]::new));
    }

    private double[] shared(List<Integer> echoes) {
      DoubleStream.Builder inputs = DoubleStream.builder();
      for (int lag = 1; lag <= LAGS; lag++) {
        inputs.add(scaled(mean(n - lag, n - lag + 1) - level));
      }
      for (double fading : FADINGS) {
        inputs.add(scaled(new Level(n, fading).before(adjusted, n) - level));
      }
      for (int cycle = 1; cycle <= 3; cycle++) {
        inputs.add(scaled(mean(n - cycle * span, n - (cycle - 1) * span) - level));
      }
      int recent = Math.min(n / 2, 4 * span);
      double drift =
          (mean(n - recent, n) - mean(n - 2 * recent, n - recent)) / Math.max(1, recent) * span;
      // Near 0.5 for noise around a level, and near 1 for a smooth trend.
      double smoothness = meanChange(span, 8 * span) / (2 * spread);
      inputs
          .add(scaled(drift))
          .add(scaled(drift) * (smoothness - 0.5) * 4)
          .add((smoothness - 0.5) * 4)
          .add(scaled(mean(n - 2 * span, n) - level) * (smoothness - 0.5) * 4);
      inputs.add(4.0 * span / (n + 4.0 * span));
      if (!echoes.isEmpty()) {
        inputs.add(scaled(mean(n - 7 * span, n) - level));
      }
      return inputs.build().toArray();
    }

    private double[] ofStep(int step, List<Integer> echoes) {
      if (season == 1) {
        return new double[0];
      }
      double[] inputs = new double[8 + 4 * echoes.size()];
      int latest = n + step % season - season;
      double sum = 0;
      for (int cycle = 0; cycle < 8; cycle++) {
        double surprise = surprise(latest - cycle * season);
        sum += Math.max(-1, Math.min(1, surprise));
        if (cycle < 3) {
          inputs[cycle] = surprise;
        }
      }
      inputs[3] = sum / 4;
      inputs[4] = scaled(pattern[step % season] / 4);
      inputs[5] =
          scaled(
              (pattern[(step + 1) % season]
                      + pattern[(step + season - 1) % season]
                      - 2 * pattern[step % season])
                  / 8);
      inputs[6] = (surprise(latest - 1) + surprise(latest + 1)) / 2;
      inputs[7] = inputs[0] * Math.min(1, Math.sqrt(Moments.variance(pattern)) / spread / 4);
      for (int e = 0; e < echoes.size(); e++) {
        int echo = echoes.get(e) * (step / echoes.get(e) + 1);
        int then = n + step - echo;
        if (then >= 0) {
          int origin = n - echo;
          double around = mean(then - season / 2, then + season / 2 + 1);
          inputs[8 + 4 * e] = scaled(adjusted[then] - around);
          inputs[9 + 4 * e] = scaled(around - mean(then - 4 * season, then + 4 * season));
          inputs[10 + 4 * e] = origin < season ? 0 : scaled(around - mean(origin - season, origin));
          inputs[11 + 4 * e] =
              origin < season ? 0 : scaled(adjusted[origin - 1] - mean(origin - season, origin));
        }
      }
      return inputs;
    }

    /** How far a value stood from its own cycle's mean, beyond what the season explains. */
    private double surprise(int t) {
      int end = Math.min(n, t + season / 2 + 1);
      return t < 0 || t >= n ? 0 : scaled(adjusted[t] - mean(end - season, end));
    }
  }

  /** The inputs of one step's linear model, with a 1 for its constant. */
  public double[] features(int step) {
    double[] features = Arrays.copyOf(shared, shared.length + byStep[step].length + 1);
    System.arraycopy(byStep[step], 0, features, shared.length, byStep[step].length);
    features[features.length - 1] = 1;
    return features;
  }

  /** The frame in which a network learns what the linear models of the steps leave over. */
  public Framing.Frame frame(double[][] coefficients) {
    double[] corrected = baseline.clone();
    for (int step = 0; step < corrected.length; step++) {
      double[] features = features(step);
      for (int i = 0; i < features.length; i++) {
        corrected[step] += spread * coefficients[step][i] * features[i];
      }
    }
    return new Framing.Frame(shared, corrected, spread);
  }
}
