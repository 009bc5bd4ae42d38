package io.swarmcast.core.setting;

import static io.swarmcast.core.setting.ValueType.NAME;
import static io.swarmcast.core.setting.ValueType.SWITCH;
import static io.swarmcast.core.setting.ValueType.listOf;
import static io.swarmcast.core.setting.ValueType.number;
import static io.swarmcast.core.setting.ValueType.oneOf;
import static io.swarmcast.core.setting.ValueType.whole;

import java.util.List;
import java.util.Optional;

/** How methods prepare a series, cut its horizon, search and mix. */
public final class MethodSettings {
  public static final Setting<String> LEARNER =
      Setting.of("learner", NAME, "fnn")
          .withHelp("The learner of a method that names only its strategy.");

  public static final Setting<List<String>> AUTO_MEMBERS =
      Setting.of(
              "auto.members",
              listOf(NAME),
              "trees,quantile-net,pooled,structural,lagged,local,theta,ets,arima,rate")
          .withHelp("What auto is a mean of; any STRATEGY:LEARNER may be added.");
  public static final Setting<String> AUTO_STRATEGY =
      Setting.of("auto.strategy", NAME, "pso-mismo")
          .withHelp("The strategy of auto's local networks, and of the search for its mix.");
  public static final Setting<Integer> AUTO_MAX_CUTS =
      Setting.of("auto.max-cuts", whole(0, 1_000), "5")
          .withHelp("The most cuts in the horizon, for auto's local networks and for its mix.");
  public static final Setting<Integer> AUTO_ITERATIONS =
      Setting.of("auto.iterations", whole(0, 100_000), "5")
          .withHelp("How often the swarm moves in those searches.");

  public static final Setting<Integer> TABULAR_MAX_ROWS =
      Setting.of("tabular.max-rows", whole(100, 1_000_000), "60000")
          .withHelp("The most rows that a group gives to trees and to quantile-net.");
  public static final Setting<Integer> TABULAR_MIN_VALUES =
      Setting.of("tabular.min-values", whole(20, 1_000_000), "300")
          .withHelp("A group with fewer values gets neither.");

  public static final Setting<String> TREAT_METHODS =
      Setting.of("treat.methods", oneOf("auto", "all", "none"), "auto")
          .withHelp(
              "Which methods get treated histories: auto (with trees, quantile-net and structural), all (but the naive ones) or none.");
  public static final Setting<Boolean> TREAT_LAUNCH =
      Setting.of("treat.launch", SWITCH, "true").withHelp("Zeros before a launch are left out.");
  public static final Setting<Boolean> TREAT_DISCONTINUED =
      Setting.of("treat.discontinued", SWITCH, "true")
          .withHelp("An item that has stopped selling is forecast at zero.");
  public static final Setting<Boolean> TREAT_STOCK_OUT =
      Setting.of("treat.stock-out", SWITCH, "true")
          .withHelp("A run of zeros in a steady seller counts as missing.");
  public static final Setting<Boolean> TREAT_CLOSED =
      Setting.of("treat.closed", SWITCH, "true")
          .withHelp("Times that the calendar or a covariate keeps at zero stay there.");
  public static final Setting<Boolean> TREAT_DEAD_SEASON =
      Setting.of("treat.dead-season", SWITCH, "true")
          .withHelp("A part of the season that is always at zero stays there.");
  public static final Setting<Boolean> TREAT_LEVEL_SHIFT =
      Setting.of("treat.level-shift", SWITCH, "true")
          .withHelp("What came before a lasting step is moved to the new level.");
  public static final Setting<Boolean> TREAT_SHOCK =
      Setting.of("treat.shock", SWITCH, "true")
          .withHelp("A shock of several periods that has passed counts as missing.");
  public static final Setting<Boolean> TREAT_GROWTH =
      Setting.of("treat.growth", SWITCH, "true").withHelp("Steady growth in percent is continued.");
  public static final Setting<Boolean> TREAT_PARTIAL_LAST =
      Setting.of("treat.partial-last", SWITCH, "true")
          .withHelp("A last value that is far too low counts as missing.");
  public static final Setting<Boolean> TREAT_LAST_SPIKE =
      Setting.of("treat.last-spike", SWITCH, "true")
          .withHelp("A last value that is far too high counts as missing.");
  public static final Setting<Boolean> TREAT_COUNTER =
      Setting.of("treat.counter", SWITCH, "true")
          .withHelp("A counter that never fell gets no falling forecast.");

