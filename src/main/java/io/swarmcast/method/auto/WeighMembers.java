package io.swarmcast.method.auto;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.model.Mix;
import io.swarmcast.model.Trajectory;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.search.Segment;
import io.swarmcast.stats.Moments;
import io.swarmcast.task.Task;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each series its group's mix, less the members that did clearly worse than the best on its
 * own hold-out.
 */
record WeighMembers(
    MemberForecasts[] group,
    Auto auto,
    int horizon,
    MixSearch.@Nullable Whole whole,
    @Nullable SearchTrace search)
    implements Task<List<Auto.Weights>> {
  /** In one window, an error may be this much above the least, as a logarithm, by luck alone. */
  private static final double LUCK = 0.8;

  /** How fast a weight falls beyond that: a fifth more error leaves 40% of it. */
  private static final double STEEPNESS = 5;

  /**
   * What a local member keeps where its group has no use for it, so that a series of another kind
   * can still call on it.
   */
  private static final double RESERVE = 0.005;

  /** A member that weighs less than this share of the heaviest is not worth fitting. */
  private static final double MIN_WEIGHT = 0.05;

  /** So many units of demand weigh as much as the belief that a forecast adds up already. */
  private static final double UNITS_TO_TRUST = 200;

  @Override
  public List<Auto.Weights> run(Workspace workspace) {
    Mix shared = whole == null ? Mix.of(horizon, auto.priors()) : shared(whole);
    List<Mix> mixes =
        Stream.of(group).map(one -> one.blended() ? own(shared, one) : pruned(shared)).toList();
    // Weights that minimise absolute errors give a median, which for small counts falls short of
    // the rate to plan with.
    double factor = Math.max(1, Math.min(1.6, shortfall(mixes, true)));
    double rateFactor = Math.max(0.7, Math.min(1.3, shortfall(mixes, false)));
    return IntStream.range(0, group.length)
        .mapToObj(
            i ->
                new Auto.Weights(
                    mixes.get(i).withFactor(group[i].counts() ? factor : 1),
                    rateFactor,
                    whole == null ? auto.priors() : whole.weights(),
                    search))
        .toList();
  }

  private Mix shared(MixSearch.Whole found) {
    List<Segment> segments =
        search == null ? List.of(new Segment(0, horizon)) : search.best().partition().segments();
    return new Mix(
        segments.stream().mapToInt(Segment::to).toArray(),
        segments.stream()
            .map(found::weightsOf)
            .map(
                row ->
                    IntStream.range(0, row.length)
                        .mapToDouble(
                            m ->
                                auto.members().get(m).method().groupTrainers().isEmpty()
                                    ? Math.max(RESERVE, row[m])
                                    : row[m])
                        .toArray())
            .toArray(double[][]::new),
        1);
  }

  private Mix pruned(Mix mix) {
    double[] shares = IntStream.range(0, auto.members().size()).mapToDouble(mix::share).toArray();
    return mix.times(
        DoubleStream.of(shares)
            .map(share -> share < MIN_WEIGHT * Moments.max(shares) ? 0 : 1)
            .toArray());
  }

  private Mix own(Mix shared, MemberForecasts series) {
    int members = auto.members().size();
    double[] errors =
        IntStream.range(0, members)
            .mapToDouble(m -> shared.share(m) > 0 ? series.error(m) + 1e-12 : Double.NaN)
            .toArray();
    double least = DoubleStream.of(errors).filter(Double::isFinite).min().orElse(1);
    double luck = LUCK / Math.min(series.windows(), 5);
    return pruned(
        shared.times(
            DoubleStream.of(errors)
                .map(
                    error ->
                        Double.isNaN(error)
                            ? 1
                            : StrictMath.exp(
                                -STEEPNESS
                                    * Math.max(
                                        0, Math.min(20, StrictMath.log(error / least)) - luck)))
                .toArray()));
  }

  /** The demand over its forecast, among the series of counts that are blended or that are not. */
  private double shortfall(List<Mix> mixes, boolean ofBlends) {
    double actual = UNITS_TO_TRUST;
    double forecast = UNITS_TO_TRUST;
    for (int i = 0; i < group.length; i++) {
      List<Trajectory> blended =
          group[i].counts() && group[i].blended() == ofBlends
              ? group[i].combined(mixes.get(i), 1, horizon)
              : List.of();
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
