package io.swarmcast.core.setting;

import static io.swarmcast.core.setting.Flag.Command.OPTIMISE;
import static io.swarmcast.core.setting.Flag.Command.TUNE;
import static io.swarmcast.core.setting.ValueType.DURATION;
import static io.swarmcast.core.setting.ValueType.TEXT;
import static io.swarmcast.core.setting.ValueType.listOf;
import static io.swarmcast.core.setting.ValueType.oneOf;
import static io.swarmcast.core.setting.ValueType.whole;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** How a method is tuned, or a user's own problem is searched. */
public final class OptimiseSettings {
  public static final Setting<List<String>> OPTIMISER =
      Setting.of(
              "optimise.optimiser",
              listOf(oneOf("pso", "ga", "cma-es", "ma-ls-chains", "random")),
              "pso")
          .withHelp(
              "The search: pso, ga, cma-es, ma-ls-chains or random. optimise compares several.")
          .withFlag("NAME[,NAME]", TUNE, OPTIMISE);
  public static final Setting<Optional<Integer>> BUDGET =
      Setting.of("optimise.budget", whole(1, 1_000_000).or("auto"), "auto")
          .withHelp(
              "The most candidates that a search may score; auto is 48 for tune, and 2,000 for optimise.")
          .withFlag("N", TUNE, OPTIMISE);
  public static final Setting<Optional<Integer>> POPULATION =
      Setting.of("optimise.population", whole(4, 1_000).or("auto"), "auto")
          .withHelp(
              "The candidates of a generation; auto is about the root of the budget, from 8 to 50.")
          .withFlag("N", TUNE, OPTIMISE);
  public static final Setting<Optional<Integer>> STAGNATION =
      Setting.of("optimise.stagnation", whole(1, 1_000_000).or("none"), "none")
          .withHelp(
              "A search ends after so many candidates in a row that are no better than its best.")
          .withFlag("N", TUNE, OPTIMISE);
  public static final Setting<Duration> CALL_LIMIT =
      Setting.of("optimise.call-limit", DURATION, "10m")
          .withHelp(
              "The longest that one call of a user's fitness, or one fit of a plug-in, may take.");
  public static final Setting<String> TUNE_SPACE =
      Setting.of("tune.space", TEXT, "")
          .withHelp(
              "What may vary, as KEY=LO..HI or KEY=A|B|C; may be repeated. Each method has a space of its own.")
          .withFlag("KEY=VALUES[,...]", TUNE);
  public static final Setting<Optional<Integer>> TUNE_CONFIRM_WINDOWS =
      Setting.of("tune.confirm-windows", whole(1, 10_000).or("auto"), "auto")
          .withHelp(
              "The last windows, which the search never sees; auto is half as many as it has.")
          .withFlag("N", TUNE);
  public static final Setting<Integer> TUNE_MAX_SERIES =
      Setting.of("tune.max-series", whole(1, 10_000), "200")
          .withHelp("More series than this are represented by a sample.")
          .withFlag("N", TUNE);
  public static final Setting<Boolean> TUNE_RACE =
      Setting.of("tune.race", ValueType.SWITCH, "true")
          .withHelp("Drops poor candidates after their first series or windows.");

  private OptimiseSettings() {}
}
