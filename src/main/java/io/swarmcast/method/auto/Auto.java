package io.swarmcast.method.auto;

import io.swarmcast.method.CleanHistory;
import io.swarmcast.method.FitContext;
import io.swarmcast.method.Fitted;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.method.Holdout;
import io.swarmcast.method.Method;
import io.swarmcast.method.Statistical;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.Fallback;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.DemandRate;
import io.swarmcast.model.Ensemble;
import io.swarmcast.model.SeasonalNaive;
import io.swarmcast.prepare.Level;
import io.swarmcast.prepare.Patterns;
import io.swarmcast.series.History;
import io.swarmcast.stats.Moments;
import io.swarmcast.task.Plan;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The {@code auto} method: a mean of unlike members. The pooled one counts double and the rest
 * alike, unless a hold-out inside the training part shows one to be clearly worse than the best.
 */
public record Auto(List<Member> members) implements Method {
  /** A member that weighs less than this share of the heaviest is not worth fitting. */
  private static final double MIN_WEIGHT = 0.05;

  private static final int MIN_VALUES = 6;

  /**
   * One method in the mean.
   *
   * @param probe the method itself, or a cheap stand-in for it in that hold-out
   */
  public record Member(String name, Method method, Method probe) {
    /**
     * The others lean on the same few values, so their errors are more alike than a pooled one's
     * are to theirs.
     */
    double usualWeight() {
      return method.groupTrainers().isEmpty() ? 1 : 2;
    }
  }

  @Override
  public List<GroupTrainer> groupTrainers() {
    return members.stream().flatMap(member -> member.method.groupTrainers().stream()).toList();
  }

  @Override
  public Plan<Fitted> fit(History history, FitContext context) {
    if (history.isConstant()) {
      return Plan.done(Fitted.constant());
    }
    if (history.length() < MIN_VALUES) {
      return Plan.done(
          Fitted.of(new DemandRate(new Level(MIN_VALUES, 0.5)), Fact.Flag.RECENT_MEAN)
              .fallingBack(new Fallback.TooShortToFit(MIN_VALUES)));
    }
    if (Patterns.isShortButSeasonal(history) && history.length() < 2L * history.season()) {
      return Plan.done(
          Fitted.of(new SeasonalNaive(history.season()), Fact.Flag.SEASONAL_NAIVE)
              .fallingBack(Fallback.Reason.UNDER_TWO_CYCLES));
    }
    if (Patterns.isIntermittent(history)) {
      return Plan.done(Fitted.of(new DemandRate(new Level(200, 0.95)), Fact.Flag.DEMAND_RATE));
    }
    return Plan.run(new CleanHistory(history))
        .then(
            clean -> {
              List<Member> able = able(clean.history(), context);
              return weigh(able, clean.history(), context)
                  .then(weights -> fitThoseThatCount(able, weights, clean, context));
            });
  }

  private Plan<Fitted> fitThoseThatCount(
      List<Member> able, double[] weights, CleanHistory.Result clean, FitContext context) {
    double heaviest = Moments.max(weights);
    int[] kept =
        IntStream.range(0, able.size()).filter(m -> weights[m] >= MIN_WEIGHT * heaviest).toArray();
    List<Member> chosen = IntStream.of(kept).mapToObj(able::get).toList();
    double[] keptWeights = IntStream.of(kept).mapToDouble(m -> weights[m]).toArray();
    return Plan.each(chosen, member -> member.method.fit(clean.history(), context))
        .map(fits -> combine(chosen, fits, keptWeights, clean));
  }

  private List<Member> able(History history, FitContext context) {
    List<Member> able =
        members.stream().filter(member -> member.method.suits(history, context)).toList();
    return able.isEmpty()
        ? List.of(new Member("theta", Statistical.THETA, Statistical.THETA))
        : able;
  }

  private Plan<double[]> weigh(List<Member> able, History history, FitContext context) {
    double[] usual = able.stream().mapToDouble(Member::usualWeight).toArray();
    Holdout holdout = Holdout.within(history.length(), context.horizon());
    History earlier = history.head(holdout.training());
    if (able.size() == 1
        || holdout.windows() < 1
        || earlier.isConstant()
        || !able(earlier, context).equals(able)
        || earlier.length() < 2L * history.season()) {
      return Plan.done(usual);
    }
    return Plan.each(able, member -> member.probe.fit(earlier, context))
        .then(
            fits ->
                Plan.run(
                    new WeighMembers(
                        fits.stream().map(Fitted::forecaster).toList(), usual, history, holdout)));
  }

  private static Fitted combine(
      List<Member> chosen, List<Fitted> fits, double[] weights, CleanHistory.Result clean) {
    double total = Moments.mean(weights) * weights.length;
    double[] shares = DoubleStream.of(weights).map(weight -> weight / total).toArray();

    List<FitSummary.Member> parts =
        IntStream.range(0, chosen.size())
            .mapToObj(
                m ->
                    new FitSummary.Member(
                        chosen.get(m).name, shares[m], fits.get(m).summary().facts()))
            .toList();
    FitSummary networks =
        Stream.of("local", "pooled")
            .map(chosen.stream().map(Member::name).toList()::indexOf)
            .filter(m -> m >= 0)
            .map(m -> fits.get(m).summary())
            .findFirst()
            .orElse(FitSummary.of(List.of()));

    return new Fitted(
        new Ensemble(
            fits.stream().map(Fitted::forecaster).toList(),
            shares,
            clean.history().seasons(),
            clean.calendar()),
        new FitSummary(clean.facts(), null, networks.search(), networks.segments(), parts, null));
  }
}
