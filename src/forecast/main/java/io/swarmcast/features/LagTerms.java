package io.swarmcast.features;

import io.swarmcast.covariate.Predictor;
import io.swarmcast.covariate.PredictorReader;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Medians;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.PrefixSums;
import io.swarmcast.stats.Scales;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The inputs of a series' own autoregression: how its latest values, and the same places in earlier
 * cycles, lie against its level. It is part of a saved model.
 *
 * @param cycle the season, or 1
 * @param cycles how many of them it looks back over
 * @param columns numeric covariates, with their usual change in {@code units}
 */
public record LagTerms(int cycle, int cycles, List<String> columns, double[] units) {
  private static final int MAX_CYCLES = 14;
  private static final int MIN_CYCLES = 3;
  private static final int MAX_COLUMNS = 6;
  private static final int[] RECENT_LAGS = {1, 2, 3, 6};

  /** Makes the penalty on a past covariate stronger, since few of them lead the series. */
  private static final double PAST_SHARE = 0.3;

  /**
   * {@code known} names the known covariates that matter. A third of the history is looked back
   * over.
   */
  public static LagTerms of(History history, List<String> known) {
    int n = history.length();
    int cycle = n / 3 >= MIN_CYCLES * history.season() ? history.season() : 1;
    List<Covariate> columns =
        history.covariates().columns().stream()
            .filter(
                one ->
                    one.categories().isEmpty()
                        && (one.role() == Covariate.Role.PAST || known.contains(one.name())))
            .limit(MAX_COLUMNS)
            .toList();
    double[] units =
        Vectors.of(
            columns.size(),
            c ->
                Scales.of(Vectors.of(n, t -> history.covariates().at(columns.get(c), t)), cycle)
                    .seasonal());
    int[] varying = Indices.where(units.length, c -> units[c] > 0);
    return new LagTerms(
        cycle,
        Math.max(cycle == 1 ? 6 : MIN_CYCLES, Math.min(MAX_CYCLES, n / 3 / cycle)),
        IntStream.of(varying).mapToObj(c -> columns.get(c).name()).toList(),
        Vectors.at(varying, c -> units[c]));
  }

  /** How many values before an origin its inputs depend on. */
  public int reach() {
    return Math.max(6, (cycles + 1) * cycle);
  }

  private boolean hasWeeks() {
    return Calendar.couldBeADay(cycle) && cycles >= 7;
  }

  public Rows rowsOf(History history, int horizon) {
    return new Rows(history, horizon);
  }

  /** The rows of one series. */
  public final class Rows {
    private final double unit;
    private final double[] y;
    private final PrefixSums sums;
    private final PrefixSums changes;
    private final PrefixSums[] x;
    private final boolean[] known;

    /**
     * For each position: the mean, the mean of the nearer half, and the median of its earlier
     * places.
     */
    private final double[][] places;

    private Rows(History history, int horizon) {
      unit = Moments.magnitude(history.values());
      y = Vectors.divided(history.values(), unit);
      sums = new PrefixSums(y);
      changes =
          new PrefixSums(
              Vectors.of(y.length, t -> t < cycle ? Double.NaN : Math.abs(y[t] - y[t - cycle])));
      places = new double[y.length + cycle][];
      PredictorReader reader = new PredictorReader(history, 0, y.length + horizon);
      x = new PrefixSums[columns.size()];
      known = new boolean[x.length];
      for (int c = 0; c < x.length; c++) {
        x[c] =
            new PrefixSums(
                Vectors.divided(
                    reader.read(Predictor.of(columns.get(c), ""), List.of()), units[c]));
        known[c] =
            history
                .covariates()
                .named(columns.get(c))
                .filter(one -> one.role() == Covariate.Role.KNOWN)
                .isPresent();
      }
    }

    private double[] place(int t) {
      if (places[t] == null) {
        double[] earlier = Vectors.of(cycles, ago -> y[t - (ago + 1) * cycle]);
        double mean = Moments.mean(earlier);
        double nearer = Moments.mean(earlier, 0, cycles / 2);
        Arrays.sort(earlier);
        places[t] = new double[] {mean, nearer, Medians.ofSorted(earlier, cycles)};
      }
      return places[t];
    }

    public Origin at(int origin) {
      return new Origin(origin);
    }

    /** The rows of one origin, which see no value from it on. */
    public final class Origin {
      private final int origin;
      private final double level;
      private final double longLevel;
      private final double spread;
      private final double[] row = new double[24 + 3 * x.length];
      private final int shared;
      private int size;

      private Origin(int origin) {
        this.origin = origin;
        int span = cycles * cycle;
        level = sums.mean(origin - cycle, origin, 0);
        longLevel = sums.mean(origin - span, origin, 0);
        spread = changes.mean(origin - 4 * span, origin, 0) + 1e-9;
        row[size++] = 1;
        for (int lag : RECENT_LAGS) {
          add(y[origin - lag]);
        }
        add(sums.mean(origin - span / 2, origin, 0));
        add(longLevel);
        if (cycle > 1) {
          add(y[origin - 1 - cycle]);
          add(place(origin - 1)[1]);
          add(sums.mean(origin - 2 * cycle, origin - cycle, 0));
        }
        if (hasWeeks()) {
          add(y[origin - 1 - 7 * cycle]);
          add(sums.mean(origin - 8 * cycle, origin - 7 * cycle, 0));
        }
        shared = size;
      }

      private void add(double value) {
        row[size++] = Vectors.clamp((value - level) / spread, -1e3, 1e3);
      }

      /** The inputs of a step, times a weight. */
      public double[] inputs(int step, double weight) {
        size = shared;
        int same = origin + step % cycle;
        if (cycle > 1) {
          add(y[same - cycle]);
          add(y[same - 2 * cycle]);
          for (double usual : place(same)) {
            add(usual);
          }
        }
        for (int week = 7 * cycle; hasWeeks() && week <= cycles * cycle; week += 7 * cycle) {
          add(y[origin + step % (7 * cycle) - week]);
        }
        for (int c = 0; c < x.length; c++) {
          double recent = x[c].mean(origin - cycle, origin, Double.NaN);
          double last = x[c].at(origin - 1, recent);
          double now = x[c].at(origin + step, recent);
          addChange(
              known[c] ? now - recent : PAST_SHARE * (last - x[c].at(origin - 1 - cycle, last)));
          addChange(
              known[c]
                  ? now - x[c].at(same - cycle, now)
                  : PAST_SHARE * (last - x[c].at(origin - 4, last)));
          addChange(known[c] ? last - recent : 0);
        }
        double[] inputs = Arrays.copyOf(row, size);
        for (int i = 0; i < inputs.length; i++) {
          inputs[i] *= weight;
        }
        return inputs;
      }

      private void addChange(double change) {
        row[size++] = Double.isNaN(change) ? 0 : Vectors.clamp(change, -20, 20);
      }

      /** What coefficients of zero forecast: the level and the usual season. */
      private double baseline(int step) {
        return cycle == 1 ? level : level + place(origin + step % cycle)[0] - longLevel;
      }

      public double target(int step) {
        return Vectors.clamp((y[origin + step] - baseline(step)) / spread, -1e3, 1e3);
      }

      public double valueOf(double target, int step) {
        return (baseline(step) + target * spread) * unit;
      }
    }
  }
}
