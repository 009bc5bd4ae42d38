package io.swarmcast.pipeline;

import io.swarmcast.method.auto.Auto;
import io.swarmcast.task.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The weights of {@code auto}'s members for each split that had a hold-out.
 *
 * @param failures by split, the reason why its group could not be weighed
 */
record MemberWeights(Map<Place, Auto.Weights> weights, Map<Integer, String> failures) {
  static final MemberWeights NONE = new MemberWeights(Map.of(), Map.of());

  record Place(int split, int method) {}

  static MemberWeights of(List<WeighUnit> units, List<Outcome<List<Auto.Weights>>> outcomes) {
    MemberWeights all = new MemberWeights(new HashMap<>(), new HashMap<>());
    for (int u = 0; u < units.size(); u++) {
      WeighUnit unit = units.get(u);
      outcomes
          .get(u)
          .completed()
          .ifPresent(
              found ->
                  IntStream.range(0, found.size())
                      .forEach(
                          i ->
                              all.weights.put(
                                  new Place(unit.splits()[i], unit.method()), found.get(i))));
      if (outcomes.get(u) instanceof Outcome.Failed<List<Auto.Weights>> failed) {
        IntStream.of(unit.splits())
            .forEach(
                split ->
                    all.failures.put(
                        split, "the weighing of its group failed: " + failed.reason()));
      }
    }
    return all;
  }

  FitOptions applyTo(FitOptions options, int split) {
    return weights.isEmpty()
        ? options
        : options.with(
            IntStream.range(0, options.methods().size())
                .mapToObj(
                    method -> {
                      Auto.Weights found = weights.get(new Place(split, method));
                      return found == null
                          ? options.methods().get(method)
                          : ((Auto) options.methods().get(method)).weighted(found);
                    })
                .toList());
  }

  /** Null for any method but {@code auto}. */
  Auto.@Nullable Weights of(int split, int method) {
    return weights.get(new Place(split, method));
  }
}
