package io.swarmcast.pipeline;

import io.swarmcast.method.GroupTrainer;
import io.swarmcast.task.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The splits that were sampled, by the group that they pool with. */
final class Groups {
  private final Map<GroupKey, List<SampleUnit.Samples>> samples = new LinkedHashMap<>();
  private final IdentityHashMap<Split, GroupKey> keys = new IdentityHashMap<>();

  Groups(List<SampleUnit> units, List<Outcome<SampleUnit.Samples>> outcomes) {
    // In the order of the ids, so that the order of the file changes no sum.
    IntStream.range(0, units.size())
        .boxed()
        .sorted(Comparator.comparing(index -> units.get(index).split().id()))
        .forEach(
            index ->
                outcomes
                    .get(index)
                    .completed()
                    .ifPresent(sampled -> add(units.get(index).split(), sampled)));
  }

  private void add(Split split, SampleUnit.Samples sampled) {
    GroupKey key = GroupKey.of(split, sampled.season());
    keys.put(split, key);
    samples.computeIfAbsent(key, unseen -> new ArrayList<>()).add(sampled);
  }

  /** One for each group, trainer and repeat. */
  List<PoolUnit> poolUnits(FitOptions options) {
    List<GroupTrainer> trainers = options.groupTrainers();
    List<PoolUnit> units = new ArrayList<>();
    samples.forEach(
        (key, group) -> {
          for (int t = 0; t < trainers.size(); t++) {
            int trainer = t;
            List<GroupTrainer.Sample> rows =
                group.stream().map(one -> one.byTrainer().get(trainer)).toList();
            for (int repeat = 0; repeat < options.repeats(); repeat++) {
              units.add(
                  new PoolUnit(
                      key, trainers.get(trainer), repeat, rows, options.horizon(), options.seed()));
            }
          }
        });
    return units;
  }

  IdentityHashMap<Split, GroupKey> keys() {
    return keys;
  }
}
