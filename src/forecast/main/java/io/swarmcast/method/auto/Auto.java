package io.swarmcast.method.auto;

import io.swarmcast.core.Seed;
import io.swarmcast.core.SharedValue;
import io.swarmcast.covariate.CovariateEffects;
import io.swarmcast.method.CleanHistory;
import io.swarmcast.method.FitContext;
import io.swarmcast.method.Fitted;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.method.KnownEffects;
import io.swarmcast.method.Method;
import io.swarmcast.method.Statistical;
import io.swarmcast.method.combination.Combination;
import io.swarmcast.method.combination.GroupWeights;
import io.swarmcast.method.combination.MemberForecasts;
import io.swarmcast.method.combination.SeriesWeights;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.Fallback;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.method.tabular.TabularMethod;
import io.swarmcast.model.Adjustment;
import io.swarmcast.model.Blend;
import io.swarmcast.model.DemandRate;
import io.swarmcast.model.Mix;
import io.swarmcast.model.SeasonalNaive;
import io.swarmcast.prepare.Level;
import io.swarmcast.prepare.Patterns;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.series.Covariates;
import io.swarmcast.series.History;
import io.swarmcast.task.Plan;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code auto} method: a weighted mean of unlike members.
 *
 * @param weights what the hold-out showed; null before it has, or where there was none
 */
public record Auto(List<Member> members, MixSearch search, @Nullable SeriesWeights weights)
    implements Combination {
  private static final int MIN_VALUES = 6;

  /**
   * With a smaller share of a series' forecast, a member of its own does not repay a fuller fit
   * than its probe.
   */
  private static final double LEADING_SHARE = 0.4;

  /**
   * One method in the mean.
   *
   * @param probe the method itself, or a cheap stand-in for it in the hold-out
   * @param prior its weight before any evidence
   */
  public record Member(String name, Method method, Method probe, double prior)
      implements SharedValue {
    Method forAShareOf(double share) {
      return share < LEADING_SHARE && method.groupTrainers().isEmpty() ? probe : method;
    }
  }

  @Override
  public List<String> memberNames() {
    return members.stream().map(Member::name).toList();
  }

  @Override
  public Plan<GroupWeights> weigh(List<MemberForecasts> group, int horizon, Seed seed) {
    return MixSearch.weigh(this, group, horizon, seed);
  }

  @Override
  public Auto weighted(SeriesWeights found) {
    return new Auto(members, search, found);
  }

  @Override
  public Auto probes() {
    return new Auto(
        members.stream()
            .map(member -> new Member(member.name, member.probe, member.probe, member.prior))
            .toList(),
        search,
        null);
  }

  public double[] priors() {
    return members.stream().mapToDouble(Member::prior).toArray();
  }

  @Override
  public List<GroupTrainer> groupTrainers() {
    return IntStream.range(0, members.size())
        .filter(m -> weights == null || weights.groupShares()[m] > 0)
        .boxed()
        .flatMap(m -> members.get(m).method.groupTrainers().stream())
        .toList();
  }

  @Override
  public boolean usesCovariates() {
    return true;
  }

  @Override
  public boolean treatsHistories() {
    return true;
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
      Mix scaled =
          Mix.of(context.horizon(), 1).withFactor(weights == null ? 1 : weights.rateFactor());
      return KnownEffects.around(
          history,
          context.horizon(),
          adjusted ->
              Plan.done(
                  Fitted.of(
                      new Blend(
                          List.of(new DemandRate(new Level(200, 0.95))),
                          scaled,
                          Adjustment.of(CovariateEffects.NONE)),
                      Fact.Flag.DEMAND_RATE)));
    }
    return Plan.run(new CleanHistory(history, true))
        .then(
            clean -> {
              int[] able =
                  IntStream.range(0, members.size())
                      .filter(m -> members.get(m).method.suits(history, context))
                      .toArray();
              int[] weighted =
                  IntStream.of(able)
                      .filter(m -> weights != null && weights.mix().share(m) > 0)
                      .toArray();
              int[] chosen = weighted.length > 0 ? weighted : able;
              Mix mix =
                  (weights != null && weighted.length > 0
                          ? weights.mix()
                          : Mix.of(context.horizon(), priors()))
                      .only(chosen);
              return chosen.length == 0
                  ? Statistical.THETA.fit(history, context)
                  : fit(
                      IntStream.of(chosen).mapToObj(members::get).toList(),
                      mix,
                      history,
                      clean,
                      context);
            });
  }

  private Plan<Fitted> fit(
      List<Member> chosen,
      Mix mix,
      History history,
      CleanHistory.Result clean,
      FitContext context) {
    return Plan.each(
            IntStream.range(0, chosen.size())
                .mapToObj(m -> chosen.get(m).forAShareOf(mix.share(m)))
                .toList(),
            method ->
                method.fit(
                    method instanceof TabularMethod
                        ? history
                        : clean.history().withCovariates(Covariates.NONE),
                    context))
        .map(
            fits -> {
              List<FitSummary.Member> parts =
                  IntStream.range(0, chosen.size())
                      .mapToObj(
                          m ->
                              new FitSummary.Member(
                                  chosen.get(m).name, mix.share(m), fits.get(m).summary().facts()))
                      .toList();
              FitSummary networks =
                  Stream.of("local", "pooled")
                      .map(chosen.stream().map(Member::name).toList()::indexOf)
                      .filter(m -> m >= 0)
                      .map(m -> fits.get(m).summary())
                      .findFirst()
                      .orElse(FitSummary.of(List.of()));
              SearchTrace trace =
                  networks.search() != null || weights == null
                      ? networks.search()
                      : weights.search();
              return new Fitted(
                  new Blend(
                      fits.stream().map(Fitted::forecaster).toList(), mix, clean.adjustment()),
                  new FitSummary(clean.facts(), null, trace, networks.segments(), parts, null));
            });
  }
}
