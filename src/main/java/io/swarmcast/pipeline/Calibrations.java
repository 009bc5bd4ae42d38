package io.swarmcast.pipeline;

import io.swarmcast.interval.Calibration;
import io.swarmcast.task.Outcome;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the hold-out has settled for each split. It is known before the fits are, so each of them is
 * final as soon as it comes.
 *
 * @param failures by split, why its hold-out or its weighing failed
 */
record Calibrations(Map<MemberWeights.Place, Entry> entries, Map<Integer, String> failures) {
  record Entry(@Nullable Calibration calibration, @Nullable HoldoutScore score) {}

  Outcome<SplitResult> applyTo(int split, Outcome<SplitResult> fit) {
    // Going on without them would give other bytes than a run in which they worked.
    return failures.containsKey(split)
        ? new Outcome.Failed<>(failures.get(split))
        : fit.map(
            result ->
                result.changed(
                    (method, run) -> {
                      Entry entry = entries.get(new MemberWeights.Place(split, method));
                      return entry == null ? run : run.validated(entry.calibration, entry.score);
                    }));
  }

  List<Outcome<SplitResult>> applyTo(List<Outcome<SplitResult>> fits) {
    return IntStream.range(0, fits.size())
        .mapToObj(split -> applyTo(split, fits.get(split)))
        .toList();
  }
}
