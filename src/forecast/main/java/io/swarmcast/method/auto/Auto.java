package io.swarmcast.method.auto;

import io.swarmcast.core.Seed;
import io.swarmcast.core.SharedValue;
import io.swarmcast.interval.Counts;
import io.swarmcast.interval.Prediction;
import io.swarmcast.method.CleanHistory;
import io.swarmcast.method.FitContext;
import io.swarmcast.method.Fitted;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.method.KnownEffects;
import io.swarmcast.method.Method;
import io.swarmcast.method.Statistical;
import io.swarmcast.method.Structural;
import io.swarmcast.method.combination.Combination;
import io.swarmcast.method.combination.GroupWeights;
import io.swarmcast.method.combination.MemberForecasts;
import io.swarmcast.method.combination.SeriesWeights;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.Fallback;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.method.tabular.TabularMethod;
import io.swarmcast.model.DemandRate;
import io.swarmcast.model.Mix;
import io.swarmcast.model.Mixture;
import io.swarmcast.model.SeasonalNaive;
import io.swarmcast.prepare.Level;
import io.swarmcast.prepare.Patterns;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.structural.Effects;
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
  private static final double LEAST_SHOWN = 0.002;

  /**
   * With a smaller share of a series' forecast, a member of its own does not repay a fuller fit
   * than its probe.
   */
  private static final double LEADING_SHARE = 0.4;

  /**
   * One method in the mean.
   *
   * @param probe the method itself, or a cheap stand-in for it in the hold-out
   * @param prior its weight before any evidence, and {@code sparsePrior} the same for sparse demand
   */
  public record Member(String name, Method method, Method probe, double prior, double sparsePrior)
      implements SharedValue {
    /** True if it needs no fit across the group, or one that is made in any case. */
    boolean fitsEachSeries() {
      return method.groupTrainers().isEmpty() || method instanceof Structural;
    }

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
    UnaryOperator<Member> probing =
        one -> new Member(one.name, one.probe, one.probe, one.prior, one.sparsePrior);
    return new Auto(members.stream().map(probing).toList(), search, null);
  }

  double[] priors(boolean sparse) {
    return members.stream().mapToDouble(sparse ? Member::sparsePrior : Member::prior).toArray();
  }

  /** The position of the structural member, or -1. */
  int structural() {
    return Indices.first(0, members.size(), m -> members.get(m).method instanceof Structural);
  }

  /** True for small counts with zeros, and for any demand that is often zero. */
  public static boolean isSparse(History history) {
    return (Patterns.isIntermittent(history) && !Patterns.sellsInSeasons(history))
        || Counts.of(history, new boolean[history.length()], Prediction.Scaling.MIXED) != null;
  }

  @Override
  public List<GroupTrainer> groupTrainers() {
    List<Member> used =
        Indices.itemsWhere(
            members,
            m ->
                weights == null || members.get(m).fitsEachSeries() || weights.groupShares()[m] > 0);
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

    if (Patterns.isShortButSeasonal(history) && history.length() < 2L * history.season()) {
      Fitted repeated = Fitted.of(new SeasonalNaive(history.season()), Fact.Flag.SEASONAL_NAIVE);
      return Plan.done(repeated.fallingBack(Fallback.Reason.UNDER_TWO_CYCLES));
    }
    return Plan.run(Structural.task(history, context))
        .then(structure -> fit(history, structure.effects(history), context));
  }

  private Plan<Fitted> fit(History history, Effects effects, FitContext context) {
    if (history.length() < MIN_VALUES) {
      Fitted mean = Fitted.of(new DemandRate(new Level(MIN_VALUES, 0.5)), Fact.Flag.RECENT_MEAN);
      return Plan.done(
          KnownEffects.behind(effects, mean, context.horizon())
              .fallingBack(new Fallback.TooShortToFit(MIN_VALUES)));
    }
    boolean sparse = isSparse(history);
    return Plan.run(new CleanHistory(history, effects, !sparse))
        .then(clean -> fitMembers(new Views(history, clean, effects, sparse), context));
  }

  /** A history as it is, and as the members see it that know nothing of covariates. */
  private record Views(
      History history, CleanHistory.Result clean, Effects effects, boolean sparse) {
    Plan<Fitted> fit(Method method, FitContext context) {
      if (method instanceof Lagged) {
        return new Lagged(effects.names())
            .fit(history.withValues(clean.history().values()), context);
      }
      if (method instanceof TabularMethod tabular) {
        return tabular.unguarded(history, context);
      }
      return method.fit(method instanceof Structural ? history : clean.history(), context);
    }
  }

  /** Fits the suitable members that the hold-out gave weight to or, if none, all suitable ones. */
  private Plan<Fitted> fitMembers(Views views, FitContext context) {
    double[] priors = priors(views.sparse);
    int[] able =
        Indices.where(
            members.size(),
            m -> priors[m] > 0 && members.get(m).method.suits(views.history, context));
    if (able.length == 0) {
      return Statistical.THETA.fit(views.history, context);
    }
    Mix learned = weights != null && weights.sparse() == views.sparse ? weights.mix() : null;

    int[] weighted =
        IntStream.of(able).filter(m -> learned != null && learned.share(m) > 0).toArray();
    int[] used = weighted.length > 0 ? weighted : able;
    Mix mix =
        (learned != null && weighted.length > 0 ? learned : Mix.of(context.horizon(), priors))
            .only(used);
    List<Member> chosen = IntStream.of(used).mapToObj(members::get).toList();
    List<Method> methods = Indices.map(used.length, m -> chosen.get(m).forAShareOf(mix.share(m)));
    return Plan.each(methods, method -> views.fit(method, context))
        .map(fits -> mixed(chosen.stream().map(Member::name).toList(), fits, mix, views));
  }

  private Fitted mixed(List<String> names, List<Fitted> fits, Mix mix, Views views) {
    List<FitSummary.Member> parts =
        Indices.map(
            fits.size(),
            m -> new FitSummary.Member(names.get(m), mix.share(m), fits.get(m).summary().facts()));
    // The structural member may be there for its widths alone.
    List<FitSummary.Member> shown =
        parts.stream().filter(part -> weights == null || part.weight() >= LEAST_SHOWN).toList();
    int network = names.indexOf(names.contains("local") ? "local" : "pooled");
    FitSummary networks = network >= 0 ? fits.get(network).summary() : FitSummary.of(List.of());
    SearchTrace trace =
        networks.search() != null || weights == null ? networks.search() : weights.search();
    return new Fitted(
        new Mixture(
            fits.stream().map(Fitted::forecaster).toList(),
            mix,
            views.effects,
            !views.sparse,
            views.sparse),
        new FitSummary(views.clean.facts(), null, trace, networks.segments(), shown, null));
  }
}
