package io.swarmcast.strategy;

import static java.util.Objects.requireNonNull;

import io.swarmcast.model.Ensemble;
import io.swarmcast.model.Rate;
import io.swarmcast.model.SeasonalNaive;
import io.swarmcast.prepare.Level;
import io.swarmcast.stats.Moments;
import io.swarmcast.task.Plan;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The {@code auto} method: a mean of unlike members. The pooled one counts double and the rest
 * alike, unless a hold-out inside the training part shows one to be clearly worse than the best.
 *
 * @param probe a cheap stand-in for the local networks in that hold-out
 */
public record Auto(List<Member> members, Pooling pooled, Method local, Method probe)
    implements Method {
  /** A member that weighs less than this share of the heaviest is not worth fitting. */
  private static final double LEAST_WEIGHT = 0.05;

  private static final int FEWEST_VALUES = 6;

  /** What {@code auto} can be made of. */
  public enum Member {
    POOLED,
    LOCAL,
    THETA,
    ETS,
    ARIMA
  }

  @Override
  public Optional<Pooling> pooling() {
    return members.contains(Member.POOLED) ? Optional.of(pooled) : Optional.empty();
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
    return Plan.each(chosen, member -> fit(member, clean.history(), brief, local))
        .map(fits -> combine(chosen, fits, keptWeights, clean));
  }

  private List<Member> able(History history, Brief brief) {
    PooledFit fit = brief.pooled().get(pooled);
    List<Member> able =
        members.stream()
            .distinct()
            .filter(
                member ->
                    switch (member) {
                      case POOLED -> fit != null && fit.suits(history);
                      case LOCAL -> history.values().length >= Windowing.shortest(brief.horizon());
                      default -> true;
                    })
            .toList();
    return able.isEmpty() ? List.of(Member.THETA) : able;
  }

  private Plan<Fitted> fit(Member member, History history, Brief brief, Method networks) {
    return switch (member) {
      case POOLED -> requireNonNull(brief.pooled().get(pooled)).appliedTo(history);
      case LOCAL -> networks.fit(history, brief);
      case THETA -> Statistical.THETA.fit(history, brief);
      case ETS -> Statistical.ETS.fit(history, brief);
      case ARIMA -> Statistical.ARIMA.fit(history, brief);
    };
  }

  private Plan<double[]> weigh(List<Member> able, History history, Brief brief) {
    // The other four lean on the same few values, so their errors are more alike than its are to
    // theirs.
    double[] usual = able.stream().mapToDouble(member -> member == Member.POOLED ? 2 : 1).toArray();
    Holdout holdout = Holdout.within(history.values().length, brief.horizon());
    History earlier = history.head(holdout.training());
    if (able.size() == 1
        || holdout.windows() < 1
        || earlier.isConstant()
        || !able(earlier, brief).equals(able)
        || earlier.values().length < 2L * history.season()) {
      return Plan.done(usual);
    }
    return Plan.each(able, member -> fit(member, earlier, brief, probe))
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
                        chosen.get(m).name().toLowerCase(Locale.ROOT),
                        shares[m],
                        fits.get(m).account().choices()))
            .toList();
    Account networks =
        Stream.of(Member.LOCAL, Member.POOLED)
            .filter(chosen::contains)
            .map(member -> fits.get(chosen.indexOf(member)).account())
            .findFirst()
            .orElse(Account.of());

    return new Fitted(
        new Ensemble(
            fits.stream().map(Fitted::forecaster).toList(),
            shares,
            clean.history().seasons(),
            clean.calendar()),
        new Account(clean.describe(), null, networks.search(), networks.segments(), parts));
  }
}
