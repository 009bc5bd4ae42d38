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
    MemberForecasts[] group, Auto auto, MixSearch.Whole whole, @Nullable SearchTrace search)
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

  private static final double MAX_MEAN_FACTOR = 1.6;

  @Override
  public List<Auto.Weights> run(Workspace workspace) {
    int horizon = whole.table().horizon();
    List<Segment> segments =
        search == null ? List.of(new Segment(0, horizon)) : search.best().partition().segments();
    double[][] weights =
        segments.stream()
            .map(whole::weightsOf)
            .map(
                row ->
                    IntStream.range(0, row.length)
                        .mapToDouble(
                            m ->
                                auto.members().get(m).method().groupTrainers().isEmpty()
                                    ? Math.max(RESERVE, row[m])
                                    : row[m])
                        .toArray())
            .toArray(double[][]::new);
    Mix shared = new Mix(segments.stream().mapToInt(Segment::to).toArray(), weights, 1);
    List<Mix> mixes = Stream.of(group).map(one -> own(shared, one)).toList();
    double factor = meanFactor(mixes, horizon);
    return IntStream.range(0, group.length)
        .mapToObj(
            i ->
                new Auto.Weights(
                    mixes.get(i).withFactor(group[i].counts() ? factor : 1),
                    whole.weights(),
                    search))
        .toList();
  }

  private Mix own(Mix shared, MemberForecasts series) {
    int members = auto.members().size();
    double[] errors =
        IntStream.range(0, members)
            .mapToDouble(m -> shared.share(m) > 0 ? series.error(m) + 1e-12 : Double.NaN)
            .toArray();
    double least = DoubleStream.of(errors).filter(Double::isFinite).min().orElse(1);
    double luck = LUCK / Math.min(series.windows(), 5);
    Mix moved =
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
                .toArray());
    double[] shares = IntStream.range(0, members).mapToDouble(moved::share).toArray();
    return moved.times(
        DoubleStream.of(shares)
            .map(share -> share < MIN_WEIGHT * Moments.max(shares) ? 0 : 1)
            .toArray());
  }

  /**
   * Weights that minimise absolute errors give a median, which for small counts falls short of the
   * rate to plan with.
   */
  private double meanFactor(List<Mix> mixes, int horizon) {
    double actual = 100;
    double forecast = 100;
    for (int i = 0; i < group.length; i++) {
      List<Trajectory> blended =
          group[i].counts() ? group[i].blended(mixes.get(i), horizon) : List.of();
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
    return Math.max(1, Math.min(MAX_MEAN_FACTOR, actual / forecast));
  }
}
