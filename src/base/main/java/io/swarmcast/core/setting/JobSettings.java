package io.swarmcast.core.setting;

import static io.swarmcast.core.setting.Flag.Command.EVALUATE;
import static io.swarmcast.core.setting.Flag.Command.FORECAST;
import static io.swarmcast.core.setting.Flag.Command.INSPECT;
import static io.swarmcast.core.setting.Flag.Command.OPTIMISE;
import static io.swarmcast.core.setting.Flag.Command.TUNE;
import static io.swarmcast.core.setting.Flag.READING;
import static io.swarmcast.core.setting.Flag.RUNNING;
import static io.swarmcast.core.setting.ValueType.ANY_WHOLE;
import static io.swarmcast.core.setting.ValueType.DURATION;
import static io.swarmcast.core.setting.ValueType.NAME;
import static io.swarmcast.core.setting.ValueType.RANGE;
import static io.swarmcast.core.setting.ValueType.SWITCH;
import static io.swarmcast.core.setting.ValueType.TEXT;
import static io.swarmcast.core.setting.ValueType.listOf;
import static io.swarmcast.core.setting.ValueType.number;
import static io.swarmcast.core.setting.ValueType.oneOf;
import static io.swarmcast.core.setting.ValueType.whole;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** What a job is asked for: its outputs, its hierarchy, its limits and its backtests. */
public final class JobSettings {
  public static final int MAX_WINDOWS = 10_000;

  public static final Setting<Long> SEED =
      Setting.of("seed", ANY_WHOLE, "1")
          .withHelp("The root of all randomness: the same seed gives the same bytes.")
          .withFlag("N", FORECAST, EVALUATE, TUNE, OPTIMISE);
  public static final Setting<Optional<List<Integer>>> SEASON =
      Setting.of("season", listOf(whole(1, 1_000_000)).or("auto"), "auto")
          .withHelp("Cycle lengths, such as 24,168; 1 is none. auto finds them for each series.")
          .withFlag("N[,N]", FORECAST, EVALUATE, TUNE, INSPECT, Flag.Command.TRACK);
  public static final Setting<Boolean> ALLOW_NEGATIVE =
      Setting.of("allow-negative", SWITCH, "false")
          .withHelp("Lets a series that was never negative get negative forecasts.");
  public static final Setting<List<Double>> LEVEL =
      Setting.of("level", listOf(number(1, 99.99)).or("", List.of()), "")
          .withHelp("Prediction intervals, in percent, such as 80,95.")
          .withFlag("L[,L]", RUNNING);
  public static final Setting<List<Double>> QUANTILES =
      Setting.of("quantiles", listOf(number(0.0001, 0.9999)).or("", List.of()), "")
          .withHelp("Quantiles, as shares, such as 0.1,0.5,0.9.")
          .withFlag("Q[,Q]", RUNNING);
  public static final Setting<Optional<List<Double>>> BOUNDS =
      Setting.of("bounds", RANGE.or("none"), "none")
          .withHelp("The lowest and the highest value that can occur; either may be empty.")
          .withFlag("LO,HI", RUNNING);
  public static final Setting<Boolean> CUMULATIVE =
      Setting.of("cumulative", SWITCH, "false")
          .withHelp("Every column is of the running total from the first step.")
          .withFlag("", FORECAST, Flag.Command.PREDICT, EVALUATE, TUNE, Flag.Command.TRACK);
  public static final Setting<Optional<String>> PERIODS =
      Setting.of("periods", oneOf("weekly", "monthly", "quarterly").or("none"), "none")
          .withHelp("Every column is of the total over such periods: weekly, monthly or quarterly.")
          .withFlag("PERIOD", FORECAST, Flag.Command.PREDICT);

  public static final Setting<Boolean> PATHS =
      Setting.of("paths", SWITCH, "false")
          .withHelp("Also draws sample paths.")
          .withFlag(Flag.forFile("paths"));

  public static final Setting<Integer> PATH_COUNT =
      Setting.of("path-count", whole(1, 10_000), "200")
          .withHelp("How many sample paths each series gets.")
          .withFlag("N", FORECAST, Flag.Command.PREDICT);

  public static final Setting<Boolean> WORKBOOK =
      Setting.of("workbook", SWITCH, "false")
          .withHelp("Also lays the forecast out as a workbook for people.")
          .withFlag(Flag.forFile("workbook"));

