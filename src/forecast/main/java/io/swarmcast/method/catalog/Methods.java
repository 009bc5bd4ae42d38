package io.swarmcast.method.catalog;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.MethodSettings;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.features.TrainingSetBuilder;
import io.swarmcast.learn.Learner;
import io.swarmcast.learn.PluginLearner;
import io.swarmcast.learn.fnn.BackpropLearner;
import io.swarmcast.learn.fnn.BfgsLearner;
import io.swarmcast.learn.fnn.FnnLearner;
import io.swarmcast.learn.lazy.LazyLearner;
import io.swarmcast.learn.ncstar.NcstarLearner;
import io.swarmcast.learn.ncstar.NcstarLearner.Optimiser;
import io.swarmcast.learn.regression.ArLearner;
import io.swarmcast.learn.regression.MarsLearner;
import io.swarmcast.learn.regression.SvrLearner;
import io.swarmcast.learn.tabular.BoostedTrees;
import io.swarmcast.learn.tabular.QuantileNetLearner;
import io.swarmcast.method.Method;
import io.swarmcast.method.Naive;
import io.swarmcast.method.PluginMethod;
import io.swarmcast.method.Statistical;
import io.swarmcast.method.Structural;
import io.swarmcast.method.local.LocalMethod;
import io.swarmcast.method.local.Tuning;
import io.swarmcast.method.pooled.PooledMethod;
import io.swarmcast.method.pooled.PooledTrainer;
import io.swarmcast.method.tabular.TabularMethod;
import io.swarmcast.plugin.LearnerPlugin;
import io.swarmcast.plugin.MethodPlugin;
import io.swarmcast.plugin.Plugin;
import io.swarmcast.plugin.PluginCall;
import io.swarmcast.plugin.Plugins;
import io.swarmcast.prepare.Preparer;
import io.swarmcast.search.Genetics;
import io.swarmcast.search.Swarm;
import io.swarmcast.strategy.Blocks;
import io.swarmcast.strategy.DirRec;
import io.swarmcast.strategy.EqualBlocks;
import io.swarmcast.strategy.ExactCuts;
import io.swarmcast.strategy.Iterated;
import io.swarmcast.strategy.SearchOptions;
import io.swarmcast.strategy.SearchedCuts;
import io.swarmcast.strategy.Strategy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The catalogue of methods. Each strategy, learner and method has a line here. */
public final class Methods {
  /** Makes a learner's method under a strategy. */
  private interface UnderStrategy {
    Method apply(Function<Settings, Strategy> strategy, Settings settings);
  }

  private static final Map<String, Function<Settings, Strategy>> STRATEGIES = new LinkedHashMap<>();
  private static final Map<String, UnderStrategy> LEARNERS = new LinkedHashMap<>();
  private static final Map<String, Function<Settings, Method>> OWN = new LinkedHashMap<>();

  static {
    STRATEGIES.put("iterated", settings -> new Iterated());
    STRATEGIES.put("recursive", settings -> new Iterated());
    STRATEGIES.put("direct", settings -> Blocks.DIRECT);
    STRATEGIES.put("dirrec", settings -> new DirRec());
    STRATEGIES.put("mimo", settings -> Blocks.MIMO);
    STRATEGIES.put("mismo", EqualBlocks::from);
    STRATEGIES.put("dirmo", EqualBlocks::from);
    STRATEGIES.put(
        "pso-mismo",
        settings -> new SearchedCuts(Swarm.from(settings), SearchOptions.from(settings)));
    STRATEGIES.put(
        "ga-mismo",
        settings -> new SearchedCuts(Genetics.from(settings), SearchOptions.from(settings)));
    STRATEGIES.put("exact-mismo", settings -> new ExactCuts(SearchOptions.from(settings)));

    LEARNERS.put("fnn", local(FnnLearner::candidates));
    LEARNERS.put("fnn-pooled", (strategy, settings) -> pooled(strategy, settings, false));
    LEARNERS.put("fnn-backprop", one(BackpropLearner::from));

    LEARNERS.put("fnn-bfgs", local(BfgsLearner::candidates));
    LEARNERS.put("lazy", one(settings -> LazyLearner.from(settings, false)));
    LEARNERS.put("lazy-acf", one(settings -> LazyLearner.from(settings, true)));
    LEARNERS.put("ncstar", one(settings -> NcstarLearner.from(settings, Optimiser.MEMETIC)));
    LEARNERS.put("ncstar-grid", one(settings -> NcstarLearner.from(settings, Optimiser.GRID)));
    LEARNERS.put("ncstar-box", one(settings -> NcstarLearner.from(settings, Optimiser.BOX)));
    LEARNERS.put("ar", one(settings -> new ArLearner()));
    LEARNERS.put("svr", one(SvrLearner::from));
    LEARNERS.put("mars", one(MarsLearner::from));

    OWN.put("auto", AutoMembers::auto);
    OWN.put("trees", settings -> TabularMethod.from(settings, BoostedTrees.from(settings)));
    OWN.put(
        "quantile-net",
        settings -> TabularMethod.from(settings, QuantileNetLearner.from(settings)));
    OWN.put("structural", settings -> new Structural());
    OWN.put("theta", settings -> Statistical.THETA);
    OWN.put("ets", settings -> Statistical.ETS);
    OWN.put("arima", settings -> Statistical.ARIMA);
    OWN.put("naive", settings -> new Naive(false));
    OWN.put("seasonal-naive", settings -> new Naive(true));
  }

