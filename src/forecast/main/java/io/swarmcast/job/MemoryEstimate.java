package io.swarmcast.job;

import io.swarmcast.backtest.Backtest;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.MethodSettings;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.interval.Outputs;
import io.swarmcast.method.Method;
import io.swarmcast.method.combination.Combination;
import io.swarmcast.pipeline.FitOptions;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Vectors;
import io.swarmcast.tune.TuneSetup;
import io.swarmcast.tune.TuneWindows;
import java.util.Collections;
import java.util.List;

/**
 * The heap that a job needs in a service, roughly. The sizes come from {@code benchmarks/memory}.
 */
public final class MemoryEstimate {
  /** A cell of a table while the file is read, for each byte of its text. */
  private static final int READING = 6;

  private static final int A_VALUE = 24;
  private static final int A_FIT = 1_500;
  private static final int AN_ENSEMBLE = 6_000;
  private static final int A_KEPT_MODEL = 4_000;

  /** A number of the result, in each of the packed files and records that hold it. */
  private static final int AN_OUTPUT_CELL = 40;

  private static final int A_POOLED_ROW = 1_800;
  private static final int ROWS_A_VALUE = 8;

  /**
   * The series whose work is in the heap at once, in a job without a hierarchy: a few partitions,
   * and a sample for their group.
   */
  private static final int SERIES_AT_ONCE = 5_000;

  /** The few files that are being read, their partitions, and what groups learn from. */
  private static final long A_FOLDER = 150_000_000;

  private MemoryEstimate() {}

  /** For a folder that is read in parts, of which nothing more is known. */
  public static long ofAFolder() {
    return Math.min(A_FOLDER, Runtime.getRuntime().maxMemory() / 4);
  }

  /** In bytes. {@code inputBytes} is the size of what the series were read from. */
  public static long of(JobSpec spec, List<Series> given, long inputBytes) {
    return switch (spec.kind()) {
      case OPTIMISE -> spec.optimise().bytes();
      case TUNE -> ofTuning(spec.tune(given).setup()) + READING * inputBytes;
      default -> ofOnePass(spec, given, inputBytes);
    };
  }

  /** Its candidates share much, so about half of them count. */
  private static long ofTuning(TuneSetup setup) {
    TuneWindows windows = setup.windows();
    Settings oneFit =
        setup
            .settings()
            .with(JobSettings.EVALUATE_WINDOWS, windows.refitEvery())
            .with(JobSettings.EVALUATE_REFIT_EVERY, windows.refitEvery());
    return ofOnePass(
        new JobSpec(
            JobSpec.Kind.EVALUATE,
            windows.horizon(),
            Collections.nCopies(setup.together() / 2, setup.method()),
            oneFit),
        setup.series(),
        0);
  }

  private static long ofOnePass(JobSpec spec, List<Series> given, long inputBytes) {
    Settings settings = spec.settings();
    Hierarchy hierarchy = Hierarchy.of(given, 0, settings);
    List<Series> series = hierarchy == null ? given : hierarchy.series();
    boolean isForecast = spec.kind() != JobSpec.Kind.EVALUATE;
    Backtest backtest = Backtest.from(settings);
    FitOptions options = FitOptions.from(settings, spec.methods(), 1, spec.horizon(), isForecast);
    Outputs outputs = Outputs.from(settings);
    double values = 0;
    double cells = 0;
    double splits = 0;
    double origins = 0;
    for (Series one : series) {
      values += one.length();
      cells += (double) one.length() * (1 + one.covariates().columns().size());
      splits += isForecast ? 1 : backtest.windowsOf(one, spec.horizon());
      origins += isForecast ? 1.0 : (double) backtest.originsOf(one, spec.horizon());
    }
    double repeats = isForecast ? 1 : backtest.repeats();
    double columns =
        1
            + 2 * outputs.levels().size()
            + outputs.quantiles().size()
            + (options.explains() ? 12 + series.get(0).covariates().columns().size() : 0);
    // As the pipeline chooses them; a hold-out has no more origins than values.
    double wanted = Vectors.clamp(1_200.0 / series.size(), 3, 48);
    double heldOut = splits * Math.min(wanted, values / series.size() / 2);
    double atOnce =
        spec.needsAllResults()
            ? 1
            : Math.min(
                1,
                (double)
                        Math.min(
                            SERIES_AT_ONCE,
                            PartitionSize.of(spec).seriesAtOnce((long) cells / series.size()))
                    / series.size());
    double held =
        A_VALUE * cells + atOnce * series.size() * spec.horizon() * outputs.paths() * A_VALUE;
    for (Method method : options.methods()) {
      int members =
          method instanceof Combination combination ? combination.memberNames().size() : 1;
      double kept =
          options.keepsModels() || !spec.planning().lifecycle().isEmpty()
              ? members * (double) A_KEPT_MODEL
              : 0;
      held += atOnce * splits * repeats * ((members > 1 ? AN_ENSEMBLE : A_FIT) + kept);
      held +=
          atOnce
              * origins
              * repeats
              * spec.horizon()
              * (2 * Double.BYTES + columns * AN_OUTPUT_CELL);
      if (options.calibrates() || members > 1) {
        held +=
            Math.min(1, (double) SERIES_AT_ONCE / series.size())
                * heldOut
                * (members + 4)
                * (spec.horizon() * (double) Double.BYTES + 64);
      }
      if (!method.groupTrainers().isEmpty()) {
        double rows =
            Math.min(settings.get(MethodSettings.TABULAR_MAX_ROWS), ROWS_A_VALUE * values);
        held += splits / series.size() * A_POOLED_ROW * rows;
      }
    }
    return (long) Math.max(held + inputBytes, (double) READING * inputBytes);
  }
}
