package io.swarmcast.tune;

import io.swarmcast.backtest.Ranking;
import io.swarmcast.core.Decimals;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.MethodSettings;
import io.swarmcast.core.setting.OptimiseSettings;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.interval.Outputs;
import io.swarmcast.optimise.Effort;
import io.swarmcast.optimise.Optimiser;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that a tuning job settles before it runs.
 *
 * @param settings those of its backtests, which have no time limit
 * @param series the sample that stands for the {@code given} ones
 */
public record TuneSetup(
    String method,
    SettingSpace space,
    Settings settings,
    Optimiser optimiser,
    Effort effort,
    List<Series> series,
    int given,
    TuneWindows windows) {
  private static final int USUAL_BUDGET = 48;
  private static final int MAX_BUDGET = 10_000;

  /**
   * The first batch has one in so many of the series, if that gives at least {@link #LEAST_SLICE}.
   */
  private static final int SLICES = 4;

  private static final int LEAST_SLICE = 8;

  /** Refuses what would be refused with any series. */
  public static void check(String method, Settings settings) {
    var unused = SettingSpace.of(method, settings);
    if (Effort.from(settings, USUAL_BUDGET).limits().evaluations() > MAX_BUDGET) {
      throw settings.refuse(
          OptimiseSettings.BUDGET, Text.format("at most %,d for tuning", MAX_BUDGET));
    }
    if (Effort.optimisers(settings).size() > 1) {
      throw settings.refuse(OptimiseSettings.OPTIMISER, "just one for tuning");
    }
    for (Setting<?> setting :
        List.of(JobSettings.EVALUATE_FIRST_CUTOFF, JobSettings.EVALUATE_TEST_FRACTION)) {
      if (!settings.isDefault(setting)) {
        throw RefusedException.of(
            "%s is for evaluate. Leave it out; tuning counts its windows back from the end.",
            setting.key());
      }
    }
  }

  public static TuneSetup of(List<Series> given, int horizon, String method, Settings settings) {
    List<Series> sample = sample(given, settings);
    return new TuneSetup(
        method,
        SettingSpace.of(method, settings),
        forBacktests(settings),
        Effort.optimisers(settings).get(0),
        Effort.from(settings, USUAL_BUDGET),
        sample,
        given.size(),
        TuneWindows.of(sample, horizon, settings));
  }

  /** In a random order, which the ids decide. A hierarchy needs all its series. */
  private static List<Series> sample(List<Series> given, Settings settings) {
    Seed seed = new Seed(settings.get(JobSettings.SEED)).with("tuning");
    return isHierarchy(settings)
        ? given
        : given.stream()
            .sorted(
                Comparator.comparingLong((Series one) -> seed.with(one.id()).value())
                    .thenComparing(Series::id))
            .limit(settings.get(OptimiseSettings.TUNE_MAX_SERIES))
            .toList();
  }

  private static boolean isHierarchy(Settings settings) {
    return settings.get(JobSettings.HIERARCHY).isPresent();
  }

  /** Intervals are tuned as the quantiles that bound them. What no loss needs is turned off. */
  private static Settings forBacktests(Settings given) {
    Outputs outputs = Outputs.from(given);
    Stream<Double> bounds =
        outputs.levels().stream()
            .flatMap(
                level ->
                    Stream.of(100 - level, 100.0, 100 + level)
                        .map(share -> Math.rint(50 * share) / 1e4));
    List<String> quantiles =
        Stream.concat(outputs.quantiles().stream(), bounds)
            .map(share -> Decimals.exact(Vectors.clamp(share, 1e-4, 1 - 1e-4)))
            .toList();
    Settings settings =
        given.with(JobSettings.QUANTILES, quantiles).with(MethodSettings.SEARCH_OPTIMUM, false);
    for (Setting<?> setting :
        List.of(
            JobSettings.LEVEL,
            JobSettings.TIME_LIMIT,
            JobSettings.EVALUATE_REPEATS,
            JobSettings.KEEP_MODEL,
            JobSettings.PERIODS,
            JobSettings.PATHS,
            JobSettings.WORKBOOK)) {
      settings = settings.with(setting, setting.byDefault());
    }
    return given.isDefault(JobSettings.EVALUATE_MEASURE)
        ? settings.with(
            JobSettings.EVALUATE_MEASURE, quantiles.isEmpty() ? Measure.MASE.column() : Ranking.SQL)
        : settings;
  }

  public Ranking ranking() {
    return Ranking.from(settings);
  }

  /**
   * The steps of the race. Many series are first screened by a few, whose results do not count,
   * since series learn from each other.
   */
  List<TuneWindows.Batch> batches() {
    List<TuneWindows.Batch> batches = new ArrayList<>(windows.fits(series));
    TuneWindows.Batch first = batches.get(0);
    int slice = first.series().size() / SLICES;
    if (races() && slice >= LEAST_SLICE && !isHierarchy(settings)) {
      batches.add(
          0,
          new TuneWindows.Batch(
              first.series().subList(0, slice),
              first.windows(),
              first.refitEvery(),
              first.step(),
              true));
    }
    return batches;
  }

  boolean races() {
    return settings.get(OptimiseSettings.TUNE_RACE);
  }

  /** The most candidates that one backtest holds. */
  public int together() {
    return Math.min(BatchScorer.MAX_TOGETHER, effort.size());
  }
}
