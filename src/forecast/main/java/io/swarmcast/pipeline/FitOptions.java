package io.swarmcast.pipeline;

import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.SharedValue;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.interval.Outputs;
import io.swarmcast.method.Method;
import io.swarmcast.method.Naive;
import io.swarmcast.method.Statistical;
import io.swarmcast.method.catalog.Variant;
import io.swarmcast.method.combination.Combination;
import io.swarmcast.series.HierarchySpec;
import java.util.List;

/**
 * What a job fits to each of its splits, and what it keeps of that.
 *
 * @param calibrates true if distributions are wanted, now or from a saved model
 * @param keepsModels false lets each model go once it has forecast, which saves the heap
 * @param keepsErrors true if a hierarchy is reconciled by the hold-out's errors, now or from a
 *     saved model
 * @param keys how many of each series' static covariates are only the keys of its hierarchy
 */
public record FitOptions(
    List<Method> methods,
    int repeats,
    int horizon,
    Seed seed,
    HistoryOptions histories,
    boolean calibrates,
    boolean keepsModels,
    boolean explains,
    boolean keepsErrors,
    int keys)
    implements SharedValue {
  public static final int MAX_HORIZON = 10_000;

  /** Only a forecast keeps its models or explains them. */
  public static FitOptions from(
      Settings settings, List<String> methods, int repeats, int horizon, boolean isForecast) {
    HierarchySpec hierarchy = HierarchySpec.from(settings);
    boolean keepsModels = settings.get(JobSettings.KEEP_MODEL);
    return new FitOptions(
        methods.stream().map(name -> Variant.parse(name).under(settings)).toList(),
        repeats,
        horizon,
        new Seed(settings.get(JobSettings.SEED)),
        HistoryOptions.from(settings),
        Outputs.from(settings).needCalibration() || keepsModels,
        keepsModels && isForecast,
        settings.get(JobSettings.EXPLAIN) && isForecast,
        hierarchy != null
            && (keepsModels || Reconciler.Rule.from(settings) == Reconciler.Rule.MINT),
        hierarchy == null ? 0 : hierarchy.keys().size());
  }

  private FitOptions with(List<Method> others) {
    return new FitOptions(
        others,
        repeats,
        horizon,
        seed,
        histories,
        calibrates,
        keepsModels,
        explains,
        keepsErrors,
        keys);
  }

  /** The same job with a cheap method in the place of each. */
  FitOptions asBaseline() {
    return with(
        methods.stream()
            .map(method -> method instanceof Naive ? method : Statistical.THETA)
            .toList());
  }

  boolean mixes() {
    return methods.stream().anyMatch(Combination.class::isInstance);
  }

  boolean pools() {
    return methods.stream().anyMatch(method -> !method.groupTrainers().isEmpty());
  }

  boolean needsHoldout() {
    return methods.stream().anyMatch(this::needsHoldout);
  }

  boolean needsHoldout(Method method) {
    return calibrates || keepsErrors || method instanceof Combination;
  }

  /** What is fitted without the hold-out: one repeat of each method that needs it. */
  FitOptions forHoldout() {
    List<Method> probes = methods.stream().map(this::probeOf).toList();
    return new FitOptions(
        probes, 1, horizon, seed, histories, calibrates, false, false, keepsErrors, keys);
  }

  private Method probeOf(Method method) {
    if (method instanceof Combination combination) {
      return combination.probes();
    }
    return needsHoldout(method) ? method : new Naive(false);
  }

  Seed seedOf(Split split, int repeat) {
    return seed.with(split.id()).with(repeat);
  }
}
