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
import org.jspecify.annotations.Nullable;

/** Settles a group's weights and, if its series are {@code sparse}, their correction for bias. */
record WeighMembers(
    MemberForecasts[] sparse,
    Auto auto,
    int horizon,
    MixSearch.Whole whole,
    @Nullable SearchTrace search)
    implements Task<GroupWeights> {
  /**
   * What a local member keeps where its group has no use for it, so that a series of another kind
   * can still call on it.
   */
  private static final double RESERVE = 0.005;

  /** So many units of demand weigh as much as the belief that a forecast adds up already. */
  private static final double UNITS_TO_TRUST = 200;

  /** Bounds on the correction, which rests on one hold-out. */
  private static final double MIN_FACTOR = 0.7;

  private static final double MAX_FACTOR = 1.3;

  @Override
  public GroupWeights run(Workspace workspace) {
    List<Segment> segments =
        search == null ? List.of(new Segment(0, horizon)) : search.best().partition().segments();
    double[][] weights =
        segments.stream().map(whole::weightsOf).map(this::withReserves).toArray(double[][]::new);
    Mix mix = new Mix(segments.stream().mapToInt(Segment::to).toArray(), weights, 1);
    GroupWeights plain =
        new GroupWeights(mix, sparse.length > 0, whole.weights(), auto.structural(), search);
    double factor = Vectors.clamp(shortfall(plain), MIN_FACTOR, MAX_FACTOR);
    return new GroupWeights(
        mix.withFactor(factor), plain.sparse(), plain.shares(), plain.structural(), search);
  }

  private double[] withReserves(double[] weights) {
    return Vectors.of(
        weights.length,
        m -> auto.members().get(m).fitsEachSeries() ? Math.max(RESERVE, weights[m]) : weights[m]);
  }

  /**
   * The demand over its forecast, which for sparse items may run high or low throughout a group.
   */
  private double shortfall(GroupWeights weights) {
    double actual = UNITS_TO_TRUST;
    double forecast = UNITS_TO_TRUST;
    for (MemberForecasts series : sparse) {
      List<Trajectory> mixed = series.combined(weights.of(series).mix(), horizon);
      for (int origin = 0; origin < mixed.size(); origin++) {
        double[] values = series.actual().get(origin);
        for (int step = 0; step < values.length; step++) {
          if (Double.isFinite(values[step] + mixed.get(origin).values()[step])) {
            actual += values[step];
            forecast += mixed.get(origin).values()[step];
          }
        }
      }
    }
    return actual / forecast;
  }
}
