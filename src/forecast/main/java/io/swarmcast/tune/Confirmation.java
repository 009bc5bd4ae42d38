package io.swarmcast.tune;

import io.swarmcast.backtest.Ranking;
import io.swarmcast.core.PublicApi;
import io.swarmcast.optimise.Trial;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * How the search's winner did beside the defaults, on windows that the search never saw.
 *
 * @param winner NaN if it failed there
 * @param standardError of the {@link #gain}; 0 if there was only one forecast
 */
@PublicApi
public record Confirmation(double defaults, double winner, double standardError) {
  /** With fewer series, each forecast counts as one observation. */
  private static final int MIN_SERIES = 8;

  private static final int MAX_GROUPS = 50;

  /** The error comes from a jackknife, which leaves out each group of series in turn. */
  static Confirmation of(Entrant defaults, Entrant winner, Ranking ranking) {
    if (winner.status() == Trial.Status.FAILED) {
      return new Confirmation(defaults.loss(), Double.NaN, 0);
    }
    List<List<Ranking.Share>> before = List.copyOf(defaults.shares().values());
    List<List<Ranking.Share>> after = List.copyOf(winner.shares().values());
    int groups =
        Math.min(
            MAX_GROUPS,
            before.size() >= MIN_SERIES
                ? before.size()
                : before.stream().mapToInt(List::size).sum());
    double[] gains =
        Vectors.finite(
            Vectors.of(
                groups,
                group ->
                    1
                        - ranking.ofAll(without(after, group, groups))
                            / ranking.ofAll(without(before, group, groups))));
    return new Confirmation(
        defaults.loss(),
        winner.loss(),
        gains.length < 2 ? 0 : Math.sqrt((gains.length - 1) * Moments.variance(gains)));
  }

  private static List<List<Ranking.Share>> without(
      List<List<Ranking.Share>> series, int group, int groups) {
    if (series.size() >= MIN_SERIES) {
      return Indices.itemsWhere(series, at -> at % groups != group);
    }
    List<List<Ranking.Share>> kept = new ArrayList<>();
    int earlier = 0;
    for (List<Ranking.Share> one : series) {
      int first = earlier;
      kept.add(Indices.itemsWhere(one, at -> (first + at) % groups != group));
      earlier += one.size();
    }
    return kept;
  }

  /** The share of the defaults' loss that the winner saves; negative if it is worse. */
  public double gain() {
    return 1 - winner / defaults;
  }

  /** True if it gains more than its standard error. */
  public boolean isWon() {
    return gain() > standardError;
  }
}
