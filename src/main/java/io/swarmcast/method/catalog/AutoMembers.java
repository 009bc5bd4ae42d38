package io.swarmcast.method.catalog;

import io.swarmcast.core.Settings;
import io.swarmcast.method.Method;
import io.swarmcast.method.auto.Auto;
import io.swarmcast.method.auto.MixSearch;
import io.swarmcast.method.local.LocalMethod;
import io.swarmcast.strategy.Blocks;
import io.swarmcast.strategy.SearchedCuts;
import io.swarmcast.strategy.Strategy;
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

  private AutoMembers() {}

  static Method auto(Settings settings) {
    int moves = settings.integer("auto.iterations", 0, 100_000);
    Strategy strategy =
        Methods.strategy("auto.strategy", settings)
            .apply(settings.with("pso.iterations", moves).with("ga.generations", moves));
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
      int moves = settings.integer("auto.iterations", 0, 100_000);
      LocalMethod local =
          (LocalMethod)
              Methods.named(
                  settings.text("auto.strategy") + ":fnn",
                  settings
                      .with("search.max-cuts", settings.integer("auto.max-cuts", 0, 1_000))
                      .with("pso.iterations", moves)
                      .with("ga.generations", moves));
      return new Auto.Member(
          name, local.cuttingOnlyCleanSeries(), Methods.named("mimo:fnn", settings), prior);
    }
    if (name.equals("pooled")) {
      // The swarm searches the mix's cuts, so these networks need none of their own.
      Method pooled = Methods.pooled(any -> Blocks.MIMO, settings, true);
      return new Auto.Member(
          name,
          pooled,
          Methods.pooled(any -> Blocks.MIMO, settings.with("pooled.seeds", 1), true),
          prior);
    }
    if (name.contains(":")
        ? name.endsWith(":fnn-pooled")
        : !Methods.standsAlone(name) || name.equals("auto")) {
      throw settings.refuse(
          "auto.members",
          "some of trees, quantile-net, pooled, local, theta, ets and arima, and any others as STRATEGY:LEARNER, such as mimo:lazy");
    }
    Method method = Methods.named(name, settings);
    return new Auto.Member(
        name, method, Methods.named(name, settings.with("quantile-net.seeds", 1)), prior);
  }
}
