package io.swarmcast.method.catalog;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.LearnerSettings;
import io.swarmcast.core.setting.MethodSettings;
import io.swarmcast.learn.tabular.BoostedTrees;
import io.swarmcast.method.Method;
import io.swarmcast.method.Statistical;
import io.swarmcast.method.auto.Auto;
import io.swarmcast.method.auto.Lagged;
import io.swarmcast.method.auto.MixSearch;
import io.swarmcast.method.auto.Rate;
import io.swarmcast.method.local.LocalMethod;
import io.swarmcast.search.Population;
import io.swarmcast.strategy.Blocks;
import io.swarmcast.strategy.SearchedCuts;
import io.swarmcast.strategy.Strategy;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Builds {@code auto} from the names in {@code auto.members}. */
final class AutoMembers {
  /**
   * Members that learn across series are the least like the others, so they start with more weight.
   * Any other starts with 1. On earlier cutoffs of the benchmarks, halving or doubling that of
   * {@code structural} or {@code lagged} gained nothing on the whole.
   */
  private static final Map<String, Double> PRIORS =
      Map.of(
          "trees",
          2.5,
          "quantile-net",
          2.5,
          "pooled",
          1.5,
          "structural",
          1.5,
          "lagged",
          1.5,
          "rate",
          0.0);

  /**
   * Sparse demand needs means, which three members give. Those that follow every value are not
   * worth their time there.
   */
  private static final Map<String, Double> SPARSE_PRIORS =
      Map.of(
          "quantile-net",
          2.5,
          "structural",
          2.5,
          "rate",
          2.5,
          "local",
          0.0,
          "lagged",
          0.0,
          "arima",
          0.0);

  /** The members that are no methods by themselves. */
  static final Set<String> OF_ITS_OWN = Set.of("local", "pooled", "lagged", "rate");

  private static final double OTHER_SPARSE_PRIOR = 0.5;

  private static final int LIGHT_ROWS = 500;
  private static final int LIGHT_EPOCHS = 24;

  private AutoMembers() {}

  static Method auto(Settings settings) {
    Strategy strategy =
        Methods.strategy(MethodSettings.AUTO_STRATEGY, settings).apply(fewMoves(settings));
    Population population =
        strategy instanceof SearchedCuts searched ? searched.population() : null;
    MixSearch search = new MixSearch(population, settings.get(MethodSettings.AUTO_MAX_CUTS));
    Stream<String> names = settings.get(MethodSettings.AUTO_MEMBERS).stream().distinct();
    return new Auto(names.map(name -> member(name, settings)).toList(), search, null);
  }

  private static Auto.Member member(String name, Settings settings) {
    List<Method> methods = methodAndProbe(name, settings);
    return new Auto.Member(
        name,
        methods.get(0),
        methods.get(1),
        PRIORS.getOrDefault(name, 1.0),
        SPARSE_PRIORS.getOrDefault(name, OTHER_SPARSE_PRIOR));
  }

  private static List<Method> methodAndProbe(String name, Settings settings) {
    if (name.equals("local")) {
      return List.of(searchingLocal(settings), lightLocal(settings));
    }
    if (name.equals("pooled")) {
      return List.of(pooled(settings), pooled(lighter(settings)));
    }
    if (name.equals("lagged")) {
      return List.of(new Lagged(List.of()), new Lagged(List.of()));
    }
    if (name.equals("rate")) {
      return List.of(new Rate(), new Rate());
    }
    if (name.contains(":")
        ? name.endsWith(":fnn-pooled")
        : !Methods.standsAlone(name) || name.equals("auto")) {
      throw settings.refuse(
          MethodSettings.AUTO_MEMBERS,
          "some of trees, quantile-net, pooled, structural, lagged, local, theta, ets, arima and rate, and any others as STRATEGY:LEARNER, such as mimo:lazy");
    }
    Method method = Methods.named(name, settings);
    return method instanceof Statistical statistical
        ? List.of(statistical.quick(), statistical.quick())
        : List.of(method, Methods.named(name, lighter(settings)));
  }

  /**
   * The hold-out only has to rank the members, so those that learn across series get less work
   * there. The quantile network keeps all its steps: trained for fewer, it gives wider quantiles,
   * and intervals calibrated on those come out too narrow.
   */
  private static Settings lighter(Settings settings) {
    BoostedTrees trees = BoostedTrees.from(settings);
    return settings
        .with(LearnerSettings.TREES_COUNT, (trees.trees() + 2) / 3)
        .with(LearnerSettings.TREES_RATE, Math.min(1, 2.5 * trees.rate()))
        .with(LearnerSettings.QUANTILE_NET_SEEDS, 1)
        .with(MethodSettings.POOLED_SEEDS, 1)
        .with(
            MethodSettings.POOLED_MAX_ROWS,
            Math.max(100, settings.get(MethodSettings.POOLED_MAX_ROWS) / 2));
  }

  /** The swarm searches the mix's cuts, so these networks need none of their own. */
  private static Method pooled(Settings settings) {
    List<Double> decays = settings.get(MethodSettings.POOLED_WEIGHT_DECAY);
    Settings middling =
        settings.with(MethodSettings.POOLED_WEIGHT_DECAY, decays.get(decays.size() / 2));
    return Methods.pooled(any -> Blocks.MIMO, middling, true);
  }

  private static Method searchingLocal(Settings settings) {
    Settings coarse =
        fewMoves(settings)
            .with(MethodSettings.SEARCH_MAX_CUTS, settings.get(MethodSettings.AUTO_MAX_CUTS));
    return ((LocalMethod)
            Methods.named(settings.get(MethodSettings.AUTO_STRATEGY) + ":fnn", coarse))
        .cuttingOnlyCleanSeries();
  }

  private static Method lightLocal(Settings settings) {
    int rows = Math.min(LIGHT_ROWS, settings.get(MethodSettings.VALIDATION_MAX_ROWS));
    int epochs = settings.get(LearnerSettings.FNN_EPOCHS).orElse(LIGHT_EPOCHS);
    Settings fewRows = settings.with(MethodSettings.VALIDATION_MAX_ROWS, rows);
    return Methods.named("mimo:fnn", fewRows.with(LearnerSettings.FNN_EPOCHS, epochs));
  }

  private static Settings fewMoves(Settings settings) {
    int moves = settings.get(MethodSettings.AUTO_ITERATIONS);
    return settings
        .with(MethodSettings.PSO_ITERATIONS, moves)
        .with(MethodSettings.GA_GENERATIONS, moves);
  }
}
