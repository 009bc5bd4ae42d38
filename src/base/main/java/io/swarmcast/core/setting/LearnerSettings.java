package io.swarmcast.core.setting;

import static io.swarmcast.core.setting.ValueType.SWITCH;
import static io.swarmcast.core.setting.ValueType.listOf;
import static io.swarmcast.core.setting.ValueType.number;
import static io.swarmcast.core.setting.ValueType.whole;

import java.util.List;
import java.util.Optional;

/** How each learner is sized and trained. */
public final class LearnerSettings {
  public static final int MAX_NEIGHBOURS = 10_000;

  public static final Setting<Integer> TREES_COUNT =
      Setting.of("trees.count", whole(1, 10_000), "200").withHelp("How many trees are added up.");
  public static final Setting<Integer> TREES_LEAVES =
      Setting.of("trees.leaves", whole(2, 1_000), "63").withHelp("The leaves of each tree.");
  public static final Setting<Double> TREES_RATE =
      Setting.of("trees.rate", number(1e-4, 1), "0.075")
          .withHelp("The share of its correction that each tree makes.");
  public static final Setting<Integer> TREES_MIN_ROWS =
      Setting.of("trees.min-rows", whole(1, 100_000), "30").withHelp("The fewest rows in a leaf.");
  public static final Setting<Double> TREES_COLUMN_SHARE =
      Setting.of("trees.column-share", number(0.01, 1), "0.3")
          .withHelp("The share of the features that each tree may split on.");
  public static final Setting<Double> TREES_ROW_SHARE =
      Setting.of("trees.row-share", number(0.01, 1), "0.5")
          .withHelp("The share of the rows that each tree is grown on.");
  public static final Setting<Double> TREES_BEND =
      Setting.of("trees.bend", number(0.01, 100), "0.5")
          .withHelp("Where Huber's loss turns from squares to sizes, in spreads.");

  public static final Setting<Integer> QUANTILE_NET_HIDDEN_UNITS =
      Setting.of("quantile-net.hidden-units", whole(2, 1_024), "64")
          .withHelp("The units in each of the two layers.");
  public static final Setting<Integer> QUANTILE_NET_STEPS =
      Setting.of("quantile-net.steps", whole(1, 1_000_000), "2400")
          .withHelp("The most batches of 128 rows.");
  public static final Setting<Integer> QUANTILE_NET_EPOCHS =
      Setting.of("quantile-net.epochs", whole(1, 10_000), "12")
          .withHelp("The most passes over a small table.");
  public static final Setting<Double> QUANTILE_NET_RATE =
      Setting.of("quantile-net.rate", number(1e-6, 1), "0.004")
          .withHelp("Adam's highest learning rate.");
  public static final Setting<Double> QUANTILE_NET_WEIGHT_DECAY =
      Setting.of("quantile-net.weight-decay", number(0, 100), "1.5")
          .withHelp("The share of the rate by which each weight shrinks at each step.");
  public static final Setting<Integer> QUANTILE_NET_SEEDS =
      Setting.of("quantile-net.seeds", whole(1, 100), "2")
          .withHelp("How many networks are averaged.");

  public static final Setting<Optional<List<Integer>>> FNN_HIDDEN_UNITS =
      Setting.of("fnn.hidden-units", listOf(whole(1, 64)).or("auto"), "auto")
          .withHelp(
              "Hidden units, or a list for AIC to choose from; auto is 3, or 8 under a decay below 0.1.");
  public static final Setting<List<Double>> FNN_WEIGHT_DECAY =
      Setting.of("fnn.weight-decay", listOf(number(0, 1e6)), "6,0.3,1.0E-5")
          .withHelp(
              "Weight decays to choose among, the preferred one first; each is scaled by the root of the outputs.");
  public static final Setting<Optional<Integer>> FNN_EPOCHS =
      Setting.of("fnn.epochs", whole(1, 100_000).or("auto"), "auto")
          .withHelp(
              "The most Levenberg-Marquardt epochs of one fit; auto is 30, or 60 under a decay below 0.1.");
  public static final Setting<Double> FNN_TOLERANCE =
      Setting.of("fnn.tolerance", number(0, 1), "0.001")
          .withHelp("An epoch that lowers the loss by less than this share is no progress.");
  public static final Setting<Integer> FNN_PATIENCE =
      Setting.of("fnn.patience", whole(0, 10_000), "0")
          .withHelp(
              "Above 0, 15% of the rows are held out, and a fit ends after this many epochs without progress on them.");

