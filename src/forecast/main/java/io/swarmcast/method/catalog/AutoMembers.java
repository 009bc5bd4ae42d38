package io.swarmcast.method.catalog;

import io.swarmcast.core.Settings;
import io.swarmcast.learn.tabular.BoostedTrees;
import io.swarmcast.method.Method;
import io.swarmcast.method.Statistical;
import io.swarmcast.method.auto.Auto;
import io.swarmcast.method.auto.MixSearch;
import io.swarmcast.method.local.LocalMethod;
import io.swarmcast.strategy.Blocks;
import io.swarmcast.strategy.SearchedCuts;
import io.swarmcast.strategy.Strategy;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Builds {@code auto} from the names in {@code auto.members}. */
final class AutoMembers {
  /**
   * Members that learn across series are the least like the others, so they start with more weight.
   * Any other starts with 1.
   */
  private static final Map<String, Double> PRIORS =
      Map.of("trees", 2.5, "quantile-net", 2.5, "pooled", 1.5);

  private static final int LIGHT_ROWS = 500;
  private static final int LIGHT_EPOCHS = 24;

  private AutoMembers() {}

  static Method auto(Settings settings) {
    Strategy strategy = Methods.strategy("auto.strategy", settings).apply(fewMoves(settings));
    return new Auto(
        Stream.of(settings.text("auto.members").split(",", -1))
            .distinct()
            .map(name -> member(name, settings))
            .toList(),
        new MixSearch(
            strategy instanceof SearchedCuts searched ? searched.population() : null,
            settings.integer("auto.max-cuts", 0, 1_000)),
        null);
  }

  private static Auto.Member member(String name, Settings settings) {
    double prior = PRIORS.getOrDefault(name, 1.0);
    if (name.equals("local")) {
      return new Auto.Member(name, searchingLocal(settings), lightLocal(settings), prior);
    }
    if (name.equals("pooled")) {
      return new Auto.Member(name, pooled(settings), pooled(lighter(settings)), prior);
    }
    if (name.contains(":")
        ? name.endsWith(":fnn-pooled")
        : !Methods.standsAlone(name) || name.equals("auto")) {
      throw settings.refuse(
          "auto.members",
          "some of trees, quantile-net, pooled, local, theta, ets and arima, and any others as STRATEGY:LEARNER, such as mimo:lazy");
    }
    Method method = Methods.named(name, settings);
    return method instanceof Statistical statistical
        ? new Auto.Member(name, statistical.quick(), statistical.quick(), prior)
        : new Auto.Member(name, method, Methods.named(name, lighter(settings)), prior);
  }

  /**
   * The hold-out only has to rank the members, so those that learn across series get less work
   * there. The quantile network keeps all its steps: trained for fewer, it gives wider quantiles,
   * and intervals calibrated on those come out too narrow.
   */
  private static Settings lighter(Settings settings) {
    BoostedTrees trees = BoostedTrees.from(settings);
    return settings
        .with("trees.count", (trees.trees() + 2) / 3)
        .with("trees.rate", Math.min(1, 2.5 * trees.rate()))
        .with("quantile-net.seeds", 1)
        .with("pooled.seeds", 1)
        .with(
            "pooled.max-rows",
            Math.max(100, settings.integer("pooled.max-rows", 100, 1_000_000) / 2));
  }

  /** The swarm searches the mix's cuts, so these networks need none of their own. */
  private static Method pooled(Settings settings) {
    List<Double> decays = settings.numbers("pooled.weight-decay", 0, 1e6);
    return Methods.pooled(
        any -> Blocks.MIMO,
        settings.with("pooled.weight-decay", decays.get(decays.size() / 2)),
        true);
  }

  private static Method searchingLocal(Settings settings) {
    Settings coarse =
        fewMoves(settings).with("search.max-cuts", settings.integer("auto.max-cuts", 0, 1_000));
    return ((LocalMethod) Methods.named(settings.text("auto.strategy") + ":fnn", coarse))
        .cuttingOnlyCleanSeries();
  }

  private static Method lightLocal(Settings settings) {
    int rows = Math.min(LIGHT_ROWS, settings.integer("validation.max-rows", 20, 1_000_000));
    int epochs = settings.integerOrAuto("fnn.epochs", 1, 100_000).orElse(LIGHT_EPOCHS);
    return Methods.named(
        "mimo:fnn", settings.with("validation.max-rows", rows).with("fnn.epochs", epochs));
  }

  private static Settings fewMoves(Settings settings) {
    int moves = settings.integer("auto.iterations", 0, 100_000);
    return settings.with("pso.iterations", moves).with("ga.generations", moves);
  }
}
