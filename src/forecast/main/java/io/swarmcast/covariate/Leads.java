package io.swarmcast.covariate;

import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Mean;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.PrefixSums;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The covariates that a group's series move with, and by how many steps each runs ahead. */
record Leads(List<Predictor> predictors, int[] steps) {
  private static final int MAX_SERIES = 40;

  /** In standard deviations; high, since the best of many leads was picked. */
  private static final int MIN_EVIDENCE = 6;

  /** Below 1, so that whitening never turns into plain differencing. */
  private static final double MAX_MEMORY = 0.95;

  /** Tries each lead from {@code least} up to {@code most}. */
  static Leads of(
      List<History> group, List<Predictor> candidates, int least, int most, Runnable checkpoint) {
    // Sums of squared t values, which are chi-squared for noise.
    double[][] squares = new double[candidates.size()][most - least + 1];
    int[] series = new int[candidates.size()];
    for (int i : Indices.spread(group.size(), candidates.isEmpty() ? 0 : MAX_SERIES).toArray()) {
      checkpoint.run();
      History history = group.get(i);
      double[] own = deviations(history, history.values());
      double memory = Vectors.clamp(Moments.autocorrelations(own, 1)[1], 0, MAX_MEMORY);
      double[] surprises = whitened(own, memory);
      double[][] columns = new PredictorReader(history, 0, history.length()).read(candidates);
      for (int c = 0; c < columns.length; c++) {
        double[] moves = whitened(deviations(history, columns[c]), memory);
        series[c] += Vectors.dot(moves, moves) > 0 ? 1 : 0;
        for (int lead = least; lead <= Math.min(most, moves.length / 2); lead++) {
          double r =
              Moments.correlation(
                  Arrays.copyOf(moves, moves.length - lead),
                  Vectors.last(surprises, moves.length - lead));
          squares[c][lead - least] += Double.isNaN(r) ? 0 : r * r * (moves.length - lead);
        }
      }
    }
    // The 3 allows for the skew of a sum of few terms.
    List<Predictor> leading =
        Predictor.withAllLabels(
            candidates,
            c ->
                Moments.max(squares[c]) - series[c] - 3
                    > MIN_EVIDENCE * Math.sqrt(2.0 * series[c]));
    Stream<double[]> byLead = leading.stream().map(one -> squares[candidates.indexOf(one)]);
    return new Leads(
        leading,
        byLead.mapToInt(all -> least + Indices.argMax(all.length, at -> all[at])).toArray());
  }

  /**
   * Values less their local level and season, so that two things that merely drift together show no
   * link. An unknown one becomes 0, the usual.
   */
  private static double[] deviations(History history, double[] values) {
    int n = values.length;
    int period =
        history.seasons().stream()
            .filter(season -> (season <= 24 || season % 24 == 0) && n >= 3L * season)
            .reduce(1, Math::max);
    int half = period > 24 ? period : Math.max(6, period < 12 ? 2 * period : period / 2);
    PrefixSums known =
        new PrefixSums(Vectors.divided(values, Moments.magnitude(Vectors.finite(values))));
    double[] rest = Vectors.of(n, t -> known.values[t] - known.mean(t - half, t + half + 1, 0));
    List<Mean> byPlace = Indices.map(period, place -> new Mean());
    IntStream.range(0, n).forEach(t -> byPlace.get(t % period).add(rest[t]));
    return Vectors.of(
        n, t -> Double.isNaN(rest[t]) ? 0 : rest[t] - byPlace.get(t % period).value());
  }

  private static double[] whitened(double[] values, double memory) {
    return Vectors.of(1, values.length, t -> values[t] - memory * values[t - 1]);
  }
}