  public static final Setting<Boolean> TREAT_CLOCK_CHANGE =
      Setting.of("treat.clock-change", SWITCH, "true")
          .withHelp("Daily and weekly patterns follow the local clock across daylight saving.");

  public static final Setting<Integer> POOLED_MAX_ROWS =
      Setting.of("pooled.max-rows", whole(100, 1_000_000), "24000")
          .withHelp("The most rows that a group of series gives to its fit.");
  public static final Setting<Integer> POOLED_MIN_ROWS =
      Setting.of("pooled.min-rows", whole(10, 1_000_000), "300")
          .withHelp("With fewer rows that reach the whole horizon, a group is not pooled.");
  public static final Setting<Integer> POOLED_MAX_CUTS =
      Setting.of("pooled.max-cuts", whole(0, 1_000), "3")
          .withHelp("The most places where pooled networks may cut the horizon.");
  public static final Setting<Integer> POOLED_HIDDEN_UNITS =
      Setting.of("pooled.hidden-units", whole(1, 64), "6")
          .withHelp("The hidden units of a pooled network.");
  public static final Setting<List<Double>> POOLED_WEIGHT_DECAY =
      Setting.of("pooled.weight-decay", listOf(number(0, 1e6)), "2,5,12")
          .withHelp(
              "Weight decays for validation to choose among; auto takes the middle one. Each is scaled by the root of the outputs.");
  public static final Setting<Integer> POOLED_SEEDS =
      Setting.of("pooled.seeds", whole(1, 100), "2")
          .withHelp("How many networks are averaged for each segment.");

  public static final Setting<String> PREPARE_LOGS =
      Setting.of("prepare.logs", oneOf("auto", "always", "never"), "auto")
          .withHelp(
              "Logarithms of a positive series: auto (where swings grow with the level), always or never.");
  public static final Setting<String> PREPARE_SEASONAL =
      Setting.of("prepare.seasonal", oneOf("indices", "x12", "none"), "indices")
          .withHelp(
              "How the season is taken out: indices, x12 (X-12-ARIMA, or indices where it refuses) or none.");
  public static final Setting<Optional<List<Double>>> PREPARE_RANGE =
      Setting.of("prepare.range", listOf(number(-100, 100)).or("auto"), "auto")
          .withHelp("The range that values are scaled to, such as 0,1; auto standardises them.");
  public static final Setting<Integer> PREPARE_TREND_DEGREE =
      Setting.of("prepare.trend-degree", whole(0, 3), "0")
          .withHelp("The degree of the trend taken out where Mann-Kendall finds one; 0 is none.");
  public static final Setting<List<String>> PREPARE_LEVEL =
      Setting.of(
              "prepare.level", listOf(oneOf("smoothed", "mean", "last", "none")), "smoothed,none")
          .withHelp("Levels to subtract from each window, the preferred one first.");
  public static final Setting<Boolean> PREPARE_SCREEN =
      Setting.of("prepare.screen", SWITCH, "false")
          .withHelp("Notes the series that fail the Dickey-Fuller test or pass for linear.");

  public static final Setting<Optional<Integer>> LAGS_COUNT =
      Setting.of("lags.count", whole(1, 400).or("auto"), "auto")
          .withHelp(
              "How many past values a learner sees; auto follows the season, and is 4 for ncstar. A short series gets fewer.");
  public static final Setting<String> LAGS_SELECTION =
      Setting.of("lags.selection", oneOf("none", "pmi", "delta", "nearest", "by-strategy"), "none")
          .withHelp(
              "Which lags are kept: none keeps all, and by-strategy is pmi for iterated and direct.");

