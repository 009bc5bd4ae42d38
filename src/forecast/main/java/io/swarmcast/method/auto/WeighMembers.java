package io.swarmcast.method.auto;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.method.combination.GroupWeights;
import io.swarmcast.method.combination.MemberForecasts;
import io.swarmcast.model.Mix;
import io.swarmcast.model.Trajectory;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.search.Segment;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.Task;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Settles a group's weights, and the bias corrections for its series of counts ({@code group}). */
record WeighMembers(
    MemberForecasts[] group,
    Auto auto,
    int horizon,
    MixSearch.@Nullable Whole whole,
    @Nullable SearchTrace search)
    implements Task<GroupWeights> {

  /**
   * What a local member keeps where its group has no use for it, so that a series of another kind
   * can still call on it.
   */
  private static final double RESERVE = 0.005;

  /** So many units of demand weigh as much as the belief that a forecast adds up already. */
  private static final double UNITS_TO_TRUST = 200;

  /** Bounds on the bias corrections, which rest on one hold-out. */
  private static final double MAX_COUNTS_FACTOR = 1.6;

  private static final double MIN_RATE_FACTOR = 0.7;
  private static final double MAX_RATE_FACTOR = 1.3;

  @Override
  public GroupWeights run(Workspace workspace) {
    Mix shared = whole == null ? Mix.of(horizon, auto.priors()) : shared(whole);
    double[] shares = whole == null ? auto.priors() : whole.weights();
    List<Mix> mixes =
        Stream.of(group).map(new GroupWeights(shared, 1, 1, shares, search)::mixOf).toList();
    // Weights that minimise absolute errors give a median, which for small counts falls short of
    // the rate to plan with.
    double countsFactor = Vectors.clamp(shortfall(mixes, true), 1, MAX_COUNTS_FACTOR);
    double rateFactor = Vectors.clamp(shortfall(mixes, false), MIN_RATE_FACTOR, MAX_RATE_FACTOR);
    return new GroupWeights(shared, countsFactor, rateFactor, shares, search);
  }

  private Mix shared(MixSearch.Whole found) {
    List<Segment> segments =
        search == null ? List.of(new Segment(0, horizon)) : search.best().partition().segments();
    double[][] weights =
        segments.stream().map(found::weightsOf).map(this::withReserves).toArray(double[][]::new);
    return new Mix(segments.stream().mapToInt(Segment::to).toArray(), weights, 1);
  }

  private double[] withReserves(double[] weights) {
    IntPredicate isLocal = m -> auto.members().get(m).method().groupTrainers().isEmpty();
    return Vectors.of(
        weights.length, m -> isLocal.test(m) ? Math.max(RESERVE, weights[m]) : weights[m]);
  }

  /** The demand over its forecast, among the series of counts that are blended or that are not. */
  private double shortfall(List<Mix> mixes, boolean ofBlends) {
    double actual = UNITS_TO_TRUST;
    double forecast = UNITS_TO_TRUST;
    for (int i = 0; i < group.length; i++) {
      List<Trajectory> blended =
          group[i].blended() == ofBlends ? group[i].combined(mixes.get(i), 1, horizon) : List.of();
      for (int origin = 0; origin < blended.size(); origin++) {
        double[] values = group[i].actual().get(origin);
        for (int step = 0; step < values.length; step++) {
          if (Double.isFinite(values[step] + blended.get(origin).values()[step])) {
            actual += values[step];
            forecast += blended.get(origin).values()[step];
          }
        }
      }
    }
    return actual / forecast;
  }
}