  public static final Setting<Integer> BACKPROP_HIDDEN_UNITS =
      Setting.of("backprop.hidden-units", whole(1, 256), "4")
          .withHelp("Hidden units of fnn-backprop.");
  public static final Setting<Double> BACKPROP_RATE =
      Setting.of("backprop.rate", number(0, 10), "0.002")
          .withHelp("The learning rate; a fit that diverges starts again at a quarter of it.");
  public static final Setting<Double> BACKPROP_MOMENTUM =
      Setting.of("backprop.momentum", number(0, 1), "0.9")
          .withHelp("The share of a weight's last change that is added to the next.");
  public static final Setting<Integer> BACKPROP_EPOCHS =
      Setting.of("backprop.epochs", whole(1, 1_000_000), "40")
          .withHelp("The most passes over the rows.");
  public static final Setting<Double> BACKPROP_GOAL =
      Setting.of("backprop.goal", number(0, 1e6), "1.0E-5")
          .withHelp("A fit ends at this mean squared error.");

  public static final Setting<Integer> BFGS_HIDDEN_UNITS =
      Setting.of("bfgs.hidden-units", whole(1, 64), "4").withHelp("Hidden units of fnn-bfgs.");
  public static final Setting<List<Double>> BFGS_WEIGHT_DECAY =
      Setting.of("bfgs.weight-decay", listOf(number(0, 1e6)), "6,0.3,0.01")
          .withHelp(
              "Weight decays to choose among, the preferred one first; each is scaled by the root of the outputs.");
  public static final Setting<Integer> BFGS_ITERATIONS =
      Setting.of("bfgs.iterations", whole(1, 100_000), "100")
          .withHelp("The most iterations of one fit.");

  public static final Setting<Integer> LAZY_MIN_NEIGHBOURS =
      Setting.of("lazy.min-neighbours", whole(2, MAX_NEIGHBOURS), "8")
          .withHelp("The fewest neighbours that a forecast is the mean of.");
  public static final Setting<Integer> LAZY_MAX_NEIGHBOURS =
      Setting.of("lazy.max-neighbours", whole(2, MAX_NEIGHBOURS), "60")
          .withHelp("The most neighbours.");
  public static final Setting<Boolean> LAZY_SQUARE_ERRORS =
      Setting.of("lazy.square-errors", SWITCH, "false")
          .withHelp("Squares each leave-one-out error again, as the paper's equation 27 does.");

  public static final Setting<Integer> NCSTAR_EVALUATIONS =
      Setting.of("ncstar.evaluations", whole(100, 100_000_000), "21000")
          .withHelp("Evaluations for each added regime; a model that is only scored gets a tenth.");
  public static final Setting<Integer> NCSTAR_POPULATION =
      Setting.of("ncstar.population", whole(4, 10_000), "70")
          .withHelp("The individuals of MA-LS-Chains.");
  public static final Setting<Integer> NCSTAR_ISTEP =
      Setting.of("ncstar.istep", whole(1, 1_000_000), "300")
          .withHelp("The evaluations of one turn of its local search.");
  public static final Setting<Double> NCSTAR_EFFORT =
      Setting.of("ncstar.effort", number(0.01, 1), "0.5")
          .withHelp("The share of the evaluations that go to local search.");
  public static final Setting<Double> NCSTAR_TEST_LEVEL =
      Setting.of("ncstar.test-level", number(0, 1), "0.05")
          .withHelp("The level of the first linearity test; it halves with each regime.");
  public static final Setting<Integer> NCSTAR_MAX_REGIMES =
      Setting.of("ncstar.max-regimes", whole(1, 30), "10")
          .withHelp("The most regimes of one model.");
  public static final Setting<Double> NCSTAR_RIDGE =
      Setting.of("ncstar.ridge", number(1e-9, 1e6), "0.01")
          .withHelp(
              "The penalty on the squared parameters of the added regimes, which keeps a nearly empty one stable.");

  public static final Setting<Double> SVR_COST =
      Setting.of("svr.cost", number(1e-6, 1e4), "1")
          .withHelp("The weight of errors against flatness (C).");
  public static final Setting<Optional<Double>> SVR_GAMMA =
      Setting.of("svr.gamma", number(1e-9, 1e6).or("auto"), "auto")
          .withHelp("How narrow the kernel is; auto is one over the number of inputs.");
  public static final Setting<Double> SVR_EPSILON =
      Setting.of("svr.epsilon", number(0, 100), "0.1")
          .withHelp("Errors up to this size cost nothing.");

  public static final Setting<Integer> MARS_DEGREE =
      Setting.of("mars.degree", whole(1, 3), "1")
          .withHelp("The most hinges in a term; 1 gives an additive model.");
  public static final Setting<Integer> MARS_MAX_TERMS =
      Setting.of("mars.max-terms", whole(3, 101), "21").withHelp("The most terms before pruning.");

  private LearnerSettings() {}
}