  public static final Setting<Optional<String>> HIERARCHY =
      Setting.of("hierarchy", TEXT.or("none"), "none")
          .withHelp(
              "Key columns whose sums are forecast too: / nests and * crosses, as in \"state/region*purpose\".")
          .withFlag("KEYS", READING);
  public static final Setting<Optional<String>> RECONCILE =
      Setting.of("reconcile", oneOf("mint", "bottom-up", "top-down", "none").or("auto"), "auto")
          .withHelp(
              "How a hierarchy is made to add up: mint, bottom-up, top-down or none. auto is mint, or a saved model's rule.")
          .withFlag("HOW", RUNNING);
  public static final Setting<Boolean> FIND_TOTALS =
      Setting.of("find-totals", SWITCH, "true")
          .withHelp("Looks for series in a hierarchy that are already totals of others.");
  public static final Setting<Optional<String>> HOLIDAYS =
      Setting.of("holidays", NAME.or("none"), "none")
          .withHelp("A country's or region's holidays and shopping days, such as US or DE-BY.")
          .withFlag("CODE", READING);
  public static final Setting<Boolean> EXPLAIN =
      Setting.of("explain", SWITCH, "false")
          .withHelp("Also works out what each covariate, holiday and event adds to a forecast.")
          .withFlag(Flag.forFile("explain"));
  public static final Setting<Optional<Duration>> TIME_LIMIT =
      Setting.of("time-limit", DURATION.or("none"), "none")
          .withHelp(
              "Such as 30s or 5m; series that are not done by then get theta's forecast, and a search ends.")
          .withFlag("TIME", FORECAST, EVALUATE, TUNE, OPTIMISE);
  public static final Setting<Boolean> KEEP_MODEL =
      Setting.of("keep-model", SWITCH, "false")
          .withHelp("Keeps the fitted models, with calibrated intervals, so as to save them.")
          .withFlag(Flag.forFile("save-model"));
  public static final Setting<Integer> MAX_HISTORY =
      Setting.of("max-history", whole(100, 100_000_000), "20000")
          .withHelp("How many of a series' latest values are used, which bounds its cost.");

  public static final Setting<Optional<Integer>> EVALUATE_WINDOWS =
      Setting.of("evaluate.windows", whole(1, MAX_WINDOWS).or("auto"), "auto")
          .withHelp(
              "Hold-outs. auto is 1, or all that follow a first cutoff; tune chooses by the data.")
          .withFlag("N", EVALUATE, TUNE);
  public static final Setting<Optional<String>> EVALUATE_FIRST_CUTOFF =
      Setting.of("evaluate.first-cutoff", NAME.or("none"), "none")
          .withHelp(
              "The last time that the first fit sees, such as 2024-03-31. The windows then run forward from it.")
          .withFlag("TIME", EVALUATE);
  public static final Setting<Optional<Integer>> EVALUATE_REFIT_EVERY =
      Setting.of("evaluate.refit-every", whole(1, MAX_WINDOWS).or("auto"), "auto")
          .withHelp(
              "A fit serves so many windows, as a saved model would. auto is 1; tune makes up to three fits.")
          .withFlag("N", EVALUATE, TUNE);
  public static final Setting<Optional<Integer>> EVALUATE_STEP =
      Setting.of("evaluate.step", whole(1, 1_000_000).or("auto"), "auto")
          .withHelp("Values between origins; auto is the horizon, or 1 with a test fraction.")
          .withFlag("N", EVALUATE, TUNE);
  public static final Setting<Integer> EVALUATE_REPEATS =
      Setting.of("evaluate.repeats", whole(1, 1_000), "1")
          .withHelp("Fits, or searches, with different seeds.")
          .withFlag("N", EVALUATE, OPTIMISE);
  public static final Setting<Double> EVALUATE_TEST_FRACTION =
      Setting.of("evaluate.test-fraction", number(0, 0.95), "0")
          .withHelp("Above 0, fits once, and forecasts from each origin in this last part.")
          .withFlag("F", EVALUATE);
  public static final Setting<Integer> EVALUATE_SHARED_CUTOFFS =
      Setting.of("evaluate.shared-cutoffs", whole(1, 10_000), "4")
          .withHelp(
              "Where dated series end at different times: the most cutoffs of a window at which pooled models are fitted.");
  public static final Setting<String> EVALUATE_MEASURE =
      Setting.of("evaluate.measure", NAME, "auto")
          .withHelp(
              "What methods are ranked and tuned by: smape, mape, mase, mase1, mse, rmse, wape, wql, sql or a plug-in. auto is smape; for tune it is mase, or sql with intervals.")
          .withFlag("NAME", EVALUATE, TUNE);

  private JobSettings() {}
}
