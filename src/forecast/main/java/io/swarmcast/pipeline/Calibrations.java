package io.swarmcast.pipeline;

import io.swarmcast.core.LazyList;
import io.swarmcast.interval.Calibration;
import io.swarmcast.method.auto.Auto;
import io.swarmcast.task.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the hold-out has settled for each split. It is known before the fits are, so each of them is
 * final as soon as it comes.
 *
 * @param entries by split and then by method; none if there was no hold-out
 * @param failures by split, why its hold-out or its weighing failed
 */
record Calibrations(List<List<Entry>> entries, Map<Integer, String> failures) {
  record Entry(
      Auto.@Nullable Weights weights,
      @Nullable Calibration calibration,
      @Nullable HoldoutScore score,
      double[] errors) {
    static final Entry NONE = new Entry(null, null, null, new double[0]);
  }

  private Entry of(int split, int method) {
    return entries.isEmpty() ? Entry.NONE : entries.get(split).get(method);
  }

  Assignment assign(int position, Split split, FitOptions options) {
    Map<Integer, Auto.Weights> weights = new HashMap<>();
    for (int method = 0; method < options.methods().size(); method++) {
      Auto.Weights found = of(position, method).weights;
      if (found != null) {
        weights.put(method, found);
      }
    }
    return new Assignment(split, options, Map.copyOf(weights));
  }

  Outcome<SplitResult> applyTo(int split, Outcome<SplitResult> fit) {
    // Going on without them would give other bytes than a run in which they worked.
    return failures.containsKey(split)
        ? new Outcome.Failed<>(failures.get(split))
        : fit.map(result -> result.changed((method, run) -> run.validated(of(split, method))));
  }

  List<Outcome<SplitResult>> applyTo(List<Outcome<SplitResult>> fits) {
    return LazyList.of(fits.size(), split -> applyTo(split, fits.get(split)));
  }
}
