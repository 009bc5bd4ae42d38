package io.swarmcast.pipeline;

import io.swarmcast.task.Outcome;

/**
 * One split on its way through the {@link Pipeline}, with what the steps so far have found. What no
 * later step needs is let go.
 *
 * @param input what its next fit gets: first that without the hold-out, then the final one
 * @param holdout what its hold-out has shown so far
 * @param outcome the best result that it has yet
 * @param takesPart false if it cannot be forecast at all, and only keeps its place among the others
 */
public record SeriesRun(
    Split split,
    FitInput input,
    HoldoutEvidence holdout,
    Outcome<SplitResult> outcome,
    boolean takesPart) {
  public static SeriesRun of(Split split, FitOptions options) {
    return new SeriesRun(
        split,
        FitInput.of(split, options, 1),
        HoldoutEvidence.NONE,
        new Outcome.OutOfTime<>(),
        true);
  }

  public SeriesRun failing(String reason) {
    return new SeriesRun(split, input, holdout, new Outcome.Failed<>(reason), false);
  }

  String id() {
    return split.id();
  }

  SeriesRun with(FitInput next) {
    return new SeriesRun(split, next, holdout, outcome, takesPart);
  }

  SeriesRun with(HoldoutEvidence shown) {
    return new SeriesRun(split, input, shown, outcome, takesPart);
  }

  SeriesRun with(Outcome<SplitResult> result) {
    return new SeriesRun(split, input, holdout, result, takesPart);
  }
}
