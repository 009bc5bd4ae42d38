package io.swarmcast.pipeline;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.Text;
import io.swarmcast.hierarchy.ErrorCovariance;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.hierarchy.SummingMatrix;
import io.swarmcast.interval.Prediction;
import io.swarmcast.series.Bounds;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Scales;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stage that makes a hierarchy's forecasts add up, in each window and for each method, repeat
 * and origin.
 */
public final class Reconciliation {
  /** A series' size and its naive errors are taken from this much of its end, as it is now. */
  private static final int RECENT_VALUES = 200;

  private static final int RECENT_CYCLES = 4;

  private record Forecasts(int cohort, int repeat, int method, int origin) {}

  /** What one method made of every series in one window. A series without a forecast has null. */
  private static final class Table {
    final double[][] values;
    final List<double[]> errors;
    final Bounds[] bounds;

    Table(int series) {
      values = new double[series][];
      errors = new ArrayList<>(Collections.nCopies(series, new double[0]));
      bounds = new Bounds[series];
      Arrays.fill(bounds, new Bounds(0, 0, false));
    }
  }

  private final Hierarchy hierarchy;
  private final Reconciler.Rule rule;
  private final List<SplitOutcome> fits;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<Forecasts, Table> tables = new LinkedHashMap<>();

  /**
   * By window and then by series: the size of a naive forecast's errors, the size of the values,
   * and why a sum has no result.
   */
  private final Map<Integer, double[]> plainErrors = new HashMap<>();

  private final Map<Integer, double[]> sizes = new HashMap<>();
  private final Map<Integer, Map<Integer, String>> failures = new HashMap<>();

  private Reconciliation(Hierarchy hierarchy, Reconciler.Rule rule, List<SplitOutcome> fits) {
    this.hierarchy = hierarchy;
    this.rule = rule;

    this.fits = fits;
    hierarchy.series().forEach(one -> positions.put(one.id(), positions.size()));
    fits.forEach(fit -> gather(fit.split(), fit.outcome()));
  }

  /** The fits as they are, without a hierarchy. */
  public static Workflow<List<SplitOutcome>> of(
      @Nullable Hierarchy hierarchy, Reconciler.Rule rule, List<SplitOutcome> fits) {
    return hierarchy == null
        ? Workflow.done(fits)
        : new Reconciliation(hierarchy, rule, fits).run();
  }

  private void gather(Split split, Outcome<SplitResult> fit) {
    SummingMatrix matrix = hierarchy.matrix();
    int position = requireNonNull(positions.get(split.id()));
    if (fit instanceof Outcome.Failed<SplitResult> failed && position >= matrix.sums()) {
      String why =
          "it would be short of its part " + Text.quote(split.id()) + ", which has no result: ";
      Map<Integer, String> bySum = failures.computeIfAbsent(split.cohort(), any -> new HashMap<>());
      for (int[] level : matrix.parents()) {
        bySum.putIfAbsent(level[position - matrix.sums()], why + failed.reason());
      }
    }
    SplitResult result = fit.completed().orElse(null);
    if (result == null) {
      return;
    }
    double[] recent =
        Arrays.copyOfRange(
            split.observed().values(),
            Math.max(
                0, split.training() - Math.max(RECENT_VALUES, RECENT_CYCLES * result.season())),
            split.training());
    Scales scales = Scales.of(recent, result.season());
    plainErrors.computeIfAbsent(split.cohort(), unseen -> new double[matrix.size()])[position] =
        DoubleStream.of(scales.seasonal(), scales.oneStep())
            .filter(size -> size > 0)
            .min()
            .orElse(0);
    double size = Measure.meanOfDefined(DoubleStream.of(recent).map(Math::abs));
    sizes.computeIfAbsent(split.cohort(), unseen -> new double[matrix.size()])[position] =
        size > 0 && !isIdle(split, 0) ? size : 0;
    for (int repeat = 0; repeat < result.runs().size(); repeat++) {
      for (int method = 0; method < result.runs().get(repeat).size(); method++) {
        SplitResult.Run run = result.runs().get(repeat).get(method);
        for (int origin = 0; origin < run.fit().predictions().size(); origin++) {
          Table table =
              tables.computeIfAbsent(
                  new Forecasts(split.cohort(), repeat, method, origin),
                  unseen -> new Table(matrix.size()));
          Prediction prediction = run.fit().predictions().get(origin);
          table.values[position] =
              isIdle(split, origin) ? new double[prediction.values().length] : prediction.values();
          table.bounds[position] =
              isIdle(split, origin) ? table.bounds[position] : prediction.bounds();
          table.errors.set(position, run.assessment().errors());
        }
      }
    }
  }