  public static final Setting<Integer> VALIDATION_FOLDS =
      Setting.of("validation.folds", whole(2, 100), "3")
          .withHelp("Blocks of consecutive origins in a segment's cross-validation.");
  public static final Setting<Boolean> VALIDATION_PURGE =
      Setting.of("validation.purge", SWITCH, "true")
          .withHelp(
              "Keeps rows whose targets overlap a fold's out of its training, where the series is long enough.");
  public static final Setting<Integer> VALIDATION_MAX_ROWS =
      Setting.of("validation.max-rows", whole(20, 1_000_000), "1000")
          .withHelp("How many of a series' latest origins are learned from, to bound its cost.");
  public static final Setting<Double> VALIDATION_MARGIN =
      Setting.of("validation.margin", number(0, 1), "0.2")
          .withHelp(
              "The share of the error that another level or weight decay must save to displace the first.");

  public static final Setting<Integer> SEARCH_MAX_CUTS =
      Setting.of("search.max-cuts", whole(0, 1_000), "17")
          .withHelp(
              "The most places where a horizon may be cut; a longer one gets a grid that widens with the lead.");
  public static final Setting<Boolean> SEARCH_SEEDED =
      Setting.of("search.seeded", SWITCH, "true")
          .withHelp("Starts part of the search at the MIMO, direct and equal-block partitions.");
  public static final Setting<Integer> SEARCH_AVERAGE =
      Setting.of("search.average", whole(1, 1_000), "10")
          .withHelp("How many of the best partitions are averaged into the forecast.");
  public static final Setting<Optional<Boolean>> SEARCH_OPTIMUM =
      Setting.of("search.optimum", SWITCH.or("auto"), "auto")
          .withHelp(
              "Also finds the exact optimum, to show how near a search came; auto does for evaluate and reports.");

  public static final Setting<Optional<List<Integer>>> MISMO_BLOCK_SIZE =
      Setting.of("mismo.block-size", listOf(whole(1, 10_000)).or("auto"), "auto")
          .withHelp(
              "The steps in each of mismo's blocks; validation chooses from a list, or from all under auto.");

  public static final Setting<Integer> GA_POPULATION =
      Setting.of("ga.population", whole(2, 1_000), "20").withHelp("The number of chromosomes.");
  public static final Setting<Integer> GA_GENERATIONS =
      Setting.of("ga.generations", whole(0, 100_000), "100")
          .withHelp("How often the population breeds.");
  public static final Setting<Double> GA_CROSSOVER =
      Setting.of("ga.crossover", number(0, 1), "0.9")
          .withHelp("The chance of a two-point crossover.");
  public static final Setting<Double> GA_MUTATION =
      Setting.of("ga.mutation", number(0, 1), "0.02")
          .withHelp("The chance that a bit flips; the best chromosome is spared.");
  public static final Setting<String> GA_SELECTION =
      Setting.of("ga.selection", oneOf("roulette", "top-percent"), "top-percent")
          .withHelp("How parents are drawn.");
  public static final Setting<Double> GA_TOP_PERCENT =
      Setting.of("ga.top-percent", number(1, 100), "50")
          .withHelp("The part of the population that top-percent draws from.");

  public static final Setting<Integer> PSO_PARTICLES =
      Setting.of("pso.particles", whole(1, 1_000), "20").withHelp("The size of the swarm.");
  public static final Setting<Integer> PSO_ITERATIONS =
      Setting.of("pso.iterations", whole(0, 100_000), "100").withHelp("How often the swarm moves.");
  public static final Setting<Double> PSO_COGNITIVE =
      Setting.of("pso.cognitive", number(0, 100), "2")
          .withHelp("The pull towards a particle's own best position (c1).");
  public static final Setting<Double> PSO_SOCIAL =
      Setting.of("pso.social", number(0, 100), "2")
          .withHelp("The pull towards the swarm's best position (c2).");
  public static final Setting<Double> PSO_FIRST_INERTIA =
      Setting.of("pso.first-inertia", number(0, 10), "0.9")
          .withHelp("The share of its velocity that a particle keeps at the start.");
  public static final Setting<Double> PSO_LAST_INERTIA =
      Setting.of("pso.last-inertia", number(0, 10), "0.4")
          .withHelp("The share of it that a particle keeps at the end.");
  public static final Setting<Double> PSO_SPEED_LIMIT =
      Setting.of("pso.speed-limit", number(0, 100), "4")
          .withHelp("The bound on each component of a velocity.");

  private MethodSettings() {}
}
