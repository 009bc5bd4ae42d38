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
import io.swarmcast.model.Forecaster;
import io.swarmcast.model.Mix;
import io.swarmcast.model.SeasonalNaive;
import io.swarmcast.prepare.Level;
import io.swarmcast.prepare.Patterns;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.series.Covariates;
import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Plan;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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
    UnaryOperator<Member> probing = one -> new Member(one.name, one.probe, one.probe, one.prior);
    return new Auto(members.stream().map(probing).toList(), search, null);
  }

  public double[] priors() {
    return members.stream().mapToDouble(Member::prior).toArray();
  }

  @Override
  public List<GroupTrainer> groupTrainers() {
    List<Member> used =
        Indices.itemsWhere(members, m -> weights == null || weights.groupShares()[m] > 0);
    return used.stream().flatMap(member -> member.method.groupTrainers().stream()).toList();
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
      Fitted mean = Fitted.of(new DemandRate(new Level(MIN_VALUES, 0.5)), Fact.Flag.RECENT_MEAN);
      return Plan.done(mean.fallingBack(new Fallback.TooShortToFit(MIN_VALUES)));
    }
    if (Patterns.isShortButSeasonal(history) && history.length() < 2L * history.season()) {
      Fitted repeated = Fitted.of(new SeasonalNaive(history.season()), Fact.Flag.SEASONAL_NAIVE);
      return Plan.done(repeated.fallingBack(Fallback.Reason.UNDER_TWO_CYCLES));
    }
    if (Patterns.isIntermittent(history)) {
      Mix scaled =
          Mix.of(context.horizon(), 1).withFactor(weights == null ? 1 : weights.rateFactor());
      Forecaster rate = new DemandRate(new Level(200, 0.95));
      Blend blend = new Blend(List.of(rate), scaled, Adjustment.of(CovariateEffects.NONE));
      Plan<Fitted> fit = Plan.done(Fitted.of(blend, Fact.Flag.DEMAND_RATE));
      return KnownEffects.around(history, context.horizon(), adjusted -> fit);
    }
    return Plan.run(new CleanHistory(history, true))
        .then(clean -> fitMembers(history, clean, context));
  }

  /** Fits the suitable members that the hold-out gave weight to or, if none, all suitable ones. */
  private Plan<Fitted> fitMembers(History history, CleanHistory.Result clean, FitContext context) {
    int[] able = Indices.where(members.size(), m -> members.get(m).method.suits(history, context));
    if (able.length == 0) {
      return Statistical.THETA.fit(history, context);
    }
    int[] weighted =
        IntStream.of(able).filter(m -> weights != null && weights.mix().share(m) > 0).toArray();
    int[] used = weighted.length > 0 ? weighted : able;
    Mix mix =
        weights != null && weighted.length > 0
            ? weights.mix().only(used)
            : Mix.of(context.horizon(), priors()).only(used);
    List<Member> chosen = IntStream.of(used).mapToObj(members::get).toList();
    List<Method> methods = Indices.map(used.length, m -> chosen.get(m).forAShareOf(mix.share(m)));
    History plain = clean.history().withCovariates(Covariates.NONE);
    return Plan.each(
            methods,
            method -> method.fit(method instanceof TabularMethod ? history : plain, context))
        .map(fits -> blended(chosen.stream().map(Member::name).toList(), fits, mix, clean));
  }

  private Fitted blended(
      List<String> names, List<Fitted> fits, Mix mix, CleanHistory.Result clean) {
    List<FitSummary.Member> parts =
        Indices.map(
            fits.size(),
            m -> new FitSummary.Member(names.get(m), mix.share(m), fits.get(m).summary().facts()));
    int network = names.indexOf(names.contains("local") ? "local" : "pooled");
    FitSummary networks = network >= 0 ? fits.get(network).summary() : FitSummary.of(List.of());
    SearchTrace trace =
        networks.search() != null || weights == null ? networks.search() : weights.search();
    return new Fitted(
        new Blend(fits.stream().map(Fitted::forecaster).toList(), mix, clean.adjustment()),
        new FitSummary(clean.facts(), null, trace, networks.segments(), parts, null));
  }
}