  /** True for a bottom series that was known to be discontinued at that origin. */
  private boolean isIdle(Split split, int origin) {
    int bottom = requireNonNull(positions.get(split.id())) - hierarchy.matrix().sums();
    return bottom >= 0
        && split.observed().length() - split.origins()[origin] < hierarchy.idleSteps()[bottom];
  }

  private Workflow<List<SplitOutcome>> run() {
    List<Forecasts> order = rule == Reconciler.Rule.NONE ? List.of() : List.copyOf(tables.keySet());
    Map<List<Integer>, ErrorCovariance> covariances = new HashMap<>();
    List<ReconcileUnit> units = order.stream().map(key -> unit(key, covariances)).toList();
    tables.clear();
    return Workflow.stage("reconciling", 1, null, units)
        .map(
            outcomes -> {
              Map<Forecasts, Outcome<List<double[]>>> made = new HashMap<>();
              IntStream.range(0, order.size())
                  .forEach(u -> made.put(order.get(u), outcomes.get(u)));
              return fits.stream()
                  .map(
                      fit -> new SplitOutcome(fit.split(), moved(fit.split(), fit.outcome(), made)))
                  .toList();
            });
  }

  /**
   * A bottom series without a forecast has not started yet, or has failed and taken its sums with
   * it.
   */
  private ReconcileUnit unit(Forecasts key, Map<List<Integer>, ErrorCovariance> covariances) {
    SummingMatrix matrix = hierarchy.matrix();
    Table table = requireNonNull(tables.get(key));
    Set<Integer> incomplete = failures.getOrDefault(key.cohort, Map.of()).keySet();
    int horizon = Stream.of(table.values).filter(Objects::nonNull).findFirst().orElseThrow().length;
    // Errors of one origin go together, so a hold-out has fewer independent ones than it has
    // values.
    double independent = table.errors.get(0).length / Math.sqrt(horizon);
    ErrorCovariance covariance =
        rule != Reconciler.Rule.MINT
            ? new ErrorCovariance(new double[0], new double[0][])
            : covariances.computeIfAbsent(
                List.of(key.cohort, key.method),
                unseen ->
                    ErrorCovariance.of(
                        table.errors, requireNonNull(plainErrors.get(key.cohort)), independent));
    List<Bounds> bounds = Stream.of(table.bounds).skip(matrix.sums()).toList();
    double[] size = Vectors.last(requireNonNull(sizes.get(key.cohort)), matrix.bottoms());
    double[][] base = new double[horizon][matrix.size()];
    for (int i = 0; i < matrix.size(); i++) {
      double[] own = incomplete.contains(i) ? null : table.values[i];
      for (int step = 0; step < horizon; step++) {
        base[step][i] = own != null ? own[step] : i < matrix.sums() ? Double.NaN : 0;
      }
    }
    Reconciler reconciler =
        new Reconciler(rule, matrix, Reconciler.pathOf(hierarchy.spec()), covariance, bounds, size);
    return new ReconcileUnit(reconciler, List.of(base));
  }

  private Outcome<SplitResult> moved(
      Split split, Outcome<SplitResult> fit, Map<Forecasts, Outcome<List<double[]>>> made) {
    int position = requireNonNull(positions.get(split.id()));
    String failure = failures.getOrDefault(split.cohort(), Map.of()).get(position);
    SplitResult result = fit.completed().orElse(null);
    if (failure != null || result == null || rule == Reconciler.Rule.NONE) {
      return failure != null ? new Outcome.Failed<>(failure) : fit;
    }
    try {
      return new Outcome.Completed<>(
          result.changed(
              (repeat, method, one) ->
                  one.movedTo(
                      IntStream.range(0, one.predictions().size())
                          .mapToObj(origin -> new Forecasts(split.cohort(), repeat, method, origin))
                          .map(key -> valuesAt(position, requireNonNull(made.get(key))))
                          .toList(),
                      "reconciliation")));
    } catch (IllegalStateException e) {
      return new Outcome.Failed<>(FailureMessages.of(e));
    }
  }

  private static double[] valuesAt(int position, Outcome<List<double[]>> steps) {
    if (steps instanceof Outcome.Failed<List<double[]>> failed) {
      throw new IllegalStateException("the reconciliation failed: " + failed.reason());
    }
    return steps.completed().orElseThrow().stream().mapToDouble(step -> step[position]).toArray();
  }
}