  private Methods() {}

  /** The method that is written {@code STRATEGY[:LEARNER]}, or has a name of its own. */
  public static Method named(String name, Settings settings) {
    Function<Settings, Method> own =
        builtInOrPlugin(
            name,
            OWN,
            MethodPlugin.class,
            plugin -> given -> new PluginMethod(PluginCall.of(plugin, given)));
    if (own != null) {
      return own.apply(settings);
    }
    String[] parts = name.split(":", 2);
    Function<Settings, Strategy> strategy = STRATEGIES.get(parts[0]);
    if (strategy == null) {
      throw new RefusedException(whyUnknown(name, parts[0]));
    }
    String learnerName = parts.length == 2 ? parts[1] : settings.get(MethodSettings.LEARNER);
    UnderStrategy learner =
        builtInOrPlugin(
            learnerName,
            LEARNERS,
            LearnerPlugin.class,
            plugin -> one(given -> new PluginLearner(PluginCall.of(plugin, given))));
    if (learner == null) {
      throw RefusedException.of(
          "method %s: there is no learner %s. Did you mean %s? The learners are %s.",
          Text.quote(name),
          Text.quote(learnerName),
          Text.nearest(learnerName, learners()),
          String.join(", ", learners()));
    }
    return learner.apply(strategy, settings);
  }

  private static <T, P extends Plugin> @Nullable T builtInOrPlugin(
      String name, Map<String, T> builtIn, Class<P> kind, Function<P, T> use) {
    Optional<P> plugin = Plugins.find(name, kind);
    if (plugin.isPresent()
        && (builtIn.containsKey(name)
            || STRATEGIES.containsKey(name)
            || AutoMembers.OF_ITS_OWN.contains(name))) {
      throw RefusedException.of(
          "the plug-in %s has a name that Swarmcast uses itself. Give it another.", name);
    }
    return plugin.isPresent() ? use.apply(plugin.get()) : builtIn.get(name);
  }

  private static List<String> withPlugins(Stream<String> builtIn, Class<? extends Plugin> kind) {
    return Stream.concat(builtIn, Plugins.all(kind).stream().map(Plugin::name)).toList();
  }

  /** A learner that sees one series at a time. */
  private static UnderStrategy local(Function<Settings, List<Learner>> candidates) {
    return (strategy, settings) -> {
      List<Learner> learners = candidates.apply(settings);
      return new LocalMethod(
          strategy.apply(settings),
          Tuning.from(settings, learners),
          Preparer.from(settings),
          TrainingSetBuilder.from(settings, learners.get(0)),
          settings.get(MethodSettings.PREPARE_SCREEN),
          learners.get(0) instanceof FnnLearner,
          false);
    };
  }

  /** The same for a learner that has no variants for validation to choose among. */
  private static UnderStrategy one(Function<Settings, Learner> learner) {
    return local(settings -> List.of(learner.apply(settings)));
  }

  static Method pooled(Function<Settings, Strategy> strategy, Settings settings, boolean adjusts) {
    Settings coarse =
        settings.with(MethodSettings.SEARCH_MAX_CUTS, settings.get(MethodSettings.POOLED_MAX_CUTS));
    PooledTrainer trainer = PooledTrainer.from(settings, strategy.apply(coarse), adjusts);
    return new PooledMethod(trainer, local(FnnLearner::candidates).apply(strategy, settings));
  }

  static Function<Settings, Strategy> strategy(Setting<String> name, Settings settings) {
    Function<Settings, Strategy> strategy = STRATEGIES.get(settings.get(name));
    if (strategy == null) {
      throw settings.refuse(name, "one of " + String.join(", ", STRATEGIES.keySet()));
    }
    return strategy;
  }

  static boolean standsAlone(String name) {
    return OWN.containsKey(name) || Plugins.find(name, MethodPlugin.class).isPresent();
  }

  /** The methods of their own, and the strategies. */
  public static List<String> names() {
    return withPlugins(
        Stream.concat(OWN.keySet().stream(), STRATEGIES.keySet().stream()), MethodPlugin.class);
  }

  /** The names of the learners. */
  public static List<String> learners() {
    return withPlugins(LEARNERS.keySet().stream(), LearnerPlugin.class);
  }

  private static String whyUnknown(String name, String firstPart) {
    String quoted = Text.quote(name);
    if (name.contains(",")) {
      return Text.format(
          "method %s: a forecast has one method. Give one, or compare them with evaluate --methods.",
          quoted);
    }
    if (standsAlone(firstPart)) {
      return Text.format("method %s: %s takes no learner. Write it alone.", quoted, firstPart);
    }
    if (learners().contains(firstPart)) {
      return Text.format(
          "method %s: that is a learner. Put a strategy before it, as in direct:%s.",
          quoted, firstPart);
    }
    return Text.format(
        "there is no method %s. Did you mean %s? The methods are %s.",
        quoted, Text.nearest(firstPart, names()), String.join(", ", names()));
  }

  /** Refuses a bad value in any method's settings, whether or not that method is asked for. */
  public static void check(Settings settings) {
    names().forEach(name -> named(name, settings));
    learners().forEach(learner -> named("direct:" + learner, settings));
    settings.pluginKeys().forEach(key -> PluginCall.setting(key, "the settings"));
  }
}
