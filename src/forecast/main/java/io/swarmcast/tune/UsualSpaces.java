package io.swarmcast.tune;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MethodSettings;
import io.swarmcast.method.Method;
import io.swarmcast.method.Naive;
import io.swarmcast.method.catalog.Methods;
import io.swarmcast.method.local.LocalMethod;
import io.swarmcast.method.pooled.PooledMethod;
import io.swarmcast.plugin.LearnerPlugin;
import io.swarmcast.plugin.PluginCall;
import io.swarmcast.plugin.Plugins;
import io.swarmcast.plugin.TrainedPlugin;
import io.swarmcast.strategy.ExactCuts;
import io.swarmcast.strategy.SearchedCuts;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What {@code tune} varies when it is not told. Each range holds its setting's default, unless that
 * is auto.
 */
final class UsualSpaces {
  private static final String HISTORY = "max-history=100..20000";
  private static final String TREATED = "treat.methods=auto|all";
  private static final String TREES =
      "trees.leaves=4..127,trees.rate=0.02..0.2,trees.min-rows=5..200,trees.column-share=0.1..0.9,trees.bend=0.1..3";
  private static final String QUANTILE_NET =
      "quantile-net.hidden-units=16..96,quantile-net.epochs=4..48,quantile-net.rate=0.001..0.012,quantile-net.weight-decay=0.2..10";

  /**
   * Few options for each member, so that the candidates of a generation share its fits. On earlier
   * cutoffs of the benchmarks these were the settings that could gain anything; leaving out
   * structural or the statistical members nearly always lost.
   */
  private static final String AUTO =
      joined(
          Stream.of("trees,quantile-net,pooled,", "quantile-net,pooled,", "trees,pooled,", "")
              .map(some -> some + "structural,lagged,local,theta,ets,arima,rate")
              .collect(Collectors.joining("|", "auto.members=", "")),
          "trees.leaves=7|63,trees.column-share=0.3|0.7,quantile-net.epochs=4|12,quantile-net.weight-decay=1.5|6,treat.methods=auto|none");

  private static final String LOCAL =
      "lags.count=2..40,prepare.level=smoothed,none|mean|last|none,prepare.logs=auto|never|always,"
          + TREATED;

  private static final Map<String, String> OF_METHODS =
      Map.of("auto", AUTO, "trees", TREES, "quantile-net", QUANTILE_NET);

  private static final Map<String, String> OF_LEARNERS =
      Map.of(
          "fnn", "fnn.hidden-units=1..10,fnn.weight-decay=0.1..100",
          "fnn-pooled",
              "pooled.hidden-units=2..16,pooled.weight-decay=0.5..50,pooled.max-cuts=0..5",
          "fnn-backprop",
              "backprop.hidden-units=1..16,backprop.rate=0.0002..0.02,backprop.epochs=10..200",
          "fnn-bfgs", "bfgs.hidden-units=1..10,bfgs.weight-decay=0.01..100",
          "lazy", "lazy.min-neighbours=2..20,lazy.max-neighbours=20..200",
          "ncstar", "ncstar.max-regimes=1..10,ncstar.ridge=0.001..10",
          "svr", "svr.cost=0.03..30,svr.gamma=0.003..1,svr.epsilon=0.01..0.5",
          "mars", "mars.degree=1..3,mars.max-terms=3..31");

  private UsualSpaces() {}

  /** As {@code --space} has it. */
  static String of(String name, Settings settings) {
    Method method = Methods.named(name, settings);
    if (!(method instanceof LocalMethod || method instanceof PooledMethod)) {
      return OF_METHODS.getOrDefault(
          name,
          joined(
              ofPlugin(name),
              HISTORY,
              method instanceof Naive
                  ? ""
                  : method.treatsHistories() ? "treat.methods=auto|none" : TREATED));
    }
    String learner =
        name.contains(":")
            ? name.substring(name.indexOf(':') + 1)
            : settings.get(MethodSettings.LEARNER);
    String own =
        Plugins.find(learner, LearnerPlugin.class).isPresent()
            ? ofPlugin(learner)
            : OF_LEARNERS.getOrDefault(
                learner, OF_LEARNERS.getOrDefault(learner.replaceFirst("-.*", ""), ""));
    if (!(method instanceof LocalMethod local)) {
      return joined(own, TREATED);
    }
    boolean cuts =
        local.strategy() instanceof SearchedCuts || local.strategy() instanceof ExactCuts;
    return joined(own, cuts ? "search.max-cuts=0..17" : "", LOCAL);
  }

  private static String ofPlugin(String name) {
    return Plugins.find(name, TrainedPlugin.class).stream()
        .flatMap(plugin -> plugin.parameters().stream())
        .map(
            one ->
                PluginCall.keyOf(name, one)
                    + "="
                    + Decimals.exact(one.least())
                    + ".."
                    + Decimals.exact(one.most()))
        .collect(Collectors.joining(","));
  }

  private static String joined(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(","));
  }
}
