package io.swarmcast.method.auto;

import io.swarmcast.core.Seed;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.method.combination.GroupWeights;
import io.swarmcast.method.combination.MemberForecasts;
import io.swarmcast.model.Mix;
import io.swarmcast.search.CutGrid;
import io.swarmcast.search.Population;
import io.swarmcast.search.Segment;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.PartitionSearch;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Task;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Learns the weights of {@code auto}'s members for a group. A candidate is a set of cuts, each
 * segment has its own mix, and its fitness is the cross-validated error of those mixes on forecasts
 * that were made once.
 *
 * @param population null for one mix over the whole horizon
 */
public record MixSearch(@Nullable Population population, int maxCuts) {
  /** A member with less than this share is not worth fitting. */
  private static final double MIN_SHARE = 0.04;

  /** The share of the whole error that a further segment must save. */
  private static final double COST_OF_A_SEGMENT = 0.002;

  public static Plan<GroupWeights> weigh(
      Auto auto, List<MemberForecasts> group, int horizon, Seed seed) {
    MemberForecasts[] blended =
        group.stream().filter(MemberForecasts::blended).toArray(MemberForecasts[]::new);
    if (blended.length == 0) {
      double[] priors = auto.priors(false);
      return Plan.done(
          new GroupWeights(Mix.of(horizon, priors), false, priors, auto.structural(), null));
    }
    boolean sparse = blended[0].sparse();
    MemberForecasts[] counts = sparse ? blended : new MemberForecasts[0];
    return Plan.run(new Tabulate(blended, auto.priors(sparse), horizon))
        .then(whole -> auto.search().settle(auto, counts, whole, seed));
  }

  /** Searches for the cuts, if there may be any, and then settles the weights. */
  private Plan<GroupWeights> settle(Auto auto, MemberForecasts[] counts, Whole whole, Seed seed) {
    int horizon = whole.table.horizon();
    CutGrid grid = CutGrid.of(horizon, maxCuts);
    if (population == null || grid.bits() == 0) {
      return Plan.run(new WeighMembers(counts, auto, horizon, whole, null));
    }
    return PartitionSearch.of(
            grid, population, grid.landmarks(), seed, 3, part -> new ScoreMix(whole, part))
        .then(trace -> Plan.run(new WeighMembers(counts, auto, horizon, whole, trace)));
  }

  /** The one mix for the whole horizon, from all errors and from each fold alone. */
  record Whole(
      ErrorTable table, double[] priors, double[] weights, double[][] byFold, double loss) {
    double[] weightsOf(Segment segment) {
      return segment.length() == table.horizon()
          ? weights
          : WeightCap.of(table, priors, segment).applied(table.fit(weights, segment));
    }
  }

  private record Tabulate(MemberForecasts[] group, double[] priors, int horizon)
      implements Task<Whole> {
    @Override
    public Whole run(Workspace workspace) {
      ErrorTable table = ErrorTable.of(List.of(group), priors, horizon);
      Segment all = new Segment(0, horizon);

      double[] found = WeightCap.of(table, priors, all).applied(table.fit(priors, all));
      double least = Math.min(MIN_SHARE, Moments.max(found));
      double[] weights =
          ErrorTable.normalised(Vectors.map(found, weight -> weight < least ? 0 : weight));
      double[][] byFold = {table.fold(0).fit(priors, all), table.fold(1).fit(priors, all)};
      return new Whole(
          table, priors, weights, byFold, table.loss(weights, all, new double[priors.length]));
    }
  }

  private record ScoreMix(Whole whole, Segment segment) implements Task<Double> {
    @Override
    public Double run(Workspace workspace) {
      double loss = 0;
      for (int fold = 0; fold < 2; fold++) {
        double[] weights =
            segment.length() == whole.table.horizon()
                ? whole.byFold[fold]
                : whole.table.fold(fold).fit(whole.byFold[fold], segment);
        loss += whole.table.fold(1 - fold).loss(weights, segment, new double[weights.length]);
      }
      return loss / Math.max(whole.loss, 1e-12) + COST_OF_A_SEGMENT;
    }
  }
}
