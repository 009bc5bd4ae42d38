package io.swarmcast.pipeline;

import io.swarmcast.task.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * One series on its way through the {@link Pipeline}, with what the steps so far have found. What
 * no later step needs is let go.
 *
 * @param input what its next fit gets: first that without the hold-out, then the final one
 * @param rows what it gives to its group's pooled models, from their sampling to their fit
 * @param holdout what its hold-out has shown so far
 * @param outcome the split, and the best result that it has yet
 */
record SeriesRun(
    FitInput input, SampleRows.@Nullable Rows rows, HoldoutEvidence holdout, SplitOutcome outcome) {
  static SeriesRun of(Split split, FitOptions options) {
    return new SeriesRun(
        FitInput.of(split, options, 1),
        null,
        HoldoutEvidence.NONE,
        new SplitOutcome(split, Outcome.OutOfTime::new));
  }

  Split split() {
    return outcome.split();
  }

  String id() {
    return split().id();
  }

  SeriesRun with(FitInput next) {
    return new SeriesRun(next, null, holdout, outcome);
  }

  SeriesRun with(SampleRows.Rows sampled) {
    return new SeriesRun(input, sampled, holdout, outcome);
  }

  SeriesRun with(HoldoutEvidence shown) {
    return new SeriesRun(input, rows, shown, outcome);
  }

  SeriesRun with(SplitOutcome result) {
    return new SeriesRun(input, rows, holdout, result);
  }
}
