package io.swarmcast.strategy;

import io.swarmcast.model.Ensemble;
import io.swarmcast.model.Rate;
import io.swarmcast.model.SeasonalNaive;
import io.swarmcast.prepare.Level;
import io.swarmcast.stats.Moments;
import io.swarmcast.task.Plan;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The {@code auto} method: a mean of unlike members. The pooled one counts double and the rest
 * alike, unless a hold-out inside the training part shows one to be clearly worse than the best.
 */
public record Auto(List<Member> members) implements Method {
  /** A member that weighs less than this share of the heaviest is not worth fitting. */
  private static final double LEAST_WEIGHT = 0.05;

  private static final int FEWEST_VALUES = 6;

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
      return method.pooling().isPresent() ? 2 : 1;
    }
  }

  @Override
  public Optional<Pooling> pooling() {
    return members.stream().flatMap(member -> member.method.pooling().stream()).findFirst();
  }

  @Override
  public Plan<Fitted> fit(History history, Brief brief) {
    if (history.isConstant()) {
      return Plan.done(Fitted.constant());
    }
    if (history.values().length < FEWEST_VALUES) {
      return Plan.done(
          new Fitted(
              new Rate(new Level(FEWEST_VALUES, 0.5)),
              Account.of("recent mean")
                  .fallingBack(
                      "under " + FEWEST_VALUES + " values, so their recent mean was used")));
    }
    if (history.isShortButSeasonal() && history.values().length < 2L * history.season()) {
      return Plan.done(
          new Fitted(
              new SeasonalNaive(history.season()),
              Account.of("seasonal naive")
                  .fallingBack(
                      "under two cycles that repeat closely, so seasonal naive was used")));
    }
    if (history.isIntermittent()) {
      return Plan.done(
          new Fitted(
              new Rate(new Level(200, 0.95)),
              Account.of("intermittent, so the mean rate of demand")));
    }
    return Plan.run(new Clean(history))
        .then(
            clean -> {
              List<Member> able = able(clean.history(), brief);
              return weigh(able, clean.history(), brief)
                  .then(weights -> fitThoseThatCount(able, weights, clean, brief));
            });
  }

  private Plan<Fitted> fitThoseThatCount(
      List<Member> able, double[] weights, Clean.Result clean, Brief brief) {
    double heaviest = Moments.max(weights);
    int[] kept =
        IntStream.range(0, able.size())
            .filter(m -> weights[m] >= LEAST_WEIGHT * heaviest)
            .toArray();
    List<Member> chosen = IntStream.of(kept).mapToObj(able::get).toList();
    double[] keptWeights = IntStream.of(kept).mapToDouble(m -> weights[m]).toArray();
    return Plan.each(chosen, member -> member.method.fit(clean.history(), brief))
        .map(fits -> combine(chosen, fits, keptWeights, clean));
  }

  private List<Member> able(History history, Brief brief) {
    List<Member> able =
        members.stream().filter(member -> member.method.suits(history, brief)).toList();
    return able.isEmpty()
        ? List.of(new Member("theta", Statistical.THETA, Statistical.THETA))
        : able;
  }

  private Plan<double[]> weigh(List<Member> able, History history, Brief brief) {
    double[] usual = able.stream().mapToDouble(Member::usualWeight).toArray();
    Holdout holdout = Holdout.within(history.values().length, brief.horizon());
    History earlier = history.head(holdout.training());
    if (able.size() == 1
        || holdout.windows() < 1
        || earlier.isConstant()
        || !able(earlier, brief).equals(able)
        || earlier.values().length < 2L * history.season()) {
      return Plan.done(usual);
    }
    return Plan.each(able, member -> member.probe.fit(earlier, brief))
        .then(
            fits ->
                Plan.run(
                    new Weigh(
                        fits.stream().map(Fitted::forecaster).toList(), usual, history, holdout)));
  }

  private static Fitted combine(
      List<Member> chosen, List<Fitted> fits, double[] weights, Clean.Result clean) {
    double total = Moments.mean(weights) * weights.length;
    double[] shares = DoubleStream.of(weights).map(weight -> weight / total).toArray();

    List<Account.Part> parts =
        IntStream.range(0, chosen.size())
            .mapToObj(
                m ->
                    new Account.Part(
                        chosen.get(m).name, shares[m], fits.get(m).account().choices()))
            .toList();
    Account networks =
        Stream.of("local", "pooled")
            .map(chosen.stream().map(Member::name).toList()::indexOf)
            .filter(m -> m >= 0)
            .map(m -> fits.get(m).account())
            .findFirst()
            .orElse(Account.of());

    return new Fitted(
        new Ensemble(
            fits.stream().map(Fitted::forecaster).toList(),
            shares,
            clean.history().seasons(),
            clean.calendar()),
        new Account(clean.describe(), null, networks.search(), networks.segments(), parts, null));
  }
}
